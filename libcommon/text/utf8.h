/*
 * UTF-8 without locale files. A byte that starts no valid sequence is one character of its own.
 * Overlong forms, surrogates and values above U+10FFFF are not valid.
 */
#pragma once

#include "libcommon/text/buf.h"

enum {
    UTF8_MAX = 4,           /* bytes in a character */
    UTF8_INVALID = 0x110000 /* an invalid byte decodes to this plus its value, and encodes back */
};

extern bool utf8_chosen;

/* Chooses UTF-8 if the first of LC_ALL, LC_CTYPE and LANG that is not empty names it. */
void utf8_init(void);

/* Whether text is UTF-8 rather than bytes. The utf8_ functions take that as given. */
static inline bool utf8_mode(void)
{
    return ENABLE_UTF8 && utf8_chosen;
}

size_t utf8_decode(Text text, uint32_t *code); /* returns the bytes used; text is not empty */
size_t utf8_encode(char out[UTF8_MAX], uint32_t code);
size_t utf8_count(Text text);
size_t utf8_skip(Text text, size_t count);      /* bytes in the first `count` characters, or all */
size_t utf8_skip_back(Text text, size_t count); /* offset of the last `count` characters, or 0 */

/* How many bytes at the end begin a character that more input might complete. */
size_t utf8_unfinished(Text text);

/* Columns on a terminal: 0 for a control, a combining mark or an invalid byte, else 1 or 2. */
unsigned utf8_width(uint32_t code);

uint32_t utf8_lower(uint32_t code);
uint32_t utf8_upper(uint32_t code);

/* The rest follow utf8_mode() themselves. Without it, each byte is a character. */

static inline size_t text_length(Text text)
{
    return utf8_mode() ? utf8_count(text) : text.len;
}

/* The bytes that the first `count` characters take. */
static inline size_t text_skip(Text text, size_t count)
{
    return utf8_mode() ? utf8_skip(text, count) : min_size(count, text.len);
}

/* Among bytes, only ASCII letters have a case. */
void buf_add_lower(Buf *buf, Text text);
void buf_add_upper(Buf *buf, Text text);
