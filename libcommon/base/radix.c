#include "libcommon/base/radix.h"

#include <string.h>

COMPILE_FOR_SPEED;

enum { BUCKETS = 256, MOST_FOR_INSERTION = 40 };

static void insertion_sort(Slot *slots, size_t count)
{
    for (size_t i = 1; i < count; i++) {
        Slot slot = slots[i];
        size_t at = i;
        for (; at && slots[at - 1].digest > slot.digest; at--)
            slots[at] = slots[at - 1];
        slots[at] = slot;
    }
}

/* Sorts by the eight bits from `place` up. */
static NOINLINE void counting_sort(Slot *slots, size_t count, int place, Slot *spare)
{
    size_t next[BUCKETS] = {0};
    for (size_t i = 0; i < count; i++)
        next[(uint8_t)(slots[i].digest >> place)]++;
    for (size_t bucket = 0, start = 0; bucket < BUCKETS; bucket++) {
        size_t size = next[bucket];
        next[bucket] = start;
        start += size;
    }
    for (size_t i = 0; i < count; i++)
        spare[next[(uint8_t)(slots[i].digest >> place)]++] = slots[i];
    memcpy(slots, spare, count * sizeof *slots);
}

int radix_step(Slot *slots, size_t count, Slot *spare)
{
    uint64_t differing = 0;
    for (size_t i = 1; i < count; i++)
        differing |= slots[i].digest ^ slots->digest;
    if (!differing)
        return RADIX_ALL_EQUAL;
    if (count <= MOST_FOR_INSERTION) {
        insertion_sort(slots, count);
        return 0;
    }
    int place = 56 - __builtin_clzll(differing | UINT8_MAX); /* the highest eight that differ */
    counting_sort(slots, count, place, spare);
    return place;
}
