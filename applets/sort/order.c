#include "applets/sort/order.h"

#include "libcommon/base/radix.h"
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
 * Tuned builds use a radix sort, from the first byte on, most of whose steps never visit the lines.
 * A slot's item is a Record, and its digest a window on the line: WINDOW_BYTES, padded with 0, and
 * then how many of them the line has.
 */

enum { WINDOW_BYTES = 7, LONGEST_LEAP = 256 };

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
    Line line = record_line(slot->item);
    return group->in_text ? line.text : line.key;
}

static void load_windows(const Radix *radix, const Group *group)
{
    uint64_t flip = inversion(radix, group);
    for (Slot *slot = group->slots; slot < group->slots + group->count; slot++)
        slot->digest = window_at(part_of(group, slot), group->depth) ^ flip;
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
    if ((uint8_t)(group->slots->digest ^ inversion(radix, group)) == WINDOW_BYTES) {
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

static void sort_group(const Radix *radix, Group group);

/*
 * Sorts each run of slots whose windows agree from `place` up, except the longest, which it
 * returns. The others are at most half of the group, and that bounds the recursion.
 */
static Group sort_short_runs(const Radix *radix, Group group, int place)
{
    Group longest = {0}, run = group;
    for (size_t at = 0; at < group.count; at += run.count) {
        run.slots = group.slots + at;
        run.count = radix_run(run.slots, group.count - at, place);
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
        int place = radix_step(group.slots, group.count, radix->spare);
        if (place != RADIX_ALL_EQUAL)
            group = sort_short_runs(radix, group, place);
        else if (!advance(radix, &group))
            return;
    }
}

static void sort_by_radix(void **records, size_t count, Order *order, Slot *slots)
{
    Radix radix = {order, slots + count};
    Group all = {.slots = slots, .count = count, .in_text = !((Record *)*records)->key_len};
    for (size_t i = 0; i < count; i++)
        slots[i].item = records[i];
    load_windows(&radix, &all);
    sort_group(&radix, all);
    for (size_t i = 0; i < count; i++)
        records[i] = slots[i].item;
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
