/* Stepping through a line by characters and fields, as filters count them. */
#pragma once

#include "libcommon/base/ascii.h"
#include "libcommon/text/utf8.h"

/* Each skip_ function takes an offset in `line` and returns a later one, line.len at most. */

static inline size_t skip_characters(Text line, size_t at, size_t count)
{
    return at + text_skip(text_from(line, at), count);
}

/* A newline counts, since lines that end in NUL may hold one. */
static inline bool separates_fields(char byte)
{
    return (unsigned char)byte <= ' ' && (is_blank(byte) || byte == '\n');
}

static inline size_t skip_blanks(Text line, size_t at)
{
    while (at < line.len && separates_fields(line.data[at]))
        at++;
    return at;
}

/* A field is any blanks and then all that follows them up to the next. */
static inline size_t skip_fields(Text line, size_t at, size_t count)
{
    for (; count && at < line.len; count--)
        for (at = skip_blanks(line, at); at < line.len && !separates_fields(line.data[at]);)
            at++;
    return at;
}

/* The offset of the first `separator`, which is one character, or text.len. */
static inline size_t scan_separator(Text text, Text separator)
{
    if (!ENABLE_UTF8 || separator.len == 1)
        return scan_byte(text, separator.data[0]);
    return min_size(scan_text(text, separator), text.len);
}

static inline bool is_one_character(Text text)
{
    return text.len && text_skip(text, 1) == text.len;
}
