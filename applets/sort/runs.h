/*
 * Sorted runs of lines that wait in temporary files. They lie end to end, in one file for each
 * folder, so no number of them uses up the descriptors. Every failure is fatal.
 */
#pragma once

#include <sys/types.h>

#include "applets/sort/settings.h"
#include "libcommon/io/reader.h"
#include "libcommon/io/writer.h"

/* What reading a run takes, beyond the room for its longest line. */
enum { RUN_BUFFER = 32 << 10 };

typedef struct Run {
    int fd;
    off_t start, end; /* of what is unread */
    off_t kept;       /* the room before this has been given back */
    size_t longest;
} Run;

/* Start from {0}. */
typedef struct Runs {
    Run *items;
    size_t count, capacity;
    Writer *files; /* the first runs begin one each, and the rest take turns */
    size_t file_count;
} Runs;

/* Adds a run, whose lines are what is written between these two. */
Writer *runs_begin(Runs *runs, const Strings *folders);
void runs_end(Runs *runs, Writer *file, size_t longest);

void runs_free(Runs *runs);

/* `reader` only lends its buffer, which never grows. reader_close() frees it. */
void run_open(const Run *run, Reader *reader);

/* Adds to what `reader` has, unless the run is at its end. */
bool run_refill(Run *run, Reader *reader);

/* Gives back the room of what has been read, where the file system can. */
void run_shed(Run *run);
