/*
 * Small blocks, kept on a free list for each size. SCAN_PAD bytes after any block may be read.
 * Under a sanitizer every block comes from malloc(), so that misuse is seen.
 */
#pragma once

#include "libcommon/base/alloc.h"

enum { POOL_GRAIN = 8, POOL_LARGEST = 512 };

typedef struct FreeBlock {
    struct FreeBlock *next;
} FreeBlock;

extern FreeBlock *pool_free_lists[POOL_LARGEST / POOL_GRAIN + 1];

static inline size_t pool_grains(size_t size)
{
    return (size + POOL_GRAIN - 1) / POOL_GRAIN;
}

static inline bool pool_holds(size_t size)
{
    return USE_POOLS && size <= POOL_LARGEST;
}

void *pool_alloc_fresh(size_t size);

/* `size` is not 0. */
static ALWAYS_INLINE void *pool_alloc(size_t size)
{
    if (unlikely(!pool_holds(size) || !pool_free_lists[pool_grains(size)]))
        return pool_alloc_fresh(size);
    FreeBlock *block = pool_free_lists[pool_grains(size)];
    pool_free_lists[pool_grains(size)] = block->next;
    return block;
}

/* `size` is what was asked for, and `block` is not NULL. */
static ALWAYS_INLINE void pool_free(void *block, size_t size)
{
    if (unlikely(!pool_holds(size))) {
        free(block);
        return;
    }
    FreeBlock *freed = block;
    freed->next = pool_free_lists[pool_grains(size)];
    pool_free_lists[pool_grains(size)] = freed;
}

/* Like realloc(), for `count` items that were `old_count`. No items is NULL. */
void *pool_resize(void *items, size_t old_count, size_t count, size_t item_size);
