/* The operators that C does not have, or has too slowly. */
#pragma once

#include <math.h>

#include "awk/values/value.h"

static inline double truncated(double number)
{
    return fabs(number) < 0x1p53 ? (double)(int64_t)number : number;
}

/* `divisor` is not 0. */
static inline double modulo(double dividend, double divisor)
{
    uint64_t a = whole_number(dividend), b = whole_number(divisor);
    if (ENABLE_TUNED && (a | b) <= UINT32_MAX)
        return (uint32_t)a % (uint32_t)b;
    if (ENABLE_TUNED && (a | b) < (uint64_t)1 << 52)
        return (double)(int64_t)(a % b);
    return fmod(dividend, divisor);
}

/* A whole exponent multiplies by squaring, which is exact where it can be, and rounds as gawk. */
static inline double power(double base, double exponent)
{
    uint64_t bits = whole_number(fabs(exponent));
    if (bits >= (uint64_t)1 << 52)
        return ENABLE_TUNED && exponent == 0.5 && base > 0 ? sqrt(base) : pow(base, exponent);
    double result = 1;
    for (; bits; bits /= 2) {
        if (bits % 2)
            result *= base;
        base *= base;
    }
    return exponent < 0 ? 1 / result : result;
}
