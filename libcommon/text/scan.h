/*
 * Scanning, comparing and copying bytes, with SSE2, NEON or a word at a time.
 *
 * musl's own routines move a byte or a word at a time, so hot paths use these instead.
 */
#pragma once

#include <string.h>

#include "libcommon/base/base.h"

/*
 * A block is SCAN_BLOCK bytes, all of which are read wherever the text ends. Readers, Bufs and
 * awk's strings keep SCAN_PAD readable bytes after their contents for that reason.
 */
enum { SCAN_BLOCK = 64, SCAN_PAD = 64 };

/*
 * Each kind of machine supplies these. A lane is the SCAN_LANE bytes, 4 to 16, that it takes at
 * once. Bit i of the result is set if byte i ...
 *
 *     uint64_t scan_block(const char *block, char byte)   is `byte`
 *     uint64_t scan_block_blanks(const char *block)       is a space, a tab or a newline
 *     uint64_t scan_lane(const char *lane, char byte)     is `byte`
 *     uint64_t scan_lane_high(const char *lane)           is not ASCII
 *
 * Defining SCAN_PORTABLE picks the plain C version anywhere.
 */
#if defined __SSE2__ && !defined SCAN_PORTABLE
#include "libcommon/text/scan/sse2.h"
#elif defined __AARCH64EL__ && defined __ARM_NEON && !defined SCAN_PORTABLE
#include "libcommon/text/scan/neon.h"
#else
#include "libcommon/text/scan/portable.h"
#endif

/* The bits of a block's mask that lie within its first `len` bytes. */
static inline uint64_t scan_mask_below(size_t len)
{
    return len >= SCAN_BLOCK ? UINT64_MAX : ((uint64_t)1 << len) - 1;
}

static inline unsigned scan_mask_count(uint64_t mask)
{
    /* Compilers make one instruction of this where there is one. The builtin may be a call. */
    mask -= mask >> 1 & 0x5555555555555555;
    mask = (mask & 0x3333333333333333) + (mask >> 2 & 0x3333333333333333);
    return (unsigned)(((mask + (mask >> 4)) & 0x0f0f0f0f0f0f0f0f) * 0x0101010101010101 >> 56);
}

/* The rest read nothing outside the bytes that they are given. */

size_t scan_byte(Text text, char byte);      /* offset of the first, or text.len */
size_t scan_byte_last(Text text, char byte); /* offset just past the last, or 0 */
size_t scan_count(Text text, char byte);
size_t scan_ascii(Text text); /* length of the longest prefix without a high byte */

/* Offset of the first `needle`, or SIZE_MAX. Linear in the worst case. */
size_t scan_text(Text text, Text needle);

int text_compare(Text a, Text b); /* by unsigned bytes, a prefix first */

void copy_many_bytes(char *to, const char *from, size_t len); /* more than 16 */

/* Copies from `width` to twice `width` bytes, as two moves that may overlap. */
static ALWAYS_INLINE void copy_ends(char *to, const char *from, size_t len, size_t width)
{
    memcpy(to, from, width);
    memcpy(to + len - width, from + len - width, width);
}

/* memcpy() that is quick on short runs. `len` may be 0, and the pointers then NULL. */
static ALWAYS_INLINE void copy_bytes(char *to, const char *from, size_t len)
{
    if (!ENABLE_TUNED) {
        if (len)
            memcpy(to, from, len);
    } else if (len > 16) {
        copy_many_bytes(to, from, len);
    } else if (len >= 8) {
        copy_ends(to, from, len, 8);
    } else if (len >= 4) {
        copy_ends(to, from, len, 4);
    } else if (len) {
        to[0] = from[0];
        to[len / 2] = from[len / 2];
        to[len - 1] = from[len - 1];
    }
}
