/* The short cut past format.c: most results are a few digits, some of them after a point. */
#include <math.h>

#include "libcommon/base/ascii.h"
#include "libcommon/number/field.h"
#include "libcommon/number/rounding.h"

COMPILE_FOR_SPEED;

typedef struct ShortNumber {
    uint64_t digits;
    int decimals;
    bool negative;
} ShortNumber;

static ALWAYS_INLINE bool shorten_general(double magnitude, int precision, ShortNumber *brief)
{
    if (!round_significant(magnitude, precision, &brief->digits, &brief->decimals) ||
        brief->decimals < 0 || precision - 1 - brief->decimals < GENERAL_EXPONENT_MIN)
        return false;
    for (; brief->decimals && brief->digits % 10 == 0; brief->decimals--)
        brief->digits /= 10;
    return true;
}

static ALWAYS_INLINE bool shorten(const NumberFormat *format, double number, ShortNumber *brief)
{
    double magnitude = __builtin_fabs(number);
    if (is_signed_integer(format->conversion)) {
        if (format->precision >= 0 || !(magnitude < 0x1p63))
            return false;
        *brief = (ShortNumber){(uint64_t)(int64_t)magnitude, 0, number <= -1};
        return true;
    }
    if (format->flags & FORMAT_ALTERNATE)
        return false;
    brief->negative = signbit(number);
    if (format->conversion == 'f') {
        brief->decimals = precision_or(format, DEFAULT_PRECISION);
        return round_scaled(magnitude, brief->decimals, &brief->digits);
    }
    return format->conversion == 'g' &&
           shorten_general(magnitude, general_precision(format), brief);
}

/* %x, %X and %o with nothing but a width. Returns false for anything else. */
static bool add_short_bits(Buf *buf, const NumberFormat *format, double number)
{
    int step = format->conversion == 'o' ? 3 : to_lower(format->conversion) == 'x' ? 4 : 0;
    if (!step || format->precision >= 0 || format->flags & FORMAT_ALTERNATE ||
        !(__builtin_fabs(number) < 0x1p63))
        return false;
    const char *digits = format->conversion == 'X' ? "0123456789ABCDEF" : "0123456789abcdef";
    uint64_t bits = (uint64_t)(int64_t)number;
    size_t used = 64 - (size_t)__builtin_clzll(bits | 1);
    size_t count = step == 4 ? (used + 3) / 4 : (used + 2) / 3;
    for (char *out = add_frame(buf, format, text_of(""), count); count; bits >>= step)
        out[--count] = digits[bits & ((1U << step) - 1)];
    return true;
}

void buf_add_number(Buf *buf, const NumberFormat *format, double number)
{
    ShortNumber brief = {0};
    if (!ENABLE_TUNED || unlikely(!shorten(format, number, &brief))) {
        if (!ENABLE_TUNED || !add_short_bits(buf, format, number))
            buf_add_any_number(buf, format, number);
        return;
    }
    char sign = sign_of(format, brief.negative);
    size_t decimals = (size_t)brief.decimals;
    size_t whole = max_size(digit_count(brief.digits), decimals + 1) - decimals;
    char *out = add_frame(buf, format, (Text){&sign, sign != 0}, whole + (decimals > 0) + decimals);
    if (decimals) {
        out[whole] = '.';
        brief.digits = put_digits(out + whole + 1, decimals, brief.digits);
    }
    put_digits(out, whole, brief.digits);
}
