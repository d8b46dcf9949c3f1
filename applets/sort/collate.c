#include "applets/sort/collate.h"

#include <math.h>

#include "libcommon/args/count.h"
#include "libcommon/number/number.h"
#include "libcommon/text/charset.h"
#include "libcommon/text/columns.h"

COMPILE_FOR_SPEED;

/* The byte at `at`, or NUL past the end. */
static char peek(Text text, size_t at)
{
    return at < text.len ? text.data[at] : '\0';
}

/* `word` is in lower case, and `text` may be in either. */
static bool starts_with_word(Text text, const char *word)
{
    for (size_t i = 0; word[i]; i++)
        if (to_lower(peek(text, i)) != word[i])
            return false;
    return true;
}

static size_t skip_digits(Text text, size_t at)
{
    while (is_digit(peek(text, at)))
        at++;
    return at;
}

static void invert_from(Buf *out, size_t start)
{
    for (size_t i = start; i < out->len; i++)
        out->data[i] = (char)~out->data[i];
}

/* A small integer takes one byte. Any other takes eight more, after the least or greatest byte. */
static void add_integer(Buf *out, int64_t integer)
{
    if (integer > INT8_MIN && integer < INT8_MAX) {
        buf_add_byte(out, (char)(integer - INT8_MIN));
        return;
    }
    buf_add_byte(out, (char)(integer < 0 ? 0 : UINT8_MAX));
    for (int shift = 56; shift >= 0; shift -= 8)
        buf_add_byte(out, (char)((uint64_t)integer >> shift));
}

/* Copies whole words for as long as none has a 0 or a 1, and returns how many bytes that was. */
static size_t copy_plain_words(char *to, Text text)
{
    const uint64_t ones = UINT64_MAX / UINT8_MAX;
    size_t at = 0;
    for (uint64_t word; text.len - at >= sizeof word; at += sizeof word) {
        memcpy(&word, text.data + at, sizeof word);
        if ((word - 2 * ones) & ~word & ones << 7)
            break;
        memcpy(to + at, &word, sizeof word);
    }
    return at;
}

/* Text ends in 0. To make room for that, the bytes 0 and 1 become the pairs 1 0 and 1 1. */
static void add_text(Buf *out, Text text)
{
    char *to = buf_reserve(out, 2 * text.len + 1);
    size_t plain = ENABLE_TUNED ? copy_plain_words(to, text) : 0;
    to += plain;
    for (size_t i = plain; i < text.len; i++) {
        if (unlikely((unsigned char)text.data[i] <= 1))
            *to++ = 1;
        *to++ = text.data[i];
    }
    *to++ = 0;
    out->len = (size_t)(to - out->data);
}

/* Numbers. They are never rounded, so any count of digits and any exponent sort rightly. */

/* A number's first byte. The signed kinds have a mirror image below 0. */
enum { NOT_NUMERIC = -5, PLUS_NAN, MINUS_NAN, ZERO = 0, FINITE, INFINITE };

/* The number 0.DIGITS * 10^point. */
typedef struct Number {
    Text digits; /* with no 0 at either end, but perhaps a '.' to be ignored */
    int64_t point;
    size_t end; /* of its text */
    bool negative;
} Number;

/* Reads digits[.digits] from offset `at`. */
static Number read_number(Text text, size_t at, bool negative)
{
    size_t point = skip_digits(text, at);
    size_t end = peek(text, point) == '.' ? skip_digits(text, point + 1) : point;
    Span digits = {at, end};
    while (digits.start < end && text.data[digits.start] <= '0')
        digits.start++;
    while (digits.end > digits.start && text.data[digits.end - 1] <= '0')
        digits.end--;
    int64_t place = (int64_t)point - (int64_t)digits.start + (digits.start > point);
    return (Number){text_slice(text, digits), place, end, negative};
}

static void add_number(Buf *out, const Number *number)
{
    if (!number->digits.len) {
        add_integer(out, ZERO);
        return;
    }
    add_integer(out, number->negative ? -FINITE : FINITE);
    size_t start = out->len;
    add_integer(out, number->point);
    for (size_t i = 0; i < number->digits.len; i++)
        if (number->digits.data[i] != '.')
            buf_add_byte(out, number->digits.data[i]);
    buf_add_byte(out, 0);
    if (number->negative)
        invert_from(out, start);
}

/* From 1 for K, or 0 if `letter` is no unit. */
static int64_t unit_rank(char letter)
{
    static const char units[] = "KMGTPEZYRQ";
    const char *unit = memchr(units, letter == 'k' ? 'K' : letter, sizeof units - 1);
    return unit ? unit - units + 1 : 0;
}

