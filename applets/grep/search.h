/* Searching one file, a buffer at a time. */
#pragma once

#include "applets/grep/report.h"
#include "libcommon/io/reader.h"

/* What is printed. Of several that are asked for, the latest in this list wins. */
typedef enum Mode { MODE_LINES, MODE_COUNT, MODE_NAMES_WITH, MODE_NAMES_WITHOUT, MODE_QUIET } Mode;

/* What a NUL byte means, in the order of --binary-files' names. */
typedef enum Binary { BINARY_REPORT, BINARY_AS_TEXT, BINARY_SKIP } Binary;

typedef struct Query {
    Regex *regex; /* NULL matches nothing */
    bool inverted;
    Mode mode;
    Binary binary;
    uint64_t max_count; /* in each file */
    uint64_t before, after;
    Format format;
    bool output_is_discarded; /* so no line is missed for being binary */

    bool printed_a_group; /* in any file so far, so that the next needs a separator */
} Query;

/* Prints the lines if the mode asks for them, and returns how many were selected. */
uint64_t search_input(Query *query, Reader *reader, const char *name);
