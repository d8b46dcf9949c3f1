#include "awk/values/words.h"

COMPILE_FOR_SPEED;

enum { FEWEST_FOR_RADIX = 128 };

void words_push(Value *heap, size_t count, Value word)
{
    for (; count && heap[(count - 1) / 2].bits > word.bits; count = (count - 1) / 2)
        heap[count] = heap[(count - 1) / 2];
    heap[count] = word;
}

/* The hole sinks to the bottom, and the last word rises from there. */
Value words_pop(Value *heap, size_t count)
{
    Value least = heap[0];
    size_t hole = 0;
    for (size_t child; (child = 2 * hole + 1) < count - 1; hole = child) {
        child += heap[child + 1].bits < heap[child].bits;
        heap[hole] = heap[child];
    }
    words_push(heap, hole, heap[count - 1]);
    return least;
}

static void sort_by_byte(const Value *from, Value *to, size_t count, unsigned shift)
{
    size_t starts[UINT8_MAX + 2] = {0};
    for (size_t i = 0; i < count; i++)
        starts[(from[i].bits >> shift & UINT8_MAX) + 1]++;
    for (size_t i = 1; i <= UINT8_MAX; i++)
        starts[i] += starts[i - 1];
    for (size_t i = 0; i < count; i++)
        to[starts[from[i].bits >> shift & UINT8_MAX]++] = from[i];
}

/* Bits that never vary are passed over. */
static void radix_sort(Value *words, Value *spare, size_t count)
{
    uint64_t varying = 0;
    for (size_t i = 0; i < count; i++)
        varying |= words[i].bits ^ words[0].bits;
    Value *from = words, *to = spare;
    while (varying) {
        unsigned shift = (unsigned)__builtin_ctzll(varying);
        sort_by_byte(from, to, count, shift);
        varying &= ~((uint64_t)UINT8_MAX << shift);
        to = from;
        from = from == words ? spare : words;
    }
    if (from != words)
        memcpy(words, from, count * sizeof *words);
}

void words_sort(Value *words, size_t count)
{
    Value *spare = pool_resize(NULL, count, sizeof *spare);
    if (ENABLE_TUNED && count >= FEWEST_FOR_RADIX) {
        radix_sort(words, spare, count);
    } else {
        for (size_t i = 0; i < count; i++)
            words_push(spare, i, words[i]);
        for (size_t i = 0; i < count; i++)
            words[i] = words_pop(spare, count - i);
    }
    pool_discard(spare);
}
