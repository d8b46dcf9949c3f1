#include "libcommon/base/alloc.h"

#include <stdalign.h>
#include <string.h>

#include "libcommon/base/diag.h"

enum { FIRST_CAPACITY = 4, ARENA_CHUNK_SIZE = 4000 };

typedef struct ArenaChunk {
    struct ArenaChunk *previous;
    alignas(max_align_t) char bytes[];
} ArenaChunk;

void out_of_memory(void)
{
    die("out of memory");
}

static void *checked(void *block)
{
    if (!block)
        out_of_memory();
    return block;
}

/* Never 0, to which libc may answer NULL. */
static size_t array_size(size_t count, size_t size)
{
    size_t total;
    if (__builtin_mul_overflow(count, size, &total) || total > PTRDIFF_MAX)
        out_of_memory();
    return total ? total : 1;
}

void *xmalloc(size_t size)
{
    return checked(malloc(array_size(1, size)));
}

void *xcalloc(size_t count, size_t size)
{
    return checked(calloc(1, array_size(count, size)));
}

void *xrealloc(void *block, size_t count, size_t size)
{
    return checked(realloc(block, array_size(count, size)));
}

char *xstrndup(const char *bytes, size_t len)
{
    char *copy = xmalloc(checked_sum(len, 1));
    if (len)
        memcpy(copy, bytes, len);
    copy[len] = '\0';
    return copy;
}

void *xgrow(void *items, size_t *capacity, size_t needed, size_t item_size)
{
    if (needed <= *capacity)
        return items;
    size_t grown = max_size(max_size(needed, FIRST_CAPACITY), *capacity * 2);
    items = xrealloc(items, grown, item_size);
    *capacity = grown;
    return items;
}

void *arena_alloc(Arena *arena, size_t size)
{
    const size_t slack = (sizeof(double) > sizeof(void *) ? sizeof(double) : sizeof(void *)) - 1;
    size = checked_sum(max_size(size, 1), slack) & ~slack;
    if (size > arena->room) {
        /* Without pools each block stands alone, so that a sanitizer sees an overrun. */
        size_t room = USE_POOLS ? max_size(size, ARENA_CHUNK_SIZE) : size;
        ArenaChunk *chunk = xcalloc(1, checked_sum(sizeof *chunk, room));
        chunk->previous = arena->chunks;
        *arena = (Arena){chunk, chunk->bytes, room};
    }
    void *block = arena->next;
    arena->next += size;
    arena->room -= size;
    return block;
}

void arena_free(Arena *arena)
{
    while (arena->chunks) {
        ArenaChunk *previous = arena->chunks->previous;
        free(arena->chunks);
        arena->chunks = previous;
    }
    *arena = (Arena){0};
}
