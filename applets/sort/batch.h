/* As many lines as memory holds, in one block that also has the room to sort them. */
#pragma once

#include "applets/sort/settings.h"
#include "libcommon/io/writer.h"

/* Start with only `settings`. */
typedef struct Batch {
    Settings *settings;
    char *block;
    size_t used, capacity;
    size_t count;
    size_t size, longest; /* of the lines' texts: all with their terminators, and one without */
    void **sorted;
} Batch;

/* Returns false if it is full. An empty batch takes a line of any length. */
bool batch_add(Batch *batch, const Line *line);

/* With -u, this also lowers `count` and `size`. */
void batch_sort(Batch *batch);

/* Writes what was sorted, and leaves the batch empty. Allocates nothing itself. */
void batch_write(Batch *batch, Writer *out);
