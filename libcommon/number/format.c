/* printf's numeric conversions, in full. */
#include <math.h>

#include "libcommon/base/ascii.h"
#include "libcommon/number/decimal.h"
#include "libcommon/number/digits.h"
#include "libcommon/number/field.h"
#include "libcommon/number/rounding.h"

COMPILE_FOR_SPEED;

/* A conversion's result before padding: "-0x" "1" "." "8" "p+3". */
typedef struct Field {
    NumberFormat format;
    char prefix[3];
    size_t prefix_len;
    Decimal number;          /* in the conversion's base, and 0 beyond its ends */
    const char *digits;      /* its own, or more than it can hold */
    int64_t whole, decimals; /* how many digits to show before and after the point */
    bool force_point;
    char suffix[12];
    size_t suffix_len;
} Field;

static void add_field(Buf *buf, const Field *field)
{
    const Decimal *number = &field->number;
    bool point = field->decimals || field->force_point;
    size_t len = (size_t)(field->whole + field->decimals) + point + field->suffix_len;
    char *out = add_frame(buf, &field->format, (Text){field->prefix, field->prefix_len}, len);
    for (int64_t place = -field->whole; place < field->decimals; place++) {
        int64_t index = number->point + place;
        *out++ = index >= 0 && index < number->count ? field->digits[index] : '0';
        if (place == -1 && point)
            *out++ = '.';
    }
    for (size_t i = 0; i < field->suffix_len; i++)
        *out++ = field->suffix[i];
}

/* A letter in the case of the conversion. */
static char in_case(const Field *field, char letter)
{
    return (char)(is_upper(field->format.conversion) ? to_upper(letter) : letter);
}

static void set_hex_prefix(Field *field)
{
    field->prefix[field->prefix_len++] = '0';
    field->prefix[field->prefix_len++] = in_case(field, 'x');
}

static void set_exponent(Field *field, char letter, int exponent, size_t min_digits)
{
    unsigned magnitude = (unsigned)(exponent < 0 ? -exponent : exponent);
    size_t count = max_size(digit_count(magnitude), min_digits);
    field->suffix[0] = in_case(field, letter);
    field->suffix[1] = exponent < 0 ? '-' : '+';
    put_digits(field->suffix + 2, count, magnitude);
    field->suffix_len = 2 + count;
}

/* Sets the number to an integer in any base, with all its digits before the point. */
static void set_digits(Field *field, uint64_t integer, unsigned base)
{
    int count = 0;
    for (uint64_t rest = integer; rest; rest /= base)
        count++;
    field->number.count = field->number.point = count;
    for (; count; integer /= base)
        field->number.digits[--count] = in_case(field, "0123456789abcdef"[integer % base]);
}

/* The conversions. */

static void lay_out_integer(Field *field)
{
    int least = precision_or(&field->format, 1);
    field->whole = field->number.point > least ? field->number.point : least;
    field->force_point = false;
    if (field->format.precision >= 0)
        field->format.flags &= (uint8_t)~FORMAT_ZERO;
}

static void convert_signed(Field *field, double magnitude)
{
    if (magnitude < 0x1p63)
        set_digits(field, (uint64_t)(int64_t)magnitude, 10);
    else
        decimal_expand(&field->number, binary_unpack(bits_of(magnitude)));
    lay_out_integer(field);
}

static void lay_out_unsigned(Field *field)
{
    int conversion = to_lower(field->format.conversion);
    field->prefix_len = 0;
    lay_out_integer(field);
    if (!(field->format.flags & FORMAT_ALTERNATE))
        return;
    if (conversion == 'x' && field->number.count)
        set_hex_prefix(field);
    if (conversion == 'o' && field->whole == field->number.count)
        field->whole++;
}

static void convert_unsigned(Field *field, double number)
{
    char conversion = field->format.conversion;
    unsigned base = conversion == 'u' ? 10 : conversion == 'o' ? 8 : 16;
    set_digits(field, number < 0 ? (uint64_t)(int64_t)number : (uint64_t)number, base);
    lay_out_unsigned(field);
}

static void lay_out_fixed(Field *field, int64_t decimals)
{
    field->whole = field->number.point > 1 ? field->number.point : 1;
    field->decimals = decimals;
}

static void lay_out_scientific(Field *field, int decimals)
{
    set_exponent(field, 'e', field->number.point - 1, 2);
    field->number.point = 1;
    lay_out_fixed(field, decimals);
}

static void convert_fixed(Field *field, double magnitude)
{
    int decimals = precision_or(&field->format, DEFAULT_PRECISION);
    uint64_t digits;
    if (round_scaled(magnitude, decimals, &digits)) {
        decimal_set(&field->number, digits, -decimals);
    } else {
        decimal_expand(&field->number, binary_unpack(bits_of(magnitude)));
        decimal_round(&field->number, (int64_t)field->number.point + decimals);
    }
    lay_out_fixed(field, decimals);
}

