/* Numbers as rows of digits. Every double has a finite one, so arithmetic on them is exact. */
#pragma once

#include "libcommon/number/binary.h"

/* The longest expansion, of a point halfway between two tiny doubles, has 768 digits. */
enum { DECIMAL_DIGITS_MAX = 800 };

/* The number 0.DIGITS * 10^point. Neither end of the digits is '0', so 0 has none. */
typedef struct Decimal {
    int count;
    int point;
    char digits[DECIMAL_DIGITS_MAX];
} Decimal;

/* Sets `decimal` to integer * 10^power. */
void decimal_set(Decimal *decimal, uint64_t integer, int power);

/* Sets `decimal` to a number within the range of doubles, and with at most 54 bits. */
void decimal_expand(Decimal *decimal, Binary number);

/* Drops trailing zeros. The point of 0 is set as if it had the one digit. */
void decimal_trim(Decimal *decimal);

/* Rounds to nearest, ties to even, keeping the first `wanted` digits. That may be 0 or less. */
void round_digits(char *digits, int *count, int *point, int64_t wanted);

static inline void decimal_round(Decimal *decimal, int64_t wanted)
{
    round_digits(decimal->digits, &decimal->count, &decimal->point, wanted);
}

int decimal_compare(const Decimal *a, const Decimal *b); /* neither is 0 */