/* With `sized`, the unit that follows the number counts first: 2000K is less than 1M. */
static void add_plain_number(Buf *out, Text text, bool sized)
{
    size_t at = skip_blanks(text, 0);
    bool negative = peek(text, at) == '-';
    Number number = read_number(text, at + negative, negative);
    if (sized) {
        int64_t rank = number.digits.len ? unit_rank(peek(text, number.end)) : 0;
        add_integer(out, negative ? -rank : rank);
    }
    add_number(out, &number);
}

/* Consumes any sign, and tells whether it was a minus. */
static bool take_sign(Text *text)
{
    char sign = peek(*text, 0);
    *text = text_from(*text, sign == '-' || sign == '+');
    return sign == '-';
}

/* The value of the exponent that `text` starts with, or 0 if it does not start with `letter`. */
static int64_t read_exponent(Text text, const char *letter)
{
    if (!starts_with_word(text, letter))
        return 0;
    text = text_from(text, 1);
    bool negative = take_sign(&text);
    uint64_t magnitude;
    count_prefix(text, &magnitude);
    int64_t exponent = magnitude < INT64_MAX / 2 ? (int64_t)magnitude : INT64_MAX / 2;
    return negative ? -exponent : exponent;
}

/* The value of what follows "0x", as nearly as a double holds it. */
static double read_hex(Text text)
{
    double value = 0;
    int64_t exponent = 0;
    size_t at = 0;
    for (bool fraction = false;; at++) {
        char byte = peek(text, at);
        if (byte == '.' && !fraction) {
            fraction = true;
        } else if (digit_value(byte) > 15) {
            break;
        } else if (value < 0x1p64) {
            value = value * 16 + digit_value(byte);
            exponent -= fraction ? 4 : 0;
        } else {
            exponent += fraction ? 0 : 4;
        }
    }
    exponent += read_exponent(text_from(text, at), "p");
    for (; exponent && value != 0 && isfinite(value); exponent += exponent < 0 ? 1 : -1)
        value *= exponent < 0 ? 0.5 : 2;
    return value;
}

static void add_scientific(Buf *out, Text text, bool negative)
{
    Number number = read_number(text, 0, negative);
    number.point += read_exponent(text_from(text, number.end), "e");
    add_number(out, &number);
}

static void add_hex(Buf *out, Text text, bool negative)
{
    static const NumberFormat every_digit = {.precision = INT16_MAX, .conversion = 'g'};
    double value = read_hex(text);
    if (!isfinite(value)) {
        add_integer(out, negative ? -INFINITE : INFINITE);
        return;
    }
    Buf decimal = {0};
    buf_add_number(&decimal, &every_digit, value);
    add_scientific(out, buf_text(&decimal), negative);
    buf_free(&decimal);
}

/* Whatever C's strtod() reads. */
static void add_general_number(Buf *out, Text text)
{
    while (is_space(peek(text, 0)))
        text = text_from(text, 1);
    bool negative = take_sign(&text);
    if (starts_with_word(text, "0x"))
        add_hex(out, text_from(text, 2), negative);
    else if (is_digit(peek(text, peek(text, 0) == '.')))
        add_scientific(out, text, negative);
    else if (starts_with_word(text, "inf"))
        add_integer(out, negative ? -INFINITE : INFINITE);
    else if (starts_with_word(text, "nan"))
        add_integer(out, negative ? MINUS_NAN : PLUS_NAN);
    else
        add_integer(out, NOT_NUMERIC);
}

/* Months and versions. */

/* From 1, or 0 for none. */
static int month_of(Text text)
{
    static const char names[][4] = {"jan", "feb", "mar", "apr", "may", "jun",
                                    "jul", "aug", "sep", "oct", "nov", "dec"};
    text = text_from(text, skip_blanks(text, 0));
    int month = (int)COUNT_OF(names);
    while (month && !starts_with_word(text, names[month - 1]))
        month--;
    return month;
}

/* A version is words and numbers in turn. A tilde sorts even before the end of a word. */
static void add_version_parts(Buf *out, Text text)
{
    enum { TILDE, WORD_END, AFTER_LETTERS = 'z' + 1 };
    size_t at = 0;
    do {
        for (; at < text.len && !is_digit(text.data[at]); at++) {
            char byte = text.data[at];
            if (!is_alpha(byte) && byte != '~')
                buf_add_byte(out, AFTER_LETTERS);
            buf_add_byte(out, (char)(byte == '~' ? TILDE : byte));
        }
        buf_add_byte(out, WORD_END);
        while (peek(text, at) == '0')
            at++;
        Span digits = {at, skip_digits(text, at)};
        add_integer(out, (int64_t)(digits.end - at));
        buf_add(out, text_slice(text, digits));
        at = digits.end;
    } while (at < text.len);
    buf_add_byte(out, WORD_END);
}

