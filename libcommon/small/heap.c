/*
 * An allocator with a free list for each size class. Blocks are cut from slabs, and never merge.
 * A large block is a mapping of its own, which grows without copying and goes back to the system.
 */
#include <errno.h>
#include <string.h>
#include <sys/mman.h>

#include "libcommon/small/small.h"

enum { LARGE = 128 << 10, SLAB = 8 * LARGE, CLASSES = 48 };

/* Stands before every block. */
typedef struct Header {
    _Alignas(max_align_t) size_t size; /* with the header */
    struct Header *next_free;
} Header;

static Header *free_lists[CLASSES];
static char *slab;
static size_t slab_room;

/* Rounds `*size` up to that of its class. Each is about a quarter above the one before. */
static Header **free_list_for(size_t *size)
{
    Header **list = free_lists;
    size_t units = 2;
    for (; units * sizeof(Header) < *size; list++)
        units += (units + 3) / 4;
    *size = units * sizeof(Header);
    return list;
}

static void *map(size_t size)
{
    void *memory = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    return memory == MAP_FAILED ? NULL : memory;
}

static void *cut_from_slab(size_t size)
{
    if (slab_room < size) {
        char *fresh = map(SLAB);
        if (!fresh)
            return NULL;
        slab = fresh;
        slab_room = SLAB;
    }
    slab_room -= size;
    return slab + slab_room;
}

/* A size that cannot be had becomes one that the system will refuse, and does not wrap round. */
static size_t with_header(size_t size)
{
    return size < PTRDIFF_MAX - sizeof(Header) ? size + sizeof(Header) : SIZE_MAX;
}

void *small_malloc(size_t size)
{
    size = with_header(size);
    Header **list = size < LARGE ? free_list_for(&size) : NULL;
    Header *header;
    if (size >= LARGE) {
        header = map(size);
    } else if (*list) {
        header = *list;
        *list = header->next_free;
    } else {
        header = cut_from_slab(size);
    }
    if (!header)
        return NULL;
    header->size = size;
    return header + 1;
}

void small_free(void *block)
{
    if (!block)
        return;
    Header *header = (Header *)block - 1;
    if (header->size >= LARGE) {
        int error = errno;
        munmap(header, header->size);
        errno = error;
    } else {
        Header **list = free_list_for(&header->size);
        header->next_free = *list;
        *list = header;
    }
}

void *small_calloc(size_t count, size_t size)
{
    size_t total;
    if (__builtin_mul_overflow(count, size, &total))
        total = SIZE_MAX;
    void *block = small_malloc(total);
    return block && total < LARGE ? memset(block, 0, total) : block;
}

void *small_realloc(void *block, size_t size)
{
    if (!block)
        return small_malloc(size);
    Header *header = (Header *)block - 1;
    size_t needed = with_header(size);
    if (header->size >= LARGE && needed >= LARGE && needed < SIZE_MAX) {
        header = mremap(header, header->size, needed, MREMAP_MAYMOVE);
        if (header == MAP_FAILED)
            return NULL;
        header->size = needed;
        return header + 1;
    }
    if (needed <= header->size && needed > header->size / 2)
        return block;

    void *moved = small_malloc(size);
    if (moved) {
        memcpy(moved, block, min_size(size, header->size - sizeof(Header)));
        small_free(block);
    }
    return moved;
}
