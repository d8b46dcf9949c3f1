/* Several bytes of text in one machine word, the first of them lowest on any machine. */
#pragma once

#include "libcommon/base/base.h"

typedef size_t Word;

static ALWAYS_INLINE Word word_load(const char *bytes)
{
    Word word;
    __builtin_memcpy(&word, bytes, sizeof word);
    if (__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__)
        return word;
    return sizeof word == 8 ? (Word)__builtin_bswap64(word) : __builtin_bswap32((uint32_t)word);
}

/* `byte` in every place. */
static ALWAYS_INLINE Word word_of(unsigned char byte)
{
    return (Word)-1 / 0xff * byte;
}
