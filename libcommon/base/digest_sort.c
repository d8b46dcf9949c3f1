#include "libcommon/base/digest_sort.h"

#include <string.h>

#include "libcommon/base/alloc.h"
#include "libcommon/base/sort.h"

COMPILE_FOR_SPEED;

/* Comparing is quicker for a few items, and bounds the recursion for those with long ties. */
enum { FEWEST_FOR_RADIX = 24, DEEPEST_LEVEL = 32 };

typedef struct Pair {
    uint64_t digest;
    void *item;
} Pair;

static void insertion_sort(Pair *pairs, size_t count)
{
    for (size_t i = 1; i < count; i++) {
        Pair moving = pairs[i];
        size_t at = i;
        for (; at && pairs[at - 1].digest > moving.digest; at--)
            pairs[at] = pairs[at - 1];
        pairs[at] = moving;
    }
}

/* By the highest eight bits in which the digests differ, and then each bucket by itself. */
static void sort_pairs(Pair *pairs, Pair *spare, size_t count)
{
    if (count < FEWEST_FOR_RADIX) {
        insertion_sort(pairs, count);
        return;
    }
    uint64_t differing = 0;
    for (size_t i = 1; i < count; i++)
        differing |= pairs[i].digest ^ pairs[0].digest;
    if (!differing)
        return;

    int shift = 56 - __builtin_clzll(differing | UINT8_MAX);
    size_t next[UINT8_MAX + 2] = {0};
    for (size_t i = 0; i < count; i++)
        next[(pairs[i].digest >> shift & UINT8_MAX) + 1]++;
    for (size_t bucket = 1; bucket <= UINT8_MAX; bucket++)
        next[bucket] += next[bucket - 1];
    for (size_t i = 0; i < count; i++)
        spare[next[pairs[i].digest >> shift & UINT8_MAX]++] = pairs[i];
    memcpy(pairs, spare, count * sizeof *pairs);
    for (size_t bucket = 0, start = 0; start < count; start = next[bucket++])
        if (next[bucket] - start > 1)
            sort_pairs(pairs + start, spare, next[bucket] - start);
}

static void sort_level(const Digester *by, void **items, size_t count, size_t level, Pair *pairs,
                       Pair *spare)
{
    uint64_t flip = by->descending ? UINT64_MAX : 0;
    for (size_t i = 0; i < count; i++)
        pairs[i] = (Pair){by->digest(items[i], level, by->context) ^ flip, items[i]};
    sort_pairs(pairs, spare, count);
    for (size_t i = 0; i < count; i++)
        items[i] = pairs[i].item;

    for (size_t start = 0, end = 0; start < count; start = end) {
        uint64_t digest = pairs[start].digest;
        while (end < count && pairs[end].digest == digest)
            end++;
        if (end - start > 2 && digest != flip && level < DEEPEST_LEVEL)
            sort_level(by, items + start, end - start, level + 1, pairs + start, spare);
        else
            sort_pointers(items + start, end - start, by->compare, by->context);
    }
}

void sort_by_digests(void **items, size_t count, const Digester *digester)
{
    if (count < FEWEST_FOR_RADIX) {
        sort_pointers(items, count, digester->compare, digester->context);
        return;
    }
    Pair *pairs = xrealloc(NULL, count, 2 * sizeof *pairs);
    sort_level(digester, items, count, 0, pairs, pairs + count);
    free(pairs);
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
