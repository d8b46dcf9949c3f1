/* sort_pointers() is stable, and loses nothing whatever the comparison answers. */
#include "libcommon/base/sort.h"
#include "tests/support/check.h"

enum { COUNT_MAX = 300 };

static int by_key(const void *a, const void *b, void *calls)
{
    ++*(size_t *)calls;
    return *(const int *)a - *(const int *)b;
}

static int at_random(const void *a, const void *b, void *calls)
{
    return by_key(a, b, calls) % 2 + (int)random_below(5) - 2;
}

static void check_sort(size_t count, size_t distinct, bool consistent)
{
    int keys[COUNT_MAX];
    void *items[COUNT_MAX];
    for (size_t i = 0; i < count; i++) {
        keys[i] = (int)random_below(distinct);
        items[i] = &keys[i];
    }
    size_t calls = 0;
    void *spare[COUNT_MAX / 2];
    if (random_below(2))
        sort_pointers(items, count, consistent ? by_key : at_random, &calls);
    else
        sort_pointers_using(spare, items, count, consistent ? by_key : at_random, &calls);
    CHECK(calls <= count * 9, "%zu comparisons for %zu items", calls, count);

    bool seen[COUNT_MAX] = {0};
    for (size_t i = 0; i < count; i++) {
        const int *item = items[i], *before = items[i ? i - 1 : 0];
        CHECK(!seen[item - keys], "item %zu of %zu is there twice", i, count);
        seen[item - keys] = true;
        CHECK(!consistent || *before < *item || (*before == *item && before <= item),
              "item %zu of %zu is out of order", i, count);
    }
}

int main(void)
{
    for (size_t count = 0; count <= COUNT_MAX; count++) {
        check_sort(count, 1, true);
        check_sort(count, 5, true);
        check_sort(count, 1000, true);
        check_sort(count, 1000, false);
    }
    return check_status();
}
