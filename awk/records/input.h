/* Cutting a stream of bytes into records, as RS says. */
#pragma once

#include "awk/values/value.h"
#include "libcommon/io/reader.h"

typedef enum RecordMode { RECORDS_BYTE, RECORDS_PARAGRAPH, RECORDS_REGEX, RECORDS_CSV } RecordMode;

typedef struct RecordSeparator {
    RecordMode mode;
    char byte;
    Str *pattern;
} RecordSeparator;

typedef struct Input {
    Reader reader;
    const Str *name;  /* by which PROCINFO may give it a time limit, or NULL */
    bool is_terminal; /* a coprocess's, which ends with EIO */
    bool timed_out;
    bool in_blank_lines; /* the buffer ended among those after a paragraph, and more may come */
    bool started;        /* the slow path has taken something from it */
} Input;

/*
 * Takes the next record, which lies in the reader's buffer, and sets RT. Returns 1, 0 at the end,
 * or -1 with errno set: -2 for a timeout that the program has asked to retry.
 */
int input_read(Runtime *rt, Input *input, Text *record);

/* Passes over buffered records in which `pattern` cannot match, and returns how many. */
size_t input_skip(Runtime *rt, Input *input, Str *pattern);
