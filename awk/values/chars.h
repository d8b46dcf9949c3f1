/* Positions in strings as awk counts them: in UTF-8 characters, or else in bytes. */
#pragma once

#include "awk/values/array.h"
#include "libcommon/text/utf8.h"

/*
 * What makes a position in a long string quick to find. A cursor is where one of the last few was
 * visited, and an index has the offset of every so many characters. Neither holds its string: they
 * know it by address, and count only while its charset says so. Start from {0}.
 */
typedef struct Cursors {
    struct Cursor {
        const Str *str;
        size_t chars, offset;
    } list[4];
    unsigned next;
    Array *indexes;
    size_t marks, marks_allowed;
} Cursors;

/* Start from {0}. */
typedef struct Characters {
    Str *of_byte[256]; /* made as they are needed */
} Characters;

/* Single bytes are the commonest strings in text processing, so all their uses share one each. */
static ALWAYS_INLINE Str *character_str(Characters *characters, char byte)
{
    Str **known = &characters->of_byte[(unsigned char)byte];
    if (unlikely(!*known))
        *known = str_new((Text){&byte, 1});
    return str_retain(*known);
}

bool str_check_ascii(Str *str);
size_t wide_length(Str *str);
Str *wide_substring(Cursors *cursors, Str *str, size_t first, size_t count);

static inline bool chars_are_bytes(Str *str)
{
    return !utf8_mode() || str->charset == CHARSET_ASCII ||
           (str->charset == CHARSET_UNKNOWN && str_check_ascii(str));
}

static inline size_t str_length(Str *str)
{
    return chars_are_bytes(str) ? str->len : wide_length(str);
}

/* Whether UTF-8 can encode it: surrogates are no characters. */
static inline bool is_unicode(uint64_t code)
{
    return code < UTF8_INVALID && (code < 0xd800 || code >= 0xe000);
}
