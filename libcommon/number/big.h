/*
 * Integers of any size. They are kept in decimal, so that reading and writing them is linear.
 *
 * A function borrows the integers that it takes, and the caller frees those that it returns.
 */
#pragma once

#include "libcommon/text/buf.h"

typedef struct Big {
    uint32_t *limbs; /* nine digits each, the lowest first */
    size_t count;    /* the highest is not 0 */
    bool negative;   /* means nothing for 0 */
} Big;

Big big_from_integer(int64_t integer);
Big big_from_digits(Text digits, unsigned base); /* all of them valid */
void big_free(Big big);

/* Frees what `holder` had. */
void big_replace(Big *holder, Big big);

/* Appends the digits of its magnitude, in lower case. */
void buf_add_big(Buf *buf, Big big, unsigned base);
size_t big_digit_count(Big big);

/* Shares its limbs with `big`. */
static inline Big big_negated(Big big)
{
    big.negative = !big.negative;
    return big;
}

static inline bool big_is_negative(Big big)
{
    return big.negative && big.count;
}

static inline bool big_is_odd(Big big)
{
    return big.count && big.limbs[0] % 2;
}

Big big_add(Big a, Big b);
Big big_multiply(Big a, Big b);
Big big_scale(Big big, size_t power_of_ten);

/* Rounds toward 0, so the remainder has the sign of the dividend. The divisor is not 0. */
Big big_divide(Big dividend, Big divisor, Big *remainder);
