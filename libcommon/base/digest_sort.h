/*
 * A stable sort that calls the comparison only for near ties. It orders the items by a series of
 * 64-bit digests of each, by radix, going to the next level only among those that are equal so far.
 */
#pragma once

#include "libcommon/base/base.h"

typedef struct Digester {
    /* Items whose digests differ must compare in that order. 0 says that no levels follow. */
    uint64_t (*digest)(const void *item, size_t level, void *context);
    int (*compare)(const void *a, const void *b, void *context); /* as for sort_pointers() */
    void *context;
    bool descending; /* `compare` puts the greater digest first */
} Digester;

void sort_by_digests(void **items, size_t count, const Digester *digester);

uint64_t text_digest(Text text, size_t level); /* for the order of memcmp() */
uint64_t number_digest(double number);         /* not a NaN */
