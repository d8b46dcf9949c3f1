/*
 * Blocks lie end to end in segments. The word before each holds its extent and flags. A free block
 * is on the list of its bin, and repeats its extent in its last word for the block after it:
 *
 *     [ word | in use ............ ][ word | next, link | ...... | extent ][ word | in use ...
 */
#include "libcommon/base/heap.h"

#include <errno.h>
#include <string.h>
#include <sys/mman.h>

COMPILE_FOR_SPEED;

enum { IS_FREE = 1, FOLLOWS_FREE = 2, IS_FIRST = 4, IS_MAPPED = 1 << 30 };

enum {
    LEAD = 16, /* before the first block of a mapping: its length, and the block's word */
    TRAIL = HEAP_PAD,
    SEGMENT = 1 << 20,
    HUGE_PAGE = 2 << 20,
    HUGE_FROM = 2 * HUGE_PAGE, /* a part-used huge page must be small beside the whole */
    BINS = 64,
    MOST_TRIES = 8,
};

typedef struct Free {
    struct Free *next, **link;
} Free;

enum { SMALLEST = (sizeof(Free) + 2 * HEAP_HEADER + HEAP_GRAIN - 1) / HEAP_GRAIN * HEAP_GRAIN };

static Free *bins[BINS];
static uint64_t used_bins; /* a bit may stay set after its bin has emptied */
static size_t segment_bytes;

static uint32_t *word_of(char *block)
{
    return (uint32_t *)(void *)block - 1;
}

static size_t *mapping_of(const void *block)
{
    return (size_t *)(void *)((char *)block - LEAD);
}

/* Four bins to each power of two. */
static unsigned bin_of(size_t extent)
{
    unsigned units = (unsigned)(extent / 8), shift = 29 - (unsigned)__builtin_clz(units | 4);
    return (unsigned)min_size(4 * shift + (units >> shift), BINS - 1);
}

