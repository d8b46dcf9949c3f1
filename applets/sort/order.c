#include "applets/sort/order.h"

#include "libcommon/base/sort.h"
#include "libcommon/text/scan.h"

COMPILE_FOR_SPEED;

int line_compare(const Line *a, const Line *b, const Order *order)
{
    int result = a->key.len ? text_compare(a->key, b->key) : 0; /* only no keys encode to nothing */
    if (result || !order->by_text)
        return result;
    return order->text_reversed ? text_compare(b->text, a->text) : text_compare(a->text, b->text);
}

static int record_compare(const void *a, const void *b, void *order)
{
    Line first = record_line(a), second = record_line(b);
    return line_compare(&first, &second, order);
}

/*
 * Tuned builds use a radix sort, from the first byte on. A few bytes of each line are kept beside
 * its pointer, so that most steps go through memory in order and never visit the line.
 */

enum { WINDOW_BYTES = 7, BUCKETS = 256, FEW_LINES = 40, LONGEST_LEAP = 256 };

typedef struct Slot {
    uint64_t window; /* WINDOW_BYTES, padded with 0, and then how many of them the line has */
    Record *record;
} Slot;

_Static_assert(!ENABLE_TUNED || ORDER_ROOM >= 2 * sizeof(Slot), "a slot and a spare");

/* Slots whose lines are known to agree before `depth`, which is where their windows start. */
typedef struct Group {
    Slot *slots;
    size_t count;
    size_t depth;
    bool in_text; /* the keys are equal, and `depth` counts in the text */
} Group;

typedef struct Radix {
    Order *order;
    Slot *spare; /* room for all the slots */
} Radix;

static uint64_t window_at(Text text, size_t depth)
{
    const unsigned char *at = (const unsigned char *)text.data + depth;
    uint64_t bytes = (uint64_t)at[0] << 56 | (uint64_t)at[1] << 48 | (uint64_t)at[2] << 40 |
                     (uint64_t)at[3] << 32 | (uint64_t)at[4] << 24 | (uint64_t)at[5] << 16 |
                     (uint64_t)at[6] << 8 | at[7];
    size_t len = min_size(text.len - depth, WINDOW_BYTES);
    return (bytes & ~(UINT64_MAX >> 8 * len)) | len;
}

static uint64_t inversion(const Radix *radix, const Group *group)
{
    return group->in_text && radix->order->text_reversed ? UINT64_MAX : 0;
}

/* What the group goes by in that slot's line. */
static Text part_of(const Group *group, const Slot *slot)
{
    Line line = record_line(slot->record);
    return group->in_text ? line.text : line.key;
}

static void load_windows(const Radix *radix, const Group *group)
{
    uint64_t flip = inversion(radix, group);
    for (Slot *slot = group->slots; slot < group->slots + group->count; slot++)
        slot->window = window_at(part_of(group, slot), group->depth) ^ flip;
}

/*
 * Passes over whole words that all the lines share, as repeated lines and long paths do. The last
 * line may undo what the others showed, so a leap is bounded, or the time would be quadratic.
 */
static void leap(Group *group)
{
    enum { WORD = sizeof(uint64_t) };
    Text first = text_from(part_of(group, group->slots), group->depth);
    size_t shared = min_size(first.len, LONGEST_LEAP);
    for (size_t i = 1; shared && i < group->count; i++) {
        Text other = text_from(part_of(group, &group->slots[i]), group->depth);
        size_t most = min_size(shared, other.len);
        shared = 0;
        while (shared + WORD <= most && !memcmp(first.data + shared, other.data + shared, WORD))
            shared += WORD;
    }
    group->depth += shared;
}

/* Moves on from windows that are all the same. Returns false if the lines are equal. */
static bool advance(const Radix *radix, Group *group)
{
    if ((uint8_t)(group->slots->window ^ inversion(radix, group)) == WINDOW_BYTES) {
        group->depth += WINDOW_BYTES;
        leap(group);
    } else if (!group->in_text && radix->order->by_text) {
        group->in_text = true;
        group->depth = 0;
    } else {
        return false;
    }
    load_windows(radix, group);
    return true;
}

static void insertion_sort(Slot *slots, size_t count)
{
    for (size_t i = 1; i < count; i++) {
        Slot slot = slots[i];
        size_t at = i;
        for (; at && slots[at - 1].window > slot.window; at--)
            slots[at] = slots[at - 1];
        slots[at] = slot;
    }
}

/* Sorts by the byte of the windows that lies `shift` bits up. */
static NOINLINE void counting_sort(Slot *slots, size_t count, int shift, Slot *spare)
{
    size_t places[BUCKETS] = {0};
    for (size_t i = 0; i < count; i++)
        places[(uint8_t)(slots[i].window >> shift)]++;
    for (size_t bucket = 0, place = 0; bucket < BUCKETS; bucket++) {
        size_t size = places[bucket];
        places[bucket] = place;
        place += size;
    }
    for (size_t i = 0; i < count; i++)
        spare[places[(uint8_t)(slots[i].window >> shift)]++] = slots[i];
    memcpy(slots, spare, count * sizeof *slots);
}

static void sort_group(const Radix *radix, Group group);

/*
 * Sorts each run of slots whose windows agree from `shift` bits up, except the longest, which it
 * returns. The others are at most half of the group, and that bounds the recursion.
 */
static Group sort_short_runs(const Radix *radix, Group group, int shift)
{
    Group longest = {0}, run = group;
    for (size_t start = 0, end; start < group.count; start = end) {
        uint64_t lead = group.slots[start].window >> shift;
        for (end = start + 1; end < group.count && group.slots[end].window >> shift == lead;)
            end++;
        run.slots = group.slots + start;
        run.count = end - start;
        Group shorter = run.count > longest.count ? longest : run;
        if (run.count > longest.count)
            longest = run;
        if (shorter.count > 1)
            sort_group(radix, shorter);
    }
    return longest;
}

static void sort_group(const Radix *radix, Group group)
{
    while (group.count > 1) {
        uint64_t differing = 0;
        for (size_t i = 1; i < group.count; i++)
            differing |= group.slots[i].window ^ group.slots->window;
        if (!differing) {
            if (!advance(radix, &group))
                return;
        } else if (group.count <= FEW_LINES) {
            insertion_sort(group.slots, group.count);
            group = sort_short_runs(radix, group, 0);
        } else {
            int shift = (63 - __builtin_clzll(differing)) & ~7;
            counting_sort(group.slots, group.count, shift, radix->spare);
            group = sort_short_runs(radix, group, shift);
        }
    }
}

static void sort_by_radix(void **records, size_t count, Order *order, Slot *slots)
{
    Radix radix = {order, slots + count};
    Group all = {.slots = slots, .count = count, .in_text = !((Record *)*records)->key_len};
    for (size_t i = 0; i < count; i++)
        slots[i].record = records[i];
    load_windows(&radix, &all);
    sort_group(&radix, all);
    for (size_t i = 0; i < count; i++)
        records[i] = slots[i].record;
}

void **order_records(char *records, size_t count, Order *order, void *room)
{
    /* The first half of the room is for the work. The radix sort borrows the second as well. */
    void **pointers = (void **)((char *)room + count * (ORDER_ROOM / 2));
    for (size_t i = 0; i < count; i++) {
        Record *record = pointers[i] = records;
        records += record_size(record->key_len, record->text_len);
    }
    if (!ENABLE_TUNED)
        sort_pointers_using(room, pointers, count, record_compare, order);
    else
        sort_by_radix(pointers, count, order, room);
    return pointers;
}
