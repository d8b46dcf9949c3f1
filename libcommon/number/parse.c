/* Decimal text to the nearest double. */
#include <float.h>

#include "libcommon/base/ascii.h"
#include "libcommon/number/decimal.h"
#include "libcommon/number/number.h"

COMPILE_FOR_SPEED;

enum {
    EXACT_DIGITS = 15,     /* any integer this long is a double */
    WORD_DIGITS = 19,      /* and any this long fits in 64 bits */
    TRUNCATION_ERROR = 19, /* of cutting a number to WORD_DIGITS, in units of its 64th bit */
    POINT_MAX = 310,       /* a number whose point lies here is infinite */
    POINT_MIN = -324,      /* and here, 0 */
};

/* The x87 computes with more bits and then rounds a second time. */
static const bool rounds_once = FLT_EVAL_METHOD == 0 || FLT_EVAL_METHOD == 1;

/* The part of a number between its sign and its exponent. */
typedef struct Numeral {
    const char *start, *end;
    size_t digits, decimals; /* how many in all, and after the point */
    uint64_t integer;        /* the digits without the point, modulo 2^64 */
} Numeral;

static bool convert_quickly(uint64_t integer, int64_t wide_power, unsigned error, double *number)
{
    if (wide_power < -ESTIMATE_POWER_MAX || wide_power > ESTIMATE_POWER_MAX)
        return false;
    int power = (int)wide_power;
    if (rounds_once && integer >> DBL_MANT_DIG == 0 && is_exact_power(power)) {
        *number = scale_double((double)(int64_t)integer, power);
        return true;
    }
    if (!ENABLE_TUNED || !integer)
        return false;

    enum { SPARE_BITS = 64 - DBL_MANT_DIG };
    Binary estimate = binary_estimate((Binary){integer, 0}, power);
    int biased = estimate.exponent + SPARE_BITS + EXPONENT_BIAS;
    uint64_t rounded;
    if (biased < 1 || biased >= EXPONENT_INFINITE ||
        !round_estimate(estimate.significand, SPARE_BITS, ESTIMATE_ERROR + error, &rounded))
        return false;
    *number = double_of(((uint64_t)(biased - 1) << FRACTION_BITS) + rounded);
    return true;
}

/* Within a few doubles of integer * 10^power. */
static double approximate(uint64_t integer, int power)
{
    double number = (double)integer;
    for (int step = power < 0 ? -EXACT_POWER_MAX : EXACT_POWER_MAX; !is_exact_power(power);
         power -= step)
        number = scale_double(number, step);
    return scale_double(number, power);
}

/* Whether `decimal` rounds to a double above the one with these bits. */
static bool rounds_above(const Decimal *decimal, uint64_t bits)
{
    Binary below = binary_unpack(bits);
    Decimal halfway;
    decimal_expand(&halfway, (Binary){2 * below.significand + 1, below.exponent - 1});
    int order = decimal_compare(decimal, &halfway);
    return order ? order > 0 : bits % 2;
}

static double convert_decimal(const Decimal *decimal)
{
    uint64_t leading = 0;
    int used = 0;
    for (; used < decimal->count && used < WORD_DIGITS; used++)
        leading = leading * 10 + (uint64_t)(decimal->digits[used] - '0');
    int power = decimal->point - used;
    double number;
    if (convert_quickly(leading, power, TRUNCATION_ERROR, &number))
        return number;

    /* Doubles are in the order of their bits, from 0 to infinity. */
    uint64_t bits = bits_of(approximate(leading, power));
    while (bits >> FRACTION_BITS < EXPONENT_INFINITE && rounds_above(decimal, bits))
        bits++;
    while (bits && !rounds_above(decimal, bits - 1))
        bits--;
    return double_of(bits);
}

