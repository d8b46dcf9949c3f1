/* Blocks keep their bytes whatever happens to their neighbours, and freed memory is used again. */
#include <string.h>

#include "libcommon/base/heap.h"
#include "tests/support/check.h"

enum { BLOCKS = 300, TURNS = 12000 };

/* All of it that may be used is filled with `mark`. */
typedef struct Block {
    unsigned char *bytes;
    size_t size;
    unsigned char mark;
} Block;

static size_t any_size(void)
{
    if (!random_below(100))
        return HEAP_LARGE - 2 * HEAP_GRAIN + random_below(4 * HEAP_GRAIN);
    return random_below((size_t)1 << random_below(random_below(30) ? 14 : 20));
}

static bool is_intact(const Block *block, size_t size)
{
    return !size ||
           (block->bytes[0] == block->mark && !memcmp(block->bytes, block->bytes + 1, size - 1));
}

static void resize(Block *block, size_t size)
{
    block->bytes = heap_resize(block->bytes, size);
    CHECK(is_intact(block, min_size(block->size, size)), "resizing to %zu lost bytes", size);
    CHECK((uintptr_t)block->bytes % HEAP_GRAIN == 0, "%zu bytes are not aligned", size);
    block->size = heap_capacity(block->bytes);
    CHECK(block->size >= size, "%zu bytes were given for %zu", block->size, size);
    block->mark = (unsigned char)random_bits();
    memset(block->bytes, block->mark, block->size);
    (void)*(volatile unsigned char *)&block->bytes[block->size + HEAP_PAD - 1];
}

static void discard(Block *block)
{
    CHECK(is_intact(block, block->size), "a block of %zu was overwritten", block->size);
    heap_free(block->bytes);
    *block = (Block){0};
}

static void check_random_use(void)
{
    static Block blocks[BLOCKS];
    for (size_t turn = 0; turn < TURNS; turn++) {
        Block *block = &blocks[random_below(BLOCKS)];
        if (random_below(3))
            resize(block, any_size());
        else
            discard(block);
    }
    for (size_t i = 0; i < BLOCKS; i++)
        discard(&blocks[i]);
}

/* On a fresh heap, so that the small blocks lie side by side. */
static void check_merging(void)
{
    enum { SMALL = 100 };
    char *small[BLOCKS];
    for (size_t i = 0; i < BLOCKS; i++)
        small[i] = heap_alloc(SMALL);
    uintptr_t low = (uintptr_t)small[BLOCKS - 1], high = (uintptr_t)small[0];
    for (size_t first = 1; first <= 2; first++)
        for (size_t i = first; i < BLOCKS - 1; i += 2)
            heap_free(small[i]);
    char *large = heap_alloc((size_t)SMALL * BLOCKS / 2);
    CHECK((uintptr_t)large > low && (uintptr_t)large < high, "freed blocks did not merge");
    heap_free(large);
    heap_free(small[0]);
    heap_free(small[BLOCKS - 1]);
}

/* With 32 bits, the system might well grant a mapping that is half as long as these. */
static void check_refusals(size_t size)
{
    static const size_t impossible[] = {PTRDIFF_MAX, SIZE_MAX - HEAP_PAD, SIZE_MAX};
    Block block = {0};
    resize(&block, size);
    for (size_t i = 0; i < COUNT_OF(impossible); i++) {
        CHECK(!heap_alloc(impossible[i]), "%zu bytes were granted", impossible[i]);
        CHECK(!heap_resize(block.bytes, impossible[i]), "%zu grew to %zu", size, impossible[i]);
    }
    discard(&block);
}

int main(void)
{
    check_merging();
    check_random_use();
    check_refusals(1);
    check_refusals(HEAP_LARGE);
    return check_status();
}
