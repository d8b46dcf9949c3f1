/* Classes of ASCII bytes. Unlike <ctype.h>, these take a plain char and ignore the locale. */
#pragma once

#include "libcommon/base/base.h"

static inline bool is_digit(int c)
{
    return (unsigned)c - '0' < 10;
}

static inline bool is_upper(int c)
{
    return (unsigned)c - 'A' < 26;
}

static inline bool is_lower(int c)
{
    return (unsigned)c - 'a' < 26;
}

static inline bool is_alpha(int c)
{
    return is_lower(c | 0x20);
}

static inline bool is_word(int c)
{
    return is_alpha(c) || is_digit(c) || c == '_';
}

static inline bool is_blank(int c)
{
    return c == ' ' || c == '\t';
}

static inline bool is_space(int c)
{
    return c == ' ' || (unsigned)c - '\t' < 5;
}

static inline int to_lower(int c)
{
    return is_upper(c) ? c | 0x20 : c;
}

static inline int to_upper(int c)
{
    return is_lower(c) ? c & ~0x20 : c;
}

/* The value of a digit in any base up to 16, or 16 if `c` is none. */
static inline unsigned digit_value(int c)
{
    if (is_digit(c))
        return (unsigned)c - '0';
    unsigned letter = (unsigned)(c | 0x20) - 'a';
    return letter < 6 ? letter + 10 : 16;
}
