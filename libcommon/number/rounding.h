/* Rounding a double without its full expansion. Both functions decline when in doubt. */
#pragma once

#include "libcommon/number/binary.h"
#include "libcommon/number/digits.h"

enum { QUICK_DIGITS_MAX = 17 }; /* the most significant digits that round_significant() finds */

/* Rounds magnitude * 10^power to an integer. */
static ALWAYS_INLINE bool round_scaled(double magnitude, int power, uint64_t *rounded)
{
    if (likely(is_exact_power(power))) {
        /* Every half is a double here, so rounding may move the product onto one but not past. */
        double scaled = scale_double(magnitude, power);
        if (likely(scaled < 0x1p52)) {
            int64_t whole = (int64_t)scaled;
            double fraction = scaled - (double)whole;
            *rounded = (uint64_t)whole + (fraction > 0.5);
            if (likely(fraction != 0.5))
                return true;
            /* A short significand makes the product exact, and so the tie real: 5^3 < 2^7. */
            if (ENABLE_TUNED && power >= 0 &&
                3 * __builtin_ctzll(bits_of(magnitude) | (uint64_t)1 << FRACTION_BITS) >=
                    7 * power) {
                *rounded += (uint64_t)whole % 2;
                return true;
            }
        }
    }
    if (!ENABLE_TUNED || magnitude == 0 || power > ESTIMATE_POWER_MAX)
        return false;
    Binary estimate = binary_estimate(binary_unpack(bits_of(magnitude)), power);
    return estimate.exponent < 0 && estimate.exponent > -64 &&
           round_estimate(estimate.significand, -estimate.exponent, ESTIMATE_ERROR, rounded);
}

/* Finds the `count` digits, and the power of ten, of which magnitude is about digits / 10^power. */
static ALWAYS_INLINE bool round_significant(double magnitude, int64_t count, uint64_t *digits,
                                            int *power)
{
    if (count > QUICK_DIGITS_MAX || magnitude == 0)
        return false;
    /* 78913 / 2^18 is log10(2). The decimal exponent is this one or the next. */
    int exponent =
        (binary_normalize(binary_unpack(bits_of(magnitude))).exponent + 63) * 78913 >> 18;
    for (*power = (int)count - 1 - exponent; round_scaled(magnitude, *power, digits); --*power)
        if (*digits < (ENABLE_TUNED ? integer_powers[count] : (uint64_t)exact_powers[count]))
            return true;
    return false;
}
