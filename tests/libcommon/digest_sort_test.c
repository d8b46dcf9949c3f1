/* sort_by_digests() gives the very order that sort_pointers() does. */
#include <string.h>

#include "libcommon/base/digest_sort.h"
#include "libcommon/base/sort.h"
#include "libcommon/text/scan.h"
#include "tests/support/check.h"

enum { MOST_ITEMS = 2000, LONGEST_TEXT = 300 };

typedef struct Item {
    double number;
    size_t len;
    char text[LONGEST_TEXT + SCAN_PAD];
} Item;

static Text text_in(const Item *item)
{
    return (Text){item->text, item->len};
}

static int compare(const void *first, const void *second, void *descending)
{
    const Item *a = *(bool *)descending ? second : first, *b = *(bool *)descending ? first : second;
    if (a->number != b->number)
        return a->number < b->number ? -1 : 1;
    return text_compare(text_in(a), text_in(b));
}

static uint64_t digest(const void *item, size_t level, void *context)
{
    (void)context;
    return level ? text_digest(text_in(item), level - 1)
                 : number_digest(((const Item *)item)->number);
}

static void check_sort(size_t count, size_t numbers, size_t shared, bool descending)
{
    static Item items[MOST_ITEMS];
    static void *found[MOST_ITEMS], *wanted[MOST_ITEMS];
    for (size_t i = 0; i < count; i++) {
        Item *item = found[i] = wanted[i] = &items[i];
        item->number = (double)random_below(numbers) / (random_below(2) ? 4 : -4); /* -0 too */
        item->len = shared + random_below(12);
        memset(item->text, 'x', shared);
        for (size_t at = shared; at < item->len; at++)
            item->text[at] = "\0a\xff"[random_below(3)];
    }
    sort_pointers(wanted, count, compare, &descending);
    sort_by_digests(found, count, &(Digester){digest, compare, &descending, descending});
    CHECK(!memcmp(found, wanted, count * sizeof *found), "%zu items that share %zu bytes", count,
          shared);
}

int main(void)
{
    for (size_t count = 0; count <= MOST_ITEMS; count += count / 2 + 1) {
        for (int descending = 0; descending <= 1; descending++) {
            check_sort(count, 1, 0, descending);
            check_sort(count, 1, LONGEST_TEXT - 12, descending);
            check_sort(count, 5, 7, descending);
            check_sort(count, 100000, 0, descending);
        }
    }
    return check_status();
}
