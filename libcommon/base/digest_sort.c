#include "libcommon/base/digest_sort.h"

#include <string.h>

#include "libcommon/base/alloc.h"
#include "libcommon/base/radix.h"
#include "libcommon/base/sort.h"

COMPILE_FOR_SPEED;

/* Comparing is quicker for a few items, and bounds the recursion for those with long ties. */
enum { FEWEST_FOR_RADIX = 24, DEEPEST_LEVEL = 32 };

static void sort_slots(Slot *slots, size_t count, Slot *spare)
{
    int place = radix_step(slots, count, spare);
    for (size_t at = 0, len; place > 0 && at < count; at += len) {
        len = radix_run(slots + at, count - at, place);
        if (len > 1)
            sort_slots(slots + at, len, spare);
    }
}

static void sort_level(const Digester *by, void **items, size_t count, size_t level, Slot *slots,
                       Slot *spare)
{
    uint64_t flip = by->descending ? UINT64_MAX : 0;
    for (size_t i = 0; i < count; i++)
        slots[i] = (Slot){by->digest(items[i], level, by->context) ^ flip, items[i]};
    sort_slots(slots, count, spare);
    for (size_t i = 0; i < count; i++)
        items[i] = slots[i].item;

    for (size_t at = 0, len; at < count; at += len) {
        len = radix_run(slots + at, count - at, 0);
        if (len > 2 && slots[at].digest != flip && level < DEEPEST_LEVEL)
            sort_level(by, items + at, len, level + 1, slots + at, spare);
        else
            sort_pointers(items + at, len, by->compare, by->context);
    }
}

void sort_by_digests(void **items, size_t count, const Digester *digester)
{
    if (count < FEWEST_FOR_RADIX) {
        sort_pointers(items, count, digester->compare, digester->context);
        return;
    }
    Slot *slots = xrealloc(NULL, count, 2 * sizeof *slots);
    sort_level(digester, items, count, 0, slots, slots + count);
    free(slots);
}

uint64_t text_digest(Text text, size_t level)
{
    uint64_t digest = 0;
    for (size_t at = level * sizeof digest; at < (level + 1) * sizeof digest; at++)
        digest = digest << 8 | (at < text.len ? (unsigned char)text.data[at] : 0);
    return digest;
}

uint64_t number_digest(double number)
{
    const uint64_t sign = (uint64_t)1 << 63;
    uint64_t bits;
    memcpy(&bits, &number, sizeof bits);
    return number < 0 ? ~bits : bits | sign;
}
