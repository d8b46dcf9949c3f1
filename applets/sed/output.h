/* Where sed writes: its main output, and the files of w. */
#pragma once

#include "libcommon/io/writer.h"

/* A line that came without its delimiter gets one only if more output follows. */
typedef struct Output {
    Writer *writer;
    char delimiter;
    bool owes_delimiter;
} Output;

/* Pays any delimiter owed, and returns the buffer to add to. */
Buf *output_begin(Output *output);

void output_text(Output *output, Text text); /* as it is */
void output_line(Output *output, Text line, bool terminated);
void output_file(Output *output, const char *path); /* one that cannot be read counts as empty */

/* As l shows it, folded to `width` columns unless that is 0. */
void output_listing(Output *output, Text text, uint64_t width);
