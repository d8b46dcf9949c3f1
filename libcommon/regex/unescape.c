/*
 * As in gawk and GNU sed, an escape that spells a byte is replaced before parsing. So it works in
 * brackets too, a run of them can spell one UTF-8 character, and \x2a is a star like any other.
 */
#include "libcommon/regex/unescape.h"

#include "libcommon/ascii.h"
#include "libcommon/escape.h"
#include "libcommon/regex.h"

/* The digits of sed's \dNNN and \oNNN, which follow the letter at the start of `text`. */
static size_t decode_number(Text text, unsigned base, char *byte)
{
    unsigned value = 0;
    size_t used = 1;
    for (; used < text.len && used <= 3 && digit_value(text.data[used]) < base; used++)
        value = value * base + digit_value(text.data[used]);
    *byte = (char)value;
    return used > 1 ? used : 0;
}

/* As escape_decode(). In sed, \b is a word boundary and a digit is a back-reference. */
static size_t decode_for_sed(Text text, char *byte)
{
    char letter = text.data[0];
    if (letter == 'd' || letter == 'o')
        return decode_number(text, letter == 'd' ? 10 : 8, byte);
    if (letter == 'c' && text.len > 1) {
        *byte = (char)(to_upper(text.data[1]) ^ 0x40);
        return text.len > 2 && text.data[1] == '\\' && text.data[2] == '\\' ? 3 : 2;
    }
    return letter == 'b' || is_digit(letter) ? 0 : escape_decode(text, true, byte);
}

void regex_unescape(Buf *out, Text source, unsigned flags)
{
    bool sed = ENABLE_SED && flags & REGEX_SED_ESCAPES;
    for (size_t at = 0; at < source.len;) {
        char byte = source.data[at++];
        if (byte == '\\' && at < source.len) {
            Text rest = text_slice(source, (Span){at, source.len});
            size_t used = sed ? decode_for_sed(rest, &byte) : escape_decode(rest, true, &byte);
            /* Without GNU's extensions, awk takes a spelled byte for itself. */
            if (!used || (!sed && flags & REGEX_NO_GNU && byte > 0))
                buf_add_byte(out, '\\');
            if (!used)
                byte = source.data[at++];
            at += used;
        }
        buf_add_byte(out, byte);
    }
}