/* A file name less its suffixes, each a dot and then a word that does not start with a digit. */
static Text without_suffixes(Text name)
{
    for (size_t at = name.len; at--;) {
        char byte = name.data[at];
        if (byte == '.' && at + 1 < name.len && !is_digit(name.data[at + 1]))
            name.len = at;
        else if (!is_alpha(byte) && !is_digit(byte) && byte != '~')
            break;
    }
    return name;
}

/* First come "", "." and "..", then hidden files. Suffixes only break ties. */
static void add_version(Buf *out, Text name)
{
    enum { HIDDEN = 3, VISIBLE };
    size_t dots = 0;
    while (dots < 2 && peek(name, dots) == '.')
        dots++;
    add_integer(out, dots == name.len ? (int64_t)dots : dots ? HIDDEN : VISIBLE);
    add_version_parts(out, without_suffixes(name));
    add_version_parts(out, name);
}

/* Applies -d, -i and -f. */
static Text filtered(Text key, unsigned modifiers, Buf *scratch)
{
    scratch->len = 0;
    if (!(modifiers & (ONLY_DICTIONARY | ONLY_PRINTABLE))) {
        buf_add_upper(scratch, key);
        return buf_text(scratch);
    }
    bool dictionary = modifiers & ONLY_DICTIONARY;
    unsigned kept = dictionary ? CLASS_BLANK | CLASS_ALPHA | CLASS_DIGIT : CLASS_PRINT;
    for (size_t at = 0, len; at < key.len; at += len) {
        uint32_t code = (unsigned char)key.data[at];
        len = utf8_mode() ? utf8_decode(text_from(key, at), &code) : 1;
        if (!(char_classes(code) & kept) && !(dictionary && code == '\n'))
            continue;
        if (modifiers & FOLD_CASE)
            buf_add_upper(scratch, (Text){key.data + at, len});
        else
            buf_add(scratch, (Text){key.data + at, len});
    }
    return buf_text(scratch);
}

void collate_key(Collator *collator, Buf *out, Text key, unsigned modifiers)
{
    if (modifiers & (ONLY_DICTIONARY | ONLY_PRINTABLE | FOLD_CASE))
        key = filtered(key, modifiers, &collator->scratch);
    size_t start = out->len;
    if (modifiers & SHUFFLED)
        shuffle_add_rank(out, &collator->salt, key); /* the text then parts keys that share one */
    if (modifiers & (BY_NUMBER | BY_SIZE))
        add_plain_number(out, key, modifiers & BY_SIZE);
    else if (modifiers & BY_GENERAL_NUMBER)
        add_general_number(out, key);
    else if (modifiers & BY_MONTH)
        add_integer(out, month_of(key));
    else if ((modifiers & (BY_VERSION | SHUFFLED)) == BY_VERSION)
        add_version(out, key);
    else
        add_text(out, key);
    if (modifiers & REVERSE)
        invert_from(out, start);
}

/* Past digits[.digits] in `base`, or `at` itself if there is no digit. */
static COLD size_t skip_mantissa(Text text, size_t at, unsigned base)
{
    size_t end = at, digits = 0;
    for (bool fraction = false;; end++) {
        if (digit_value(peek(text, end)) < base)
            digits++;
        else if (peek(text, end) == '.' && !fraction)
            fraction = true;
        else
            return digits ? end : at;
    }
}

static COLD size_t general_number_extent(Text text)
{
    static const char *const words[] = {"infinity", "inf", "nan"};
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (starts_with_word(text, words[i]))
            return strlen(words[i]);
    bool hex = starts_with_word(text, "0x") && skip_mantissa(text, 2, 16) > 2;
    size_t end = skip_mantissa(text, hex ? 2 : 0, hex ? 16 : 10);
    size_t exponent = end + 1 + (peek(text, end + 1) == '-' || peek(text, end + 1) == '+');
    bool scaled = to_lower(peek(text, end)) == (hex ? 'p' : 'e') && is_digit(peek(text, exponent));
    return end && scaled ? skip_digits(text, exponent) : end;
}

COLD size_t collate_extent(Text key, unsigned modifiers)
{
    if (modifiers & BY_MONTH)
        return month_of(key) ? 3 : 0;
    bool general = modifiers & BY_GENERAL_NUMBER;
    size_t sign = peek(key, 0) == '-' || (general && peek(key, 0) == '+');
    key = text_from(key, sign);
    size_t len = general ? general_number_extent(key) : skip_mantissa(key, 0, 10);
    return len ? sign + len + (modifiers & BY_SIZE && unit_rank(peek(key, len))) : 0;
}
