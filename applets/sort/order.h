/* Putting lines in order, once their keys are plain bytes. */
#pragma once

#include "libcommon/base/base.h"

typedef struct Line {
    Text key;  /* collated */
    Text text; /* which its terminator follows */
} Line;

/* Lines go by their keys, then perhaps by their text, and then stay as they came. */
typedef struct Order {
    bool by_text;
    bool text_reversed;
} Order;

int line_compare(const Line *a, const Line *b, const Order *order);

/* A Line in one piece. Records lie end to end, and a few bytes past the last may be read. */
typedef struct Record {
    size_t key_len, text_len;
    char bytes[]; /* the key, the text and its terminator */
} Record;

static inline size_t record_size(size_t key_len, size_t text_len)
{
    return (sizeof(Record) + key_len + text_len + sizeof(size_t)) & -sizeof(size_t);
}

static inline Line record_line(const Record *record)
{
    return (Line){{record->bytes, record->key_len},
                  {record->bytes + record->key_len, record->text_len}};
}

/* The bytes that sorting needs for each record. */
enum { ORDER_ROOM = ENABLE_TUNED ? 32 : 2 * sizeof(void *) };

/* Returns pointers to the `count` records, at least one, in order. They lie within `room`. */
void **order_records(char *records, size_t count, Order *order, void *room);