static double convert_numeral(const Numeral *numeral, int64_t power)
{
    Decimal decimal;
    decimal.count = 0;
    int64_t point = power;
    for (const char *at = numeral->start; at < numeral->end; at++) {
        if (*at == '.' || (*at == '0' && !decimal.count))
            continue;
        point++;
        /* So far out, all that matters is whether any digit is not 0. */
        if (decimal.count < DECIMAL_DIGITS_MAX)
            decimal.digits[decimal.count++] = *at;
        else if (*at != '0')
            decimal.digits[DECIMAL_DIGITS_MAX - 1] = *at;
    }
    if (!decimal.count || point <= POINT_MIN)
        return 0;
    decimal.point = point < POINT_MAX ? (int)point : POINT_MAX;
    decimal_trim(&decimal);
    return convert_decimal(&decimal);
}

static ALWAYS_INLINE bool starts_exponent(const char *at, const char *end)
{
    return at < end && (*at | 0x20) == 'e';
}

static ALWAYS_INLINE bool is_sign(char byte)
{
    return byte == '-' || byte == '+';
}

/* Returns where the exponent at `start` ends: `start` itself if there is none. */
static const char *read_exponent(const char *start, const char *end, int64_t *exponent)
{
    *exponent = 0;
    if (!starts_exponent(start, end))
        return start;
    const char *digits = start + 1;
    digits += digits < end && is_sign(*digits);
    const char *at = digits;
    for (; at < end && is_digit(*at); at++)
        if (*exponent < INT64_MAX / 100) /* no text is long enough to make up for more */
            *exponent = *exponent * 10 + (*at - '0');
    if (digits[-1] == '-')
        *exponent = -*exponent;
    return at > digits ? at : start;
}

static ALWAYS_INLINE const char *read_digits(const char *at, const char *end, uint64_t *integer)
{
    for (; at < end; at++) {
        uint64_t digit = (uint64_t)(unsigned char)*at - '0';
        if (digit > 9)
            break;
        *integer = *integer * 10 + digit;
    }
    return at;
}

/* `text` is not empty. */
static ALWAYS_INLINE Numeral read_numeral(Text text)
{
    const char *end = text.data + text.len;
    Numeral numeral = {.start = text.data + is_sign(text.data[0])};
    numeral.end = read_digits(numeral.start, end, &numeral.integer);
    numeral.digits = (size_t)(numeral.end - numeral.start);
    if (numeral.end < end && *numeral.end == '.') {
        const char *fraction = numeral.end + 1;
        numeral.end = read_digits(fraction, end, &numeral.integer);
        numeral.decimals = (size_t)(numeral.end - fraction);
        numeral.digits += numeral.decimals;
    }
    return numeral;
}

static NOINLINE size_t parse_any(Text text, double *number)
{
    *number = 0;
    if (!text.len)
        return 0;
    Numeral numeral = read_numeral(text);
    if (!numeral.digits)
        return 0;
    int64_t power;
    const char *end = read_exponent(numeral.end, text.data + text.len, &power);
    power -= (int64_t)numeral.decimals;
    if (numeral.digits > WORD_DIGITS || !convert_quickly(numeral.integer, power, 0, number))
        *number = convert_numeral(&numeral, power);
    if (text.data[0] == '-')
        *number = -*number;
    return (size_t)(end - text.data);
}

/* Short decimals are read without a stack frame. Anything else starts again in parse_any(). */
size_t number_parse(Text text, double *number)
{
    if (!ENABLE_TUNED || !rounds_once || unlikely(!text.len))
        return parse_any(text, number);
    Numeral numeral = read_numeral(text);
    if (unlikely(!numeral.digits)) {
        *number = 0;
        return 0;
    }
    if (unlikely(numeral.digits > EXACT_DIGITS ||
                 starts_exponent(numeral.end, text.data + text.len)))
        return parse_any(text, number);
    double magnitude = (double)(int64_t)numeral.integer;
    if (numeral.decimals)
        magnitude /= exact_powers[numeral.decimals];
    *number = text.data[0] == '-' ? -magnitude : magnitude;
    return (size_t)(numeral.end - text.data);
}
