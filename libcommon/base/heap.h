/*
 * An allocator whose memory follows what is live. A freed block merges with its free neighbours, so
 * it can serve any size, and a segment that is wholly free goes back to the system.
 *
 * It takes its memory from mmap() and not from malloc(), so its addresses carry no tag, and fit in
 * HEAP_ADDRESS_BITS. HEAP_PAD bytes after any block may be read. It is for one thread.
 */
#pragma once

#include "libcommon/base/base.h"

enum {
    HEAP_ADDRESS_BITS = 48,
    HEAP_PAD = 64,
    HEAP_GRAIN = 16, /* the alignment, which is enough for it to stand in for malloc() */
    HEAP_HEADER = sizeof(uint32_t),
    HEAP_LARGE = 256 << 10, /* a mapping of its own, whose untouched pages cost nothing */
};

/* These return NULL if there is no memory, and then leave `block` as it was. */
void *heap_alloc(size_t size);
void *heap_resize(void *block, size_t size); /* `block` may be NULL */

void heap_free(void *freed); /* which may be NULL */

/* How many bytes of a block may be used: at least what was asked for. */
size_t heap_capacity(const void *block);

/* The size of a block with its header, if that is below HEAP_LARGE; otherwise at least that. */
static inline size_t heap_extent(const void *block)
{
    return ((const uint32_t *)block)[-1] & -(uint32_t)HEAP_GRAIN;
}
