/*
 * As in gawk and GNU sed, an escape that spells a byte is replaced before parsing. So it works in
 * brackets too, a run of them can spell one UTF-8 character, and \x2a is a star like any other.
 */
#include "libcommon/regex/syntax/unescape.h"

#include "libcommon/regex/syntax/flags.h"
#include "libcommon/text/escape.h"

void regex_unescape(Buf *out, Text source, unsigned flags)
{
    bool sed = ENABLE_SED && flags & REGEX_SED_ESCAPES;
    for (size_t at = 0; at < source.len;) {
        char byte = source.data[at++];
        if (byte == '\\' && at < source.len) {
            Text rest = text_slice(source, (Span){at, source.len});
            size_t used = sed ? escape_decode_sed(rest, &byte) : escape_decode(rest, true, &byte);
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
