#include "libcommon/escape.h"

#include "libcommon/ascii.h"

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
