#include "awk/values/numeral.h"

#include <math.h>

#include "awk/values/value.h"
#include "libcommon/base/ascii.h"

COMPILE_FOR_SPEED;

static Text trim_space(Text text)
{
    while (text.len && is_space(text.data[0]))
        text = text_from(text, 1);
    while (text.len && is_space(text.data[text.len - 1]))
        text.len--;
    return text;
}

/* The length of `word`, which is in lower case, if `text` starts with it in any case. Else 0. */
static size_t starts_with_word(Text text, const char *word)
{
    size_t len = 0;
    while (word[len] && len < text.len && to_lower(text.data[len]) == word[len])
        len++;
    return word[len] ? 0 : len;
}

/* Only with a sign, so that words like "nan" and "inf" in ordinary text stay words. */
static bool read_special(Text text, double *number)
{
    if (text.len != 4 || (text.data[0] != '+' && text.data[0] != '-'))
        return false;
    bool infinite = starts_with_word(text_from(text, 1), "inf");
    if (!infinite && !starts_with_word(text_from(text, 1), "nan"))
        return false;
    double magnitude = infinite ? HUGE_VAL : arithmetic_value(NAN).number;
    *number = __builtin_copysign(magnitude, text.data[0] == '-' ? -1 : 1);
    return true;
}

static NOINLINE bool read_decimal(Text text, double *number)
{
    text = trim_space(text);
    size_t used = number_parse(text, number);
    return used ? used == text.len : read_special(text, number);
}

unsigned numeral_base(Text text)
{
    if (text.len < 2 || text.data[0] != '0')
        return 10;
    if (to_lower(text.data[1]) == 'x')
        return 16;
    size_t at = 1;
    while (at < text.len && digit_value(text.data[at]) < 8)
        at++;
    bool goes_on = at < text.len && (is_digit(text.data[at]) || text.data[at] == '.' ||
                                     to_lower(text.data[at]) == 'e');
    return goes_on ? 10 : 8;
}

bool text_to_number_in_any_base(Text text, double *number)
{
    unsigned base = numeral_base(text);
    if (base == 10)
        return read_decimal(text, number);
    text = trim_space(text);
    size_t first = base == 16 ? 2 : 0, at = first;
    enum { EXACT_DIGITS = ENABLE_TUNED ? 13 : 0 }; /* an integer takes them sooner than a double */
    int64_t start = 0;
    for (; at < min_size(text.len, EXACT_DIGITS) && digit_value(text.data[at]) < base; at++)
        start = start * base + digit_value(text.data[at]);
    for (*number = (double)start; at < text.len && digit_value(text.data[at]) < base; at++)
        *number = *number * base + digit_value(text.data[at]);
    return at == text.len && at > first;
}

/* 0xDIGITS.DIGITSpEXPONENT. Returns its length, or 0. */
static size_t read_hex_float(Text text, double *number)
{
    enum { FARTHEST = 1 << 24 };
    uint64_t bits = 0;
    double exponent = 0;
    size_t at = 2, digits = 0;
    for (bool after_point = false; at < text.len; at++) {
        unsigned digit = digit_value(text.data[at]);
        if (text.data[at] == '.' && !after_point) {
            after_point = true;
            continue;
        }
        if (digit > 15)
            break;
        bool full = bits >> 59; /* then the last bit stands for all the rest */
        bits = full ? bits | (digit != 0) : bits << 4 | digit;
        exponent += 4 * (full - after_point);
        digits++;
    }
    if (at + 1 < text.len && to_lower(text.data[at]) == 'p') {
        size_t end = at + 2;
        while (end < text.len && is_digit(text.data[end]))
            end++;
        double written;
        size_t used = number_parse(text_slice(text, (Span){at + 1, end}), &written);
        if (used && text.data[at + 1] != '.') {
            exponent += written;
            at = end;
        }
    }
    *number = ldexp((double)(int64_t)bits, fabs(exponent) < FARTHEST ? (int)exponent
                                           : exponent < 0            ? -FARTHEST
                                                                     : FARTHEST);
    return digits ? at : 0;
}

/* POSIX's rule: whatever strtod() takes. */
static COLD bool read_as_strtod(Text text, double *number)
{
    text = trim_space(text);
    bool negative = text.len && text.data[0] == '-';
    Text rest = text_from(text, negative || (text.len && text.data[0] == '+'));
    size_t used = starts_with_word(rest, "infinity");
    *number = HUGE_VAL;
    if (!used && !(used = starts_with_word(rest, "inf"))) {
        *number = arithmetic_value(NAN).number;
        used = starts_with_word(rest, "nan");
    }
    if (!used && starts_with_word(rest, "0x"))
        used = read_hex_float(rest, number);
    if (!used)
        return read_decimal(text, number);
    *number = __builtin_copysign(*number, negative ? -1 : 1);
    return used == rest.len;
}

bool text_to_number(const Converter *conv, Text text, double *number)
{
    if (ENABLE_AWK_GNU && unlikely(conv->non_decimal_data))
        return text_to_number_in_any_base(text, number);
    if (ENABLE_TUNED && text.len && number_parse(text, number) == text.len)
        return true;
    if (unlikely(conv->as_strtod))
        return read_as_strtod(text, number);
    return read_decimal(text, number);
}
