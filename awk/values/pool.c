#include "awk/values/pool.h"

#include "libcommon/text/scan.h"

COMPILE_FOR_SPEED;

_Static_assert((int)HEAP_PAD >= SCAN_PAD, "scans read past the end of a block");

enum { TRAFFIC_BETWEEN_SWEEPS = 64 << 10 };

FreeBlock *pool_lists[POOL_LARGEST / HEAP_GRAIN + 1];

static NOINLINE void sweep(void)
{
    for (FreeBlock **list = pool_lists; list < pool_lists + COUNT_OF(pool_lists); list++) {
        while (*list) {
            FreeBlock *block = *list;
            *list = block->next;
            heap_free(block);
        }
    }
}

/* Large frees count too: the strings of a deleted array go back with its table. */
static void count_traffic(size_t size)
{
    static size_t traffic;
    traffic += min_size(size, TRAFFIC_BETWEEN_SWEEPS);
    if (traffic >= TRAFFIC_BETWEEN_SWEEPS) {
        traffic = 0;
        sweep();
    }
}

/* For builds without pools. The size stands before the block. */
static void *resize_in_libc(void *block, size_t size)
{
    uint64_t *start = block ? (uint64_t *)block - 1 : NULL;
    start = xrealloc(start, 1, checked_sum(size, sizeof *start + SCAN_PAD));
    *start = size;
    return start + 1;
}

static void *resize_in_heap(void *block, size_t size)
{
    if (!USE_POOLS)
        return resize_in_libc(block, size);
    count_traffic(size);
    block = block ? heap_resize(block, size) : heap_alloc(size);
    if (!block)
        out_of_memory();
    return block;
}

void *pool_alloc_fresh(size_t size)
{
    return resize_in_heap(NULL, size);
}

void pool_free_large(void *block)
{
    if (!USE_POOLS) {
        free((uint64_t *)block - 1);
        return;
    }
    count_traffic(heap_extent(block));
    heap_free(block);
}

void *pool_resize(void *items, size_t count, size_t item_size)
{
    size_t size;
    if (__builtin_mul_overflow(count, item_size, &size))
        out_of_memory();
    if (items && size >= HEAP_LARGE)
        return resize_in_heap(items, size);

    void *resized = size ? pool_alloc(size) : NULL;
    if (items) {
        copy_bytes(resized, items, min_size(pool_capacity(items), size));
        pool_free(items);
    }
    return resized;
}

void *pool_discard(void *items)
{
    return pool_resize(items, 0, 0);
}
