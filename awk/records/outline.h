/*
 * Where the fields in a record's first stretch start and end, as bits. For a program that wants a
 * few fields, finding those in the bits is quicker than noting the offsets of all before them.
 */
#pragma once

#include "awk/records/fields.h"
#include "libcommon/text/stretch.h"

/* Past this, stepping over bits takes as long as splitting. */
enum { LAST_OUTLINED = 24 };

typedef struct Outline {
    Stretch starts, ends; /* a field that goes on past the stretch has no end */
} Outline;

static ALWAYS_INLINE Stretch shifted_up(Stretch bits, uint64_t first)
{
    return (Stretch){bits.low << 1 | first, bits.high << 1 | bits.low >> 63};
}

/* The splitter is simple, and the text is not empty. */
static ALWAYS_INLINE Outline outline_of(Text text, const Splitter *splitter)
{
    uint64_t last = ((uint64_t)1 << text.len % SCAN_BLOCK) - 1;
    uint64_t fills_low = -(uint64_t)(text.len >= SCAN_BLOCK),
             fills_high = -(uint64_t)(text.len >= STRETCH);
    Stretch inside = {last | fills_low, (last & fills_low) | fills_high};
    if (splitter->mode == SPLIT_BLANKS) {
        Stretch blanks = stretch_of_blanks(text);
        Stretch words = {inside.low & ~blanks.low, inside.high & ~blanks.high};
        Stretch after = shifted_up(words, 0);
        return (Outline){{words.low & ~after.low, words.high & ~after.high},
                         {after.low & ~words.low, after.high & ~words.high}};
    }
    Stretch found = stretch_of(text, splitter->byte), reach = shifted_up(inside, 1);
    Stretch ends = {(found.low | ~inside.low) & reach.low,
                    (found.high | ~inside.high) & reach.high};
    return (Outline){shifted_up(ends, 1), ends};
}

/* The place of bit number `n` among those that are set, counting from 1. STRETCH if there is none.
 */
static ALWAYS_INLINE size_t nth_bit(Stretch bits, size_t n)
{
    while (--n) {
        bits.high &= bits.high - (bits.low == 0);
        bits.low &= bits.low - 1;
    }
    uint64_t in_high = -(uint64_t)(bits.low == 0), word = bits.low | (bits.high & in_high);
    return likely(word) ? (size_t)__builtin_ctzll(word) + (SCAN_BLOCK & in_high) : STRETCH;
}

/* Returns false if the whole of that field is not in the outline. */
static ALWAYS_INLINE bool outline_field(const Outline *outline, size_t number, Span *span)
{
    *span = (Span){nth_bit(outline->starts, number), nth_bit(outline->ends, number)};
    return span->end < STRETCH;
}

/* NF, for a text that is shorter than a stretch. */
static ALWAYS_INLINE size_t outline_count(const Outline *outline)
{
    return scan_mask_count(outline->ends.low) + scan_mask_count(outline->ends.high);
}
