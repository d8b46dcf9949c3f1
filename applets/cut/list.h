/* cut's lists of positions, such as 1,3-5,8-. */
#pragma once

#include "libcommon/args/args.h"

/* The ranges count from 0, and SIZE_MAX ends an open one. The caller frees them. */
typedef struct List {
    Span *ranges;
    size_t count;
} List;

/* The ranges as they were written. A bad list is a misuse of `args`. */
List list_parse(const Args *args, const char *written);

/* Puts them in order, and makes them disjoint. */
void list_sort(List *list);

void list_complement(List *sorted);
