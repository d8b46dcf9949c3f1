/*
 * Doubles taken apart, and the two quick ways to scale one by a power of ten.
 *
 * Conversion in either direction tries three things in turn, and each is exact or declines:
 *  1. one multiplication or division of doubles, which settles short decimals;
 *  2. in tuned builds, a 64-bit estimate with a known error, which settles nearly all the rest;
 *  3. the full decimal expansion of decimal.h.
 */
#pragma once

#include "libcommon/base/base.h"

enum {
    FRACTION_BITS = 52,
    EXPONENT_BIAS = 1023 + FRACTION_BITS, /* for a significand that is an integer */
    EXPONENT_INFINITE = 0x7ff,
};

/* The number significand * 2^exponent. */
typedef struct Binary {
    uint64_t significand;
    int exponent;
} Binary;

static inline uint64_t bits_of(double number)
{
    uint64_t bits;
    __builtin_memcpy(&bits, &number, sizeof bits);
    return bits;
}

static inline double double_of(uint64_t bits)
{
    double number;
    __builtin_memcpy(&number, &bits, sizeof number);
    return number;
}

/* `bits` are those of a double without a sign. */
static inline Binary binary_unpack(uint64_t bits)
{
    uint64_t biased = bits >> FRACTION_BITS;
    if (!biased)
        return (Binary){bits, 1 - EXPONENT_BIAS};
    return (Binary){bits - ((biased - 1) << FRACTION_BITS), (int)biased - EXPONENT_BIAS};
}

/* The same number, which is not 0, with the top bit of its significand set. */
static inline Binary binary_normalize(Binary number)
{
    int shift = __builtin_clzll(number.significand);
    return (Binary){number.significand << shift, number.exponent - shift};
}

/* The powers of ten that a double holds exactly. */
enum { EXACT_POWER_MAX = 22 };
extern const double exact_powers[EXACT_POWER_MAX + 1];

static inline bool is_exact_power(int power)
{
    return power >= -EXACT_POWER_MAX && power <= EXACT_POWER_MAX;
}

/* number * 10^power with a single rounding, given is_exact_power(). */
static inline double scale_double(double number, int power)
{
    return power < 0 ? number / exact_powers[-power] : number * exact_powers[power];
}

/* An estimate is off by less than ESTIMATE_ERROR units of its last bit. */
enum { ESTIMATE_POWER_MAX = 344, ESTIMATE_ERROR = 5 };

/* About number * 10^power, normalized. The number is not 0, and |power| is within the limit. */
Binary binary_estimate(Binary number, int power);

/*
 * Rounds off the last `dropped` bits, 1 to 63, of a significand that may be off by `error`.
 * Returns false if that leaves the direction in doubt.
 */
static inline bool round_estimate(uint64_t significand, int dropped, unsigned error,
                                  uint64_t *rounded)
{
    uint64_t half = (uint64_t)1 << (dropped - 1);
    uint64_t rest = significand & (2 * half - 1);
    *rounded = (significand >> dropped) + (rest > half);
    return (rest > half ? rest - half : half - rest) > error;
}
