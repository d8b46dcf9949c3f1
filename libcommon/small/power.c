/*
 * log() and exp() from their series, and x^y as exp(y * log(x)). The product loses up to ten bits,
 * so the terms that matter most are summed in pairs of doubles, which leaves bits to round with.
 */
#include <math.h>

#include "libcommon/small/small.h"

enum { TERMS = 16, LEADING_TERMS = 5, EXP_LIMIT = 800 /* beyond which exp() is 0 or infinite */ };

/* The number high + low, where `low` is too small to change `high`. */
typedef struct Pair {
    double high, low;
} Pair;

static const Pair log_of_2 = {0x1.62e42fefa39efp-1, 0x1.abc9e3b39803fp-56};

static Pair pair(double number)
{
    return (Pair){number, 0};
}

static Pair add(Pair a, Pair b)
{
    double sum = a.high + b.high, from_b = sum - a.high;
    double error = (a.high - (sum - from_b)) + (b.high - from_b) + a.low + b.low;
    double high = sum + error;
    return (Pair){high, error - (high - sum)};
}

/* Into halves of 26 bits, whose products are exact. */
static Pair split(double number)
{
    double scaled = number * (0x1p27 + 1), high = scaled - (scaled - number);
    return (Pair){high, number - high};
}

static Pair multiply(Pair a, Pair b)
{
    Pair x = split(a.high), y = split(b.high);
    double product = a.high * b.high;
    double error = x.high * y.high - product + x.high * y.low + x.low * y.high + x.low * y.low;
    return add(pair(product), pair(error + (a.high * b.low + a.low * b.high)));
}

static Pair divide(Pair a, Pair b)
{
    double quotient = a.high / b.high;
    Pair remainder = add(a, multiply(b, pair(-quotient)));
    return add(pair(quotient), pair(remainder.high / b.high));
}

/* log(m * 2^k) = k log(2) + 2 (s + s^3/3 + s^5/5 + ...), where s = (m - 1) / (m + 1). */
static Pair logarithm(double number)
{
    int k;
    double m = frexp(number, &k);
    if (m < M_SQRT1_2) {
        m *= 2;
        k--;
    }
    Pair s = divide(pair(m - 1), add(pair(m), pair(1))), square = multiply(s, s), sum = pair(0);
    for (int n = 2 * TERMS - 1; n > 0; n -= 2)
        sum = n > 2 * LEADING_TERMS ? pair(sum.high * square.high + 2.0 / n)
                                    : add(multiply(sum, square), divide(pair(2), pair(n)));
    return add(multiply(sum, s), multiply(log_of_2, pair(k)));
}

/* exp(k log(2) + r) = 2^k (1 + r (1 + r/2 (1 + r/3 ...))). */
static double exponential(Pair number)
{
    if (fabs(number.high) > EXP_LIMIT)
        return number.high > 0 ? INFINITY : 0;
    int k = (int)(number.high * M_LOG2E + copysign(0.5, number.high));
    Pair r = add(number, multiply(log_of_2, pair(-k))), sum = pair(1);
    for (int n = TERMS; n > 0; n--)
        sum = n > LEADING_TERMS ? pair(1 + sum.high * r.high / n)
                                : add(pair(1), divide(multiply(sum, r), pair(n)));
    return scalbn(sum.high, k);
}

double small_log(double number)
{
    if (number > 0 && number < HUGE_VAL)
        return logarithm(number).high;
    return number == 0 ? -HUGE_VAL : sqrt(number); /* which is right for all the rest */
}

double small_exp(double number)
{
    return isnan(number) ? number : exponential(pair(number));
}

static double unsigned_power(double base, double exponent)
{
    if (base == 1)
        return 1;
    if (base == 0 || isinf(base) || fabs(exponent) > 0x1p64)
        return (base > 1) == (exponent > 0) ? INFINITY : 0;
    return exponential(multiply(logarithm(base), pair(exponent)));
}

double small_pow(double base, double exponent)
{
    if (base == 1 || exponent == 0)
        return 1;
    if (isnan(base) || isnan(exponent))
        return base + exponent;

    double parity = isinf(exponent) ? 0 : fabs(fmod(exponent, 2));
    if (base < 0 && !isinf(base) && parity != 0 && parity != 1)
        return (base * 0) * INFINITY; /* the machine's own NaN, with its sign */
    double magnitude = unsigned_power(fabs(base), exponent);
    return signbit(base) && parity == 1 ? -magnitude : magnitude;
}
