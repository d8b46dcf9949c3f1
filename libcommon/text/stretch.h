/*
 * Finding the end of a line, in text that is followed by padding. Most lines fit in a stretch of
 * two blocks, and with AVX2, looking at all of that costs less than a wrong guess of where a line
 * ends.
 */
#pragma once

#include "libcommon/base/cpu.h"
#include "libcommon/text/scan.h"

enum { STRETCH = 2 * SCAN_BLOCK };

/* A short text has no second block to read, so its first serves again. */
static ALWAYS_INLINE const char *second_block(Text text)
{
    return text.data + (text.len > SCAN_BLOCK ? SCAN_BLOCK : 0);
}

size_t stretch_find_with_avx2(Text text, char byte);

/* The offset of the first `byte`, however far on. If there is none, at least the text's length. */
static ALWAYS_INLINE size_t stretch_find(Text text, char byte)
{
    /* It is for a reader to ask the processor, once it has met enough input. */
    if (CPU_MAY_HAVE_AVX2 && cpu_level == CPU_AVX2)
        return stretch_find_with_avx2(text, byte);
    size_t at = 0;
    for (; at < text.len; at += SCAN_BLOCK) {
        uint64_t found = scan_block(text.data + at, byte);
        if (found)
            return at + (size_t)__builtin_ctzll(found);
    }
    return at;
}