/* Returns the first block. `old` is the one whose mapping is to be resized, or NULL. */
static char *map(void *old, size_t size, bool huge)
{
    const int access = PROT_READ | PROT_WRITE;
    size_t length = size < PTRDIFF_MAX ? size + LEAD + TRAIL : SIZE_MAX; /* which must fail */
    size_t *start = old ? mremap(mapping_of(old), *mapping_of(old), length, MREMAP_MAYMOVE)
                        : mmap(NULL, length, access, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (start == MAP_FAILED)
        return NULL;
    if ((uint64_t)(uintptr_t)start >> HEAP_ADDRESS_BITS)
        return NULL; /* Linux goes so high unasked only on 64-bit SPARC and Itanium */
    if (ENABLE_TUNED && huge)
        (void)madvise(start, length, MADV_HUGEPAGE); /* a hint, for fewer page faults */
    *start = length;
    char *block = (char *)start + LEAD;
    *word_of(block) = IS_MAPPED;
    return block;
}

static void unmap(void *block)
{
    int error = errno;
    munmap(mapping_of(block), *mapping_of(block));
    errno = error;
}

static ALWAYS_INLINE void mark_free(char *block, size_t extent, uint32_t first)
{
    *word_of(block) = (uint32_t)extent | IS_FREE | first;
    word_of(block + extent)[-1] = (uint32_t)extent;
    *word_of(block + extent) |= FOLLOWS_FREE;
}

static ALWAYS_INLINE void add_to_bin(char *block, size_t extent, uint32_t first)
{
    Free *entry = (Free *)(void *)block, **bin = &bins[bin_of(extent)];
    mark_free(block, extent, first);
    *entry = (Free){*bin, bin};
    if (*bin)
        (*bin)->link = &entry->next;
    *bin = entry;
    used_bins |= (uint64_t)1 << (bin - bins);
}

static ALWAYS_INLINE void take_from_bin(void *block)
{
    Free *entry = block;
    *entry->link = entry->next;
    if (entry->next)
        entry->next->link = entry->link;
}

/* It ends in a word of 0, which passes for a block in use. */
static char *new_segment(void)
{
    bool huge = ENABLE_TUNED && segment_bytes >= (size_t)2 * HUGE_FROM;
    size_t extent = (huge ? HUGE_PAGE : SEGMENT) - LEAD - TRAIL;
    char *block = map(NULL, extent, huge);
    if (block) {
        add_to_bin(block, extent, IS_FIRST);
        segment_bytes += extent;
    }
    return block;
}

/* Nearly the best fit: large blocks stay whole, and untouched memory is used last. */
static ALWAYS_INLINE char *find_free(size_t extent)
{
    unsigned bin = bin_of(extent), tries = MOST_TRIES;
    for (Free *entry = bins[bin]; entry && tries--; entry = entry->next)
        if (heap_extent(entry) >= extent)
            return (char *)entry;
    for (uint64_t higher; (higher = used_bins >> bin >> 1);) {
        bin += (unsigned)__builtin_ctzll(higher) + 1;
        if (bins[bin])
            return (char *)bins[bin];
        used_bins &= ~((uint64_t)1 << bin);
    }
    return new_segment();
}

/* Cuts from the end of a free block, which can then mostly stay in its bin. */
void *heap_alloc(size_t size)
{
    if (size >= HEAP_LARGE)
        return map(NULL, size, size >= HUGE_FROM);
    size_t extent = max_size((size + HEAP_HEADER + HEAP_GRAIN - 1) & -(size_t)HEAP_GRAIN, SMALLEST);
    char *block = find_free(extent);
    if (!block)
        return NULL;
    size_t whole = heap_extent(block), rest = whole - extent;
    uint32_t first = *word_of(block) & IS_FIRST;
    *word_of(block + whole) &= ~(uint32_t)FOLLOWS_FREE;
    if (rest < SMALLEST) {
        take_from_bin(block);
        *word_of(block) = (uint32_t)whole | first;
        return block;
    }
    *word_of(block + rest) = (uint32_t)extent;
    if (ENABLE_TUNED && bin_of(rest) == bin_of(whole)) {
        mark_free(block, rest, first);
    } else {
        take_from_bin(block);
        add_to_bin(block, rest, first);
    }
    return block + rest;
}

void heap_free(void *freed)
{
    char *block = freed;
    if (!block)
        return;
    if (*word_of(block) == IS_MAPPED) {
        unmap(block);
        return;
    }
    char *end = block + heap_extent(block);
    if (*word_of(end) & IS_FREE) {
        take_from_bin(end);
        end += heap_extent(end);
    }
    if (*word_of(block) & FOLLOWS_FREE) {
        block -= word_of(block)[-1];
        take_from_bin(block);
    }
    uint32_t first = *word_of(block) & IS_FIRST;
    size_t extent = (size_t)(end - block);
    /* One empty segment stays, lest a loop map and unmap it on every turn. */
    if (first && !heap_extent(end) && bins[BINS - 1]) {
        segment_bytes -= extent;
        unmap(block);
    } else {
        add_to_bin(block, extent, first);
    }
}

size_t heap_capacity(const void *block)
{
    size_t extent = heap_extent(block);
    return extent == IS_MAPPED ? *mapping_of(block) - LEAD - TRAIL : extent - HEAP_HEADER;
}

void *heap_resize(void *block, size_t size)
{
    if (!block)
        return heap_alloc(size);
    if (heap_extent(block) == IS_MAPPED && size >= HEAP_LARGE)
        return map(block, size, size >= HUGE_FROM);
    size_t capacity = heap_capacity(block);
    if (size <= capacity && size > capacity / 2)
        return block;
    void *moved = heap_alloc(size);
    if (moved) {
        memcpy(moved, block, min_size(size, capacity));
        heap_free(block);
    }
    return moved;
}
