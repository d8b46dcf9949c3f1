#include "awk/syntax/literal.h"

#include "awk/syntax/parser.h"
#include "libcommon/base/ascii.h"
#include "libcommon/number/number.h"
#include "libcommon/text/escape.h"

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

size_t regex_length(Text text)
{
    size_t brackets = 0;     /* 1 in [...], where a slash ends nothing; more in its [:class:] */
    size_t first_member = 0; /* where a ] stands for itself */
    for (size_t at = 1; at < text.len && text.data[at] != '\n';
         at += unit_length(text_from(text, at))) {
        char byte = text.data[at];
        if (byte == '/' && !brackets)
            return at + 1;
        if (byte == '[' && !brackets)
            first_member = at + 1 + (text.data[at + 1] == '^');
        if (byte == '[' && (!brackets || text.data[at + 1] == ':'))
            brackets++;
        if (byte == ']' && brackets && at != first_member)
            brackets--;
    }
    return 0;
}

void buf_add_regex(Buf *buf, Text text)
{
    while (text.len) {
        size_t len = unit_length(text);
        if (!continuation_length(text))
            buf_add(buf, (Text){text.data, len});
        text = text_from(text, len);
    }
}

void buf_add_unescaped(Buf *buf, Text text, bool posix)
{
    while (text.len) {
        size_t len = continuation_length(text);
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
