#include "awk/syntax/literal.h"

#include "awk/syntax/parser.h"
#include "libcommon/base/ascii.h"
#include "libcommon/base/diag.h"
#include "libcommon/number/number.h"
#include "libcommon/text/escape.h"
#include "libcommon/text/utf8.h"

size_t continuation_length(Text text)
{
    if (text.len < 2 || text.data[0] != '\\')
        return 0;
    size_t newline = text.len > 2 && text.data[1] == '\r' ? 2 : 1;
    return text.data[newline] == '\n' ? newline + 1 : 0;
}

static size_t read_digits(const char *digits, unsigned base, double *number)
{
    size_t len = 0;
    for (*number = 0; digit_value(digits[len]) < base; len++)
        *number = *number * base + digit_value(digits[len]);
    return len;
}

size_t decode_number(Text text, bool decimal_only, double *number)
{
    size_t len = number_parse(text, number);
    if (decimal_only || text.data[0] != '0')
        return len;
    if (to_lower(text.data[1]) == 'x' && digit_value(text.data[2]) < 16)
        return 2 + read_digits(text.data + 2, 16, number);

    double octal;
    if (read_digits(text.data, 8, &octal) == len) /* 018 and 010.5 stay decimal */
        *number = octal;
    return len;
}

/* The length of the byte, escaped byte or line continuation that `text` starts with. */
static size_t unit_length(Text text)
{
    return *text.data == '\\' ? max_size(continuation_length(text), 2) : 1;
}

size_t string_length(Text text)
{
    for (size_t at = 1; at < text.len && text.data[at] != '\n';
         at += unit_length(text_from(text, at)))
        if (text.data[at] == '"')
            return at + 1;
    return 0;
}

/* A walk through a regex's brackets. Start from {0}. */
typedef struct Brackets {
    size_t depth;        /* 1 in [...], where a slash ends nothing; more in its [:class:] */
    size_t first_member; /* where a ] stands for itself */
} Brackets;

/* Returns the offset of the next unit. Looks one byte past `at`. */
static size_t step_through_regex(Brackets *brackets, Text text, size_t at)
{
    char byte = text.data[at];
    if (byte == '[' && !brackets->depth)
        brackets->first_member = at + 1 + (text.data[at + 1] == '^');
    if (byte == '[' && (!brackets->depth || text.data[at + 1] == ':'))
        brackets->depth++;
    if (byte == ']' && brackets->depth && at != brackets->first_member)
        brackets->depth--;
    return at + unit_length(text_from(text, at));
}

size_t regex_length(Text text)
{
    Brackets brackets = {0};
    for (size_t at = 1; at < text.len && text.data[at] != '\n';
         at = step_through_regex(&brackets, text, at))
        if (text.data[at] == '/' && !brackets.depth)
            return at + 1;
    return 0;
}

size_t find_lazy_repeat(Text regex)
{
    Brackets brackets = {0};
    for (size_t at = 0; at + 1 < regex.len; at = step_through_regex(&brackets, regex, at)) {
        char byte = regex.data[at];
        bool ends_count =
            byte == '}' && at && (is_digit(regex.data[at - 1]) || regex.data[at - 1] == ',');
        if (!brackets.depth && regex.data[at + 1] == '?' &&
            (byte == '*' || byte == '+' || byte == '?' || ends_count))
            return at;
    }
    return regex.len;
}

size_t unicode_escape(Text text, uint32_t *code)
{
    enum { MOST_DIGITS = 8 };
    size_t len = 1;
    *code = 0;
    if (!text.len || *text.data != 'u')
        return 0;
    while (len < text.len && len <= MOST_DIGITS && digit_value(text.data[len]) < 16)
        *code = *code << 4 | digit_value(text.data[len++]);
    return len > 1 ? len : 0;
}

/* If `text` starts with \u and digits, adds the character as UTF-8 and returns their length. */
static size_t add_unicode(Buf *buf, Text text, bool in_regex)
{
    if (text.len < 3 || text.data[0] != '\\' || text.data[1] != 'u' ||
        digit_value(text.data[2]) > 15)
        return 0;
    require_feature(ENABLE_AWK_GNU, "\\u", "AWK_GNU");
    uint32_t code;
    size_t len = 1 + unicode_escape(text_from(text, 1), &code);
    if (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff))
        code = '?'; /* no character, for which gawk has this */
    if (in_regex && code && code < 0x80 && strchr("\\^$.[]|()*+?{}-", (int)code))
        buf_add_byte(buf, '\\');
    char *room = buf_reserve(buf, UTF8_MAX);
    buf->len += utf8_encode(room, code);
    return len;
}

void buf_add_regex(Buf *buf, Text text, bool posix)
{
    while (text.len) {
        size_t len = continuation_length(text);
        if (!len && !posix)
            len = add_unicode(buf, text, true);
        if (!len)
            buf_add(buf, (Text){text.data, len = unit_length(text)});
        text = text_from(text, len);
    }
}

void buf_add_unescaped(Buf *buf, Text text, bool posix)
{
    while (text.len) {
        size_t len = continuation_length(text);
        if (!len && !posix)
            len = add_unicode(buf, text, false);
        if (!len) {
            char byte = text.data[len++];
            if (byte == '\\' && text.len > 1) {
                size_t known = escape_decode(text_from(text, 1), !posix, &byte);
                if (!known)
                    byte = text.data[len++];
                len += known;
            }
            buf_add_byte(buf, byte);
        }
        text = text_from(text, len);
    }
}
