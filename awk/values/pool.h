/*
 * Memory for values, which dies if there is none. SCAN_PAD bytes after any block may be read.
 *
 * A small block that is freed waits on a list for the next request of its size. The lists are
 * emptied into the heap whenever that is asked for much more, so no size hoards what another needs.
 * Under a sanitizer every block comes from malloc(), so that misuse is seen.
 */
#pragma once

#include "libcommon/base/alloc.h"
#include "libcommon/base/heap.h"

enum { POOL_LARGEST = 1024 };

typedef struct FreeBlock {
    struct FreeBlock *next;
} FreeBlock;

extern FreeBlock *pool_lists[POOL_LARGEST / HEAP_GRAIN + 1]; /* by extent */

void *pool_alloc_fresh(size_t size);
void pool_free_large(void *block);

/* `size` is not 0. */
static ALWAYS_INLINE void *pool_alloc(size_t size)
{
    if (!USE_POOLS || unlikely(size > POOL_LARGEST - HEAP_HEADER))
        return pool_alloc_fresh(size);
    FreeBlock **list = &pool_lists[(size + HEAP_HEADER + HEAP_GRAIN - 1) / HEAP_GRAIN];
    FreeBlock *block = *list;
    if (unlikely(!block))
        return pool_alloc_fresh(size);
    *list = block->next;
    return block;
}

/* `block` is not NULL. */
static ALWAYS_INLINE void pool_free(void *block)
{
    if (!USE_POOLS || unlikely(heap_extent(block) > POOL_LARGEST)) {
        pool_free_large(block);
        return;
    }
    FreeBlock *freed = block, **list = &pool_lists[heap_extent(block) / HEAP_GRAIN];
    freed->next = *list;
    *list = freed;
}

/* How many bytes of it may be used. */
static ALWAYS_INLINE size_t pool_capacity(const void *block)
{
    if (!USE_POOLS)
        return (size_t)((const uint64_t *)block)[-1];
    return likely(heap_extent(block) < HEAP_LARGE) ? heap_extent(block) - HEAP_HEADER
                                                   : heap_capacity(block);
}

/* Like realloc(), for `count` items. No items is NULL. */
void *pool_resize(void *items, size_t count, size_t item_size);
void *pool_discard(void *items); /* which may be NULL; returns NULL */
