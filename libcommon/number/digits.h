/* The decimal digits of an unsigned integer. */
#pragma once

#include "libcommon/base/base.h"

enum { INTEGER_DIGITS_MAX = 20 };

extern const uint64_t integer_powers[INTEGER_DIGITS_MAX]; /* of ten */
extern const char digit_pairs[];                          /* "00" to "99" */

/* 0 has one digit. */
static ALWAYS_INLINE size_t digit_count(uint64_t integer)
{
    if (ENABLE_TUNED) {
        /* 1233 / 4096 is log10(2), near enough. */
        size_t guess = (size_t)(64 - __builtin_clzll(integer | 1)) * 1233 >> 12;
        return guess + ((integer | 1) >= integer_powers[guess]);
    }
    size_t count = 1;
    while (integer /= 10)
        count++;
    return count;
}

/* Writes the last `count` digits, with leading zeros if need be. Returns the part before them. */
static ALWAYS_INLINE uint64_t put_digits(char *out, size_t count, uint64_t integer)
{
    for (; ENABLE_TUNED && count >= 2; count -= 2, integer /= 100)
        __builtin_memcpy(out + count - 2, digit_pairs + integer % 100 * 2, 2);
    for (; count; count--, integer /= 10)
        out[count - 1] = (char)('0' + integer % 10);
    return integer;
}
