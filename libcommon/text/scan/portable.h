/* The primitives of scan.h in plain C, a word at a time, for either byte order. */
#pragma once

#include "libcommon/text/scan/word.h"

enum { SCAN_LANE = sizeof(Word) };

/* The top bit of each byte that equals `byte`. No carry crosses from one byte to the next. */
static ALWAYS_INLINE Word word_equal(Word word, char byte)
{
    const Word low_bits = word_of(0x7f);
    Word difference = word ^ word_of((unsigned char)byte);
    return ~(((difference & low_bits) + low_bits) | difference | low_bits);
}

/* The product lines up the top bit of each byte in the word's last byte. */
static ALWAYS_INLINE uint64_t word_mask(Word top_bits)
{
    return (top_bits >> 7) * (Word)0x0102040810204080 >> (8 * SCAN_LANE - 8) >> (8 - SCAN_LANE);
}

static ALWAYS_INLINE uint64_t scan_lane(const char *lane, char byte)
{
    return word_mask(word_equal(word_load(lane), byte));
}

static ALWAYS_INLINE uint64_t scan_lane_high(const char *lane)
{
    return word_mask(word_load(lane) & word_of(0x80));
}

static inline uint64_t scan_block(const char *block, char byte)
{
    uint64_t mask = 0;
    for (size_t at = SCAN_BLOCK; at; at -= SCAN_LANE)
        mask = mask << SCAN_LANE | scan_lane(block + at - SCAN_LANE, byte);
    return mask;
}

static inline uint64_t scan_block_blanks(const char *block)
{
    uint64_t mask = 0;
    for (size_t at = SCAN_BLOCK; at; at -= SCAN_LANE) {
        Word word = word_load(block + at - SCAN_LANE);
        Word blanks = word_equal(word, ' ') | word_equal(word, '\t') | word_equal(word, '\n');
        mask = mask << SCAN_LANE | word_mask(blanks);
    }
    return mask;
}
