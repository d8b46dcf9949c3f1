/* Putting lines in order, once their keys are plain bytes. */
#pragma once

#include "libcommon/base/base.h"

/* Both texts lie in Bufs, so a few bytes past their ends may be read. */
typedef struct Line {
    Text key; /* collated */
    Text text;
} Line;

/* Lines go by their keys, then perhaps by their text, and then stay as they came. */
typedef struct Order {
    bool by_text;
    bool text_reversed;
} Order;

/* Compares two Lines under an Order, in the form that libcommon/base/sort.h takes. */
int line_compare(const void *a, const void *b, void *order);

/* Sorts pointers to Lines. */
void order_lines(void **lines, size_t count, Order *order);
