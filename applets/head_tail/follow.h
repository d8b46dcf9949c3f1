/* tail -f and -F: watching files, and printing what is added to them. */
#pragma once

#include <sys/types.h>

#include "libcommon/io/reader.h"

typedef struct Watched {
    const char *path;
    int fd;        /* -1 while the file cannot be had */
    bool has_size; /* unlike the files of /proc, which always claim to be empty */
    bool given_up;
} Watched;

typedef struct Watch {
    Watched *files;
    size_t count;
    const Watched *shown; /* the file that the last heading named */
    int pause_ms;
    pid_t writer; /* stop once this process has gone; 0 for never */
    bool by_name; /* turn to a new file that takes the name */
    bool retry;   /* wait for a file that cannot be opened */
    bool headings;
    bool failed; /* some file has been reported */
} Watch;

/* Takes over a reader that has been read to its end. */
void watch_add(Watch *watch, const char *path, Reader *reader);

/* Notes a file that could not be opened or, if `was_opened`, read. */
void watch_add_failed(Watch *watch, const char *path, bool was_opened);

/* Returns when the writer or every file has gone, and frees all. */
void watch_run(Watch *watch);
