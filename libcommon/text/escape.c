#include "libcommon/text/escape.h"

#include "libcommon/base/ascii.h"

static size_t decode_digits(Text text, unsigned base, size_t most, char *byte)
{
    unsigned value = 0;
    size_t len = 0;
    while (len < min_size(text.len, most) && digit_value(text.data[len]) < base)
        value = value * base + digit_value(text.data[len++]);
    if (len)
        *byte = (char)value;
    return len;
}

size_t escape_decode(Text text, bool hex, char *byte)
{
    static const char letters[] = "abtnvfr"; /* in the order of their codes */

    if (!text.len)
        return 0;
    for (size_t i = 0; letters[i]; i++) {
        if (text.data[0] == letters[i]) {
            *byte = (char)('\a' + i);
            return 1;
        }
    }
    if (hex && text.data[0] == 'x') {
        size_t digits = decode_digits(text_from(text, 1), 16, 2, byte);
        return digits ? digits + 1 : 0;
    }
    return decode_digits(text, 8, 3, byte);
}

size_t escape_decode_sed(Text text, char *byte)
{
    if (!text.len || text.data[0] == 'b' || is_digit(text.data[0]))
        return 0;
    if (text.data[0] == 'c' && text.len > 1) {
        *byte = (char)(to_upper(text.data[1]) ^ 0x40);
        return text.len > 2 && text.data[1] == '\\' && text.data[2] == '\\' ? 3 : 2;
    }
    if (text.data[0] == 'd' || text.data[0] == 'o') {
        size_t digits = decode_digits(text_from(text, 1), text.data[0] == 'd' ? 10 : 8, 3, byte);
        return digits ? digits + 1 : 0;
    }
    return escape_decode(text, true, byte);
}
