#include "tests/fuzz/heap.h"

#include <sanitizer/asan_interface.h>
#include <stdalign.h>

#include "tests/fuzz/harness.h"

enum { MOST_BYTES = 2 << 20 };

/* Headers are poisoned, so that an access just before a block is still seen. */
#define READS_HEADERS __attribute__((no_sanitize("address")))

typedef struct Header {
    alignas(max_align_t) struct Header *older;
    struct Header *newer;
    size_t size;
} Header;

static Header blocks = {&blocks, &blocks, 0};
static size_t total;
static _Thread_local bool tracking; /* libFuzzer's own calls come here too */

void heap_start(void)
{
    tracking = true;
}

void heap_stop(void)
{
    tracking = false;
}

size_t heap_bytes(void)
{
    return total;
}

WRAP(READS_HEADERS void *, malloc, size_t size)
{
    if (!tracking)
        return __real_malloc(size);
    if (size > MOST_BYTES - total)
        return NULL;
    Header *header = __real_malloc(sizeof *header + size);
    *header = (Header){blocks.older, &blocks, size};
    header->older->newer = blocks.older = header;
    total += size;
    __asan_poison_memory_region(header, sizeof *header);
    return header + 1;
}

WRAP(READS_HEADERS void, free, void *block)
{
    if (!tracking || !block) {
        __real_free(block);
        return;
    }
    Header *header = (Header *)block - 1, *older = header->older, *newer = header->newer;
    total -= header->size;
    __real_free(header); /* first, so that a second free() is reported as one */
    older->newer = newer;
    newer->older = older;
}

WRAP(void *, calloc, size_t count, size_t size)
{
    if (!tracking)
        return __real_calloc(count, size);
    void *block = __wrap_malloc(count * size); /* xcalloc() has checked the product */
    return block ? memset(block, 0, count * size) : NULL;
}

WRAP(READS_HEADERS void *, realloc, void *block, size_t size)
{
    if (!tracking)
        return __real_realloc(block, size);
    void *moved = __wrap_malloc(size);
    if (moved && block) {
        memcpy(moved, block, min_size(size, ((Header *)block - 1)->size));
        __wrap_free(block);
    }
    return moved;
}

void heap_require_empty(void)
{
    if (blocks.older == &blocks)
        return;
    __asan_describe_address(blocks.older + 1);
    finding("%zu bytes were leaked", total);
}

void heap_release_all(void)
{
    while (blocks.older != &blocks)
        __wrap_free(blocks.older + 1);
}
