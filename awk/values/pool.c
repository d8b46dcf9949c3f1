#include "awk/values/pool.h"

#include "libcommon/text/scan.h"

COMPILE_FOR_SPEED;

enum { FIRST_CHUNK = 8 << 10, LARGEST_CHUNK = 1 << 20 };

FreeBlock *pool_free_lists[POOL_LARGEST / POOL_GRAIN + 1];

/* Short programs never get as far as malloc(). Chunks last as long as the process. */
static _Alignas(POOL_GRAIN) char first_chunk[FIRST_CHUNK + SCAN_PAD];
static struct {
    char *next;
    size_t room, size;
} chunk = {first_chunk, FIRST_CHUNK, FIRST_CHUNK};

void *pool_alloc_fresh(size_t size)
{
    size = pool_grains(size) * POOL_GRAIN; /* even without pools, since a Str fills its grains */
    if (!pool_holds(size))
        return xmalloc(size + SCAN_PAD);
    if (chunk.room < size) {
        chunk.room = chunk.size = min_size(chunk.size * 4, LARGEST_CHUNK);
        chunk.next = xmalloc(chunk.size + SCAN_PAD);
    }
    chunk.room -= size;
    chunk.next += size;
    return chunk.next - size;
}

void *pool_resize(void *items, size_t old_count, size_t count, size_t item_size)
{
    size_t old_size = old_count * item_size, size;
    if (__builtin_mul_overflow(count, item_size, &size) || size > PTRDIFF_MAX)
        out_of_memory();
    if (items && size && !pool_holds(old_size) && !pool_holds(size))
        return xrealloc(items, 1, size + SCAN_PAD);

    void *resized = size ? pool_alloc(size) : NULL;
    if (items) {
        copy_bytes(resized, items, min_size(old_size, size));
        pool_free(items, old_size);
    }
    return resized;
}
