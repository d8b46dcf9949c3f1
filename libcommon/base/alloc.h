/* Allocation that succeeds or dies with "out of memory". Release with free(). */
#pragma once

#include <stdlib.h>

#include "libcommon/base/base.h"

COLD _Noreturn void out_of_memory(void);

/* Pools of small blocks give way to malloc() in builds that must see every allocation. */
#if SANITIZED || defined AWKBOX_NO_POOLS
#define USE_POOLS 0
#else
#define USE_POOLS 1
#endif

/* The sum of two sizes. One that overflows could never be allocated. */
static inline size_t checked_sum(size_t a, size_t b)
{
    if (unlikely(a > SIZE_MAX - b))
        out_of_memory();
    return a + b;
}

void *xmalloc(size_t size);
void *xcalloc(size_t count, size_t size);
void *xrealloc(void *block, size_t count, size_t size); /* checks count * size for overflow */
char *xstrndup(const char *bytes, size_t len);          /* copies all `len` bytes, adds a NUL */

/* Returns `items` with room for at least `needed` of them. Growth is geometric, and not zeroed. */
void *xgrow(void *items, size_t *capacity, size_t needed, size_t item_size);

/* Many small zeroed blocks that are released together. Start from {0}. */
typedef struct Arena {
    struct ArenaChunk *chunks;
    char *next;
    size_t room;
} Arena;

void *arena_alloc(Arena *arena, size_t size);
void arena_free(Arena *arena);
