/* A stable merge sort. */
#pragma once

#include "libcommon/base/base.h"

/*
 * `compare` gets two of the items themselves, and returns more than 0 if `a` belongs after `b`.
 * Whatever it answers, the sort ends within count * log2(count) calls or so, and loses no item.
 */
void sort_pointers(void **items, size_t count,
                   int (*compare)(const void *a, const void *b, void *context), void *context);

/* The same, but allocates nothing: `spare` has room for half of the items. */
void sort_pointers_using(void **spare, void **items, size_t count,
                         int (*compare)(const void *a, const void *b, void *context),
                         void *context);
