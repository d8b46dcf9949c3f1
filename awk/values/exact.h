/*
 * Exact integers, for -M.
 *
 * An integer that a double can hold is a double, like any other number. A larger one is its digits,
 * as input: so it prints, joins and subscripts in full, and only arithmetic need know about it.
 * A double from 2^53 up is therefore no integer here, but a rounded number.
 */
#pragma once

#include <math.h>

#include "awk/values/converter.h"
#include "awk/values/value.h"
#include "libcommon/number/big.h"

enum { MOST_EXACT_DIGITS = 1000000 };

/* Every finite number is digits * 10^-decimals, so an integer and a fraction meet unrounded. */
typedef struct Exact {
    Big digits;
    size_t decimals;
    bool is_integer;
} Exact;

static inline bool is_beyond_doubles(double number)
{
    return fabs(number) >= 0x1p53;
}

/* Whether the double that a value converts to may have lost something that -M keeps. */
static inline bool needs_exactness(const Converter *conv, double number)
{
    return ENABLE_AWK_BIGNUM && unlikely(conv->exact) && is_beyond_doubles(number);
}

/* Whether the number that `text` starts with is written as an integer. If so, sets `*integer`. */
bool exact_read(Text text, bool any_base, Big *integer);

Exact exact_in(const Converter *conv, Value *holder); /* with no limbs for an infinity or a NaN */

/* The value, rounded toward 0. Returns false for an infinity or a NaN. */
bool exact_truncate(const Converter *conv, Value *holder, Big *integer);

/* Dies if an integer of so many digits is past the limit. */
void exact_check_size(double digits);

/* These take over the digits. What is not an integer is rounded to a double. */
Value exact_rounded(Exact exact);
Value exact_value(Big integer);

/* Settles the order of two values that convert to the same large double. */
int exact_compare(const Converter *conv, Value left, Value right);

/* A numeric conversion of printf. Returns false where the double will do. */
bool exact_format(const Converter *conv, Buf *out, const NumberFormat *spec, Value *holder);
