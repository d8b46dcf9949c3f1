/*
 * A stretch is the first two blocks of a text, as a mask with a bit for each byte. Most lines fit
 * in one, and looking at all of it costs less than a wrong guess of where the line ends.
 *
 * The text is followed by padding.
 */
#pragma once

#include "libcommon/base/cpu.h"
#include "libcommon/text/scan.h"

enum { STRETCH = 2 * SCAN_BLOCK };

typedef struct Stretch {
    uint64_t low, high;
} Stretch;

/* These three need AVX2, for which a reader asks once it has met much input. */
Stretch wide_stretch_of(const char *low, const char *high, char byte);
Stretch wide_stretch_of_blanks(const char *low, const char *high);
size_t wide_find(Text text, char byte);

static inline bool stretches_are_wide(void)
{
    return CPU_MAY_HAVE_AVX2 && cpu_level == CPU_AVX2;
}

/* A short text has no second block to read, so its first serves again. */
static ALWAYS_INLINE const char *second_block(Text text)
{
    return text.data + (text.len > SCAN_BLOCK ? SCAN_BLOCK : 0);
}

/* In these two, the bits past the end of the text mean nothing. */
static ALWAYS_INLINE Stretch stretch_of(Text text, char byte)
{
    if (stretches_are_wide())
        return wide_stretch_of(text.data, second_block(text), byte);
    return (Stretch){scan_block(text.data, byte),
                     text.len > SCAN_BLOCK ? scan_block(second_block(text), byte) : 0};
}

static ALWAYS_INLINE Stretch stretch_of_blanks(Text text)
{
    if (stretches_are_wide())
        return wide_stretch_of_blanks(text.data, second_block(text));
    return (Stretch){scan_block_blanks(text.data),
                     text.len > SCAN_BLOCK ? scan_block_blanks(second_block(text)) : 0};
}

/* The offset of the first `byte`, however far on. If there is none, at least the text's length. */
static ALWAYS_INLINE size_t stretch_find(Text text, char byte)
{
    if (stretches_are_wide())
        return wide_find(text, byte);
    size_t at = 0;
    for (; at < text.len; at += SCAN_BLOCK) {
        uint64_t found = scan_block(text.data + at, byte);
        if (found)
            return at + (size_t)__builtin_ctzll(found);
    }
    return at;
}
