/* For small parsers, which eat a Text from its front. */
#pragma once

#include "libcommon/base/ascii.h"

static inline bool take_byte(Text *text, char byte)
{
    bool found = text->len && text->data[0] == byte;
    *text = text_from(*text, found);
    return found;
}

/* Returns whether anything is left. */
static inline bool skip_spaces(Text *text)
{
    while (text->len && is_space(text->data[0]))
        *text = text_from(*text, 1);
    return text->len != 0;
}

enum { LONGEST_DIGITS = 18 }; /* that are sure to fit in 64 bits */

/* The number that up to `most` decimal digits spell, or -1 if there are none. */
static inline int64_t take_digits(Text *text, size_t most)
{
    int64_t number = 0;
    size_t len = 0;
    for (; len < min_size(most, text->len) && is_digit(text->data[len]); len++)
        number = number * 10 + (text->data[len] - '0');
    *text = text_from(*text, len);
    return len ? number : -1;
}
