#include <string.h>

#include "libcommon/base/heap.h"
#include "libcommon/small/small.h"

void *small_calloc(size_t count, size_t size)
{
    size_t total;
    if (__builtin_mul_overflow(count, size, &total))
        total = SIZE_MAX;
    void *block = heap_alloc(total);
    return block && total < HEAP_LARGE ? memset(block, 0, total) : block;
}
