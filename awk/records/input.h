/* Cutting a stream of bytes into records, as RS says. */
#pragma once

#include "awk/records/csv.h"
#include "awk/records/header.h"
#include "libcommon/io/reader.h"

typedef enum RecordMode { RECORDS_BYTE, RECORDS_PARAGRAPH, RECORDS_REGEX, RECORDS_CSV } RecordMode;

/* The way of cutting, which all inputs share. */
typedef struct Cutter {
    RecordMode mode;
    char byte;
    bool plain_lines;   /* records end in one byte, and nobody reads RT */
    bool inputs_differ; /* some have a header or a shape of their own, so no lines are plain */
    Str *pattern;
    Value *terminator; /* RT, or NULL if the program never names it */
    Record *record;    /* which may borrow from the buffer of any input */
    Csv *csv;
    Header header;
    const Array *readfile_settings; /* PROCINFO, if that extension is loaded */
} Cutter;

/* What may overrule RS for one input. */
typedef enum Shape {
    SHAPE_BY_RS,
    SHAPE_LINES,   /* -W interactive */
    SHAPE_WHOLE,   /* readfile */
    SHAPE_ENTRIES, /* readdir: each ends in a NUL, which RT does not show */
} Shape;

typedef struct Input {
    Reader reader;
    /* If set, is asked before each read whether a time limit ran out while it waited for data. */
    bool (*times_out)(const void *waiter, int fd);
    const void *waiter;
    bool is_terminal; /* a coprocess's, which ends with EIO */
    bool timed_out;
    bool in_blank_lines; /* the buffer ended among those after a paragraph, and more may come */
    bool started;        /* the slow path has taken something from it */
    Shape shape;
    CsvForm csv;
} Input;

enum { INPUT_TIMED_OUT = -2 };

/*
 * Takes the next record, which lies in the reader's buffer, and sets RT. Returns 1, 0 at the end,
 * or with errno set -1 or INPUT_TIMED_OUT.
 */
int input_read(const Cutter *cutter, Input *input, Text *record);

/* input_read(), with a short cut for a line that is already in the buffer. */
static ALWAYS_INLINE int read_record(const Cutter *cutter, Input *input, Text *record)
{
    if (ENABLE_TUNED && likely(cutter->plain_lines) &&
        likely(reader_buffered_line(&input->reader, cutter->byte, record)))
        return 1;
    return input_read(cutter, input, record);
}

/* Passes over buffered records in which `pattern` cannot match, and returns how many. */
size_t input_skip(const Cutter *cutter, Input *input, Str *pattern);
