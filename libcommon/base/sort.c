#include "libcommon/base/sort.h"

#include "libcommon/base/alloc.h"

COMPILE_FOR_SPEED;

typedef struct Sorter {
    int (*compare)(const void *a, const void *b, void *context);
    void *context;
    void **spare; /* room for half of the items */
} Sorter;

/* Merges the sorted runs on either side of `middle`. Only the first has to move out of the way. */
static void merge(const Sorter *sorter, void **items, size_t middle, size_t count)
{
    void **left = sorter->spare, **left_end = left + middle;
    void **right = items + middle, **right_end = items + count;
    for (size_t i = 0; i < middle; i++)
        left[i] = items[i];
    while (left < left_end) {
        if (right < right_end && sorter->compare(*left, *right, sorter->context) > 0)
            *items++ = *right++;
        else
            *items++ = *left++;
    }
}

static void sort_run(const Sorter *sorter, void **items, size_t count)
{
    /* From this length on, one more comparison to notice input that is in order pays. */
    enum { WORTH_CHECKING = 16 };

    size_t middle = count / 2;
    if (middle > 1)
        sort_run(sorter, items, middle);
    if (count - middle > 1)
        sort_run(sorter, items + middle, count - middle);
    if (count < WORTH_CHECKING ||
        sorter->compare(items[middle - 1], items[middle], sorter->context) > 0)
        merge(sorter, items, middle, count);
}

void sort_pointers(void **items, size_t count,
                   int (*compare)(const void *a, const void *b, void *context), void *context)
{
    if (count < 2)
        return;
    Sorter sorter = {compare, context, xrealloc(NULL, count / 2, sizeof *items)};
    sort_run(&sorter, items, count);
    free(sorter.spare);
}

void sort_pointers_using(void **spare, void **items, size_t count,
                         int (*compare)(const void *a, const void *b, void *context), void *context)
{
    if (count > 1)
        sort_run(&(Sorter){compare, context, spare}, items, count);
}
