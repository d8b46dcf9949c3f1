#include "applets/cut/list.h"

#include "libcommon/args/count.h"
#include "libcommon/base/alloc.h"
#include "libcommon/base/ascii.h"
#include "libcommon/base/sort.h"

/* Consumes a position, if `rest` starts with one. Otherwise returns 0. */
static uint64_t take_position(const Args *args, Text *rest)
{
    uint64_t position;
    size_t len = count_prefix(*rest, &position);
    if (len && !position)
        args_fail(args, "positions are counted from 1");
    *rest = text_from(*rest, len);
    return position;
}

static Span take_range(const Args *args, const char *written, Text *rest)
{
    uint64_t first = take_position(args, rest), last = first;
    if (*rest->data == '-') {
        *rest = text_from(*rest, 1);
        last = take_position(args, rest);
    }
    if ((!first && !last) || (rest->len && *rest->data != ',' && !is_blank(*rest->data)))
        args_fail(args, "invalid list '%s'", written);
    if (first == UINT64_MAX)
        args_fail(args, "a position in '%s' is too large", written);
    if (last && last < first)
        args_fail(args, "decreasing range in '%s'", written);
    return (Span){first ? count_as_size(first) - 1 : 0, last ? count_as_size(last) : SIZE_MAX};
}

List list_parse(const Args *args, const char *written)
{
    Text rest = text_of(written);
    List list = {xcalloc(rest.len / 2 + 1, sizeof(Span)), 0};
    for (;; rest = text_from(rest, 1)) {
        list.ranges[list.count++] = take_range(args, written, &rest);
        if (!rest.len)
            return list;
    }
}

static int by_start(const void *a, const void *b, void *context)
{
    (void)context;
    return ((const Span *)a)->start > ((const Span *)b)->start;
}

/* Ranges that overlap become one. Those that only touch stay apart, for the joiner's sake. */
static void add_range(List *list, Span range)
{
    Span *last = list->count ? &list->ranges[list->count - 1] : NULL;
    if (last && range.start < last->end)
        last->end = max_size(last->end, range.end);
    else if (range.start < range.end)
        list->ranges[list->count++] = range;
}

void list_sort(List *list)
{
    List given = *list;
    void **order = xcalloc(given.count, sizeof *order);
    for (size_t i = 0; i < given.count; i++)
        order[i] = &given.ranges[i];
    sort_pointers(order, given.count, by_start, NULL);

    *list = (List){xcalloc(given.count + 1, sizeof(Span)), 0}; /* a complement may have one more */
    for (size_t i = 0; i < given.count; i++)
        add_range(list, *(Span *)order[i]);
    free(order);
    free(given.ranges);
}

void list_complement(List *sorted)
{
    size_t count = sorted->count, start = 0;
    sorted->count = 0;
    for (size_t i = 0; i < count; i++) {
        Span range = sorted->ranges[i];
        add_range(sorted, (Span){start, range.start});
        start = range.end;
    }
    add_range(sorted, (Span){start, SIZE_MAX});
}