static void set_significant(Decimal *number, double magnitude, int64_t count)
{
    uint64_t digits = 0;
    int power = 0;
    if (magnitude == 0 || round_significant(magnitude, count, &digits, &power)) {
        decimal_set(number, digits, -power);
    } else {
        decimal_expand(number, binary_unpack(bits_of(magnitude)));
        decimal_round(number, count);
    }
}

static void convert_scientific(Field *field, double magnitude)
{
    int decimals = precision_or(&field->format, DEFAULT_PRECISION);
    set_significant(&field->number, magnitude, (int64_t)decimals + 1);
    lay_out_scientific(field, decimals);
}

static void lay_out_general(Field *field, int precision)
{
    int point = field->number.point;
    int shown = field->format.flags & FORMAT_ALTERNATE ? precision : field->number.count;
    if (point > precision || point - 1 < GENERAL_EXPONENT_MIN)
        lay_out_scientific(field, shown - 1);
    else
        lay_out_fixed(field, shown > point ? (int64_t)shown - point : 0);
}

static void convert_general(Field *field, double magnitude)
{
    int precision = general_precision(&field->format);
    set_significant(&field->number, magnitude, precision);
    lay_out_general(field, precision);
}

static void convert_hex_float(Field *field, double magnitude)
{
    Binary binary = binary_unpack(bits_of(magnitude));
    uint64_t digits = binary.significand;
    int decimals = FRACTION_BITS / 4, precision = field->format.precision;
    if (precision < 0) {
        for (; decimals && digits % 16 == 0; decimals--)
            digits /= 16;
    } else if (precision < decimals) {
        int dropped = 4 * (decimals - precision);
        uint64_t odd = digits >> dropped & 1;
        digits = (digits + ((uint64_t)1 << (dropped - 1)) - 1 + odd) >> dropped;
        decimals = precision;
    }
    set_hex_prefix(field);
    set_digits(field, digits, 16);
    field->number.point -= decimals;
    lay_out_fixed(field, precision_or(&field->format, decimals));
    set_exponent(field, 'p', magnitude == 0 ? 0 : binary.exponent + FRACTION_BITS, 1);
}

/* No initializer would do, since it would clear all the digits. */
static ALWAYS_INLINE void begin_field(Field *field, const NumberFormat *format, bool negative)
{
    field->format = *format;
    field->prefix[0] = sign_of(format, negative);
    field->prefix_len = field->prefix[0] != 0;
    field->digits = field->number.digits;
    field->decimals = 0;
    field->force_point = format->flags & FORMAT_ALTERNATE;
    field->suffix_len = 0;
}

NOINLINE void buf_add_any_number(Buf *buf, const NumberFormat *format, double number)
{
    double magnitude = __builtin_fabs(number);
    Field field;
    begin_field(&field, format,
                is_signed_integer(format->conversion) ? number <= -1 : signbit(number));

    int conversion = to_lower(format->conversion);
    if (is_signed_integer(format->conversion)) {
        convert_signed(&field, magnitude);
    } else if (conversion == 'f') {
        convert_fixed(&field, magnitude);
    } else if (conversion == 'e') {
        convert_scientific(&field, magnitude);
    } else if (conversion == 'a') {
        convert_hex_float(&field, magnitude);
    } else if (conversion != 'g' && number >= -0x1p63 && number < 0x1p64) {
        convert_unsigned(&field, number);
    } else {
        if (conversion != 'g')
            field.format.conversion = 'g';
        convert_general(&field, magnitude);
    }
    add_field(buf, &field);
}

/* Rounds the digits of a numeral, in `space`. */
static void round_numeral(Field *field, int64_t count, Buf *space)
{
    Decimal *number = &field->number;
    buf_add(space, (Text){field->digits, (size_t)number->count});
    field->digits = space->data;
    round_digits(space->data, &number->count, &number->point, count);
}

COLD void buf_add_numeral(Buf *buf, const NumberFormat *format, bool negative, Text digits)
{
    Field field;
    Buf space = {0};
    begin_field(&field, format, negative);
    field.digits = digits.data;
    field.number.count = field.number.point = (int)digits.len;

    int conversion = to_lower(format->conversion);
    int decimals = precision_or(format, DEFAULT_PRECISION);
    if (is_signed_integer(format->conversion)) {
        lay_out_integer(&field);
    } else if (conversion == 'f') {
        lay_out_fixed(&field, decimals);
    } else if (conversion == 'e') {
        round_numeral(&field, (int64_t)decimals + 1, &space);
        lay_out_scientific(&field, decimals);
    } else if (conversion == 'g') {
        round_numeral(&field, general_precision(format), &space);
        lay_out_general(&field, general_precision(format));
    } else {
        lay_out_unsigned(&field);
    }
    add_field(buf, &field);
    buf_free(&space);
}
