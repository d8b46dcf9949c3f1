/* The step of a stable radix sort that goes from the highest bits down. */
#pragma once

#include "libcommon/base/base.h"

/* The digest lies beside the pointer, so that a step goes through memory in order. */
typedef struct Slot {
    uint64_t digest;
    void *item;
} Slot;

enum { RADIX_ALL_EQUAL = -1 };

/*
 * Sorts by the bits of the digests from some place up, and returns that place, or RADIX_ALL_EQUAL.
 * What remains to be sorted is each run of slots that agree in those bits. `spare` has room for
 * `count` slots, which is at least 1.
 */
int radix_step(Slot *slots, size_t count, Slot *spare);

/* The length of the first such run. */
static inline size_t radix_run(const Slot *slots, size_t count, int place)
{
    size_t len = 1;
    while (len < count && slots[len].digest >> place == slots->digest >> place)
        len++;
    return len;
}
