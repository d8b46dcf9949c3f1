/*
 * Scanning, comparing and copying bytes, with SSE2, NEON or a word at a time.
 *
 * musl's own routines move a byte or a word at a time, so hot paths use these instead.
 */
#pragma once

#include <string.h>

#include "libcommon/base.h"

/*
 * A block is SCAN_BLOCK bytes, all of which are read wherever the text ends. Readers, Bufs and
 * awk's strings keep SCAN_PAD readable bytes after their contents for that reason.
 */
enum { SCAN_BLOCK = 64, SCAN_PAD = 64 };

/* Bit i is set if block[i] is `byte`. */
static inline uint64_t scan_block(const char *block, char byte);

/* Bit i is set if block[i] is a space, a tab or a newline. */
static inline uint64_t scan_block_blanks(const char *block);

/* The bits of a block's mask that lie within its first `len` bytes. */
static inline uint64_t scan_mask_below(size_t len)
{
    return len >= SCAN_BLOCK ? UINT64_MAX : ((uint64_t)1 << len) - 1;
}

static inline unsigned scan_mask_count(uint64_t mask);

/* The rest read nothing outside the bytes that they are given. */

size_t scan_byte(Text text, char byte);      /* offset of the first, or text.len */
size_t scan_byte_last(Text text, char byte); /* offset just past the last, or 0 */
size_t scan_count(Text text, char byte);
size_t scan_ascii(Text text); /* length of the longest prefix without a high byte */

/* Offset of the first `needle`, or SIZE_MAX. Linear in the worst case. */
size_t scan_text(Text text, Text needle);

int text_compare(Text a, Text b); /* by unsigned bytes, a prefix first */

/* memcpy() that is quick on short runs. `len` may be 0, and the pointers then NULL. */
static inline void copy_bytes(char *to, const char *from, size_t len);
