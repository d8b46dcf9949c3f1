/* tail -f and -F: watching files, and printing what is added to them. */
#pragma once

#include <sys/types.h>

#include "libcommon/io/reader.h"

typedef struct Watched {
    const char *path;
    Reader reader; /* its descriptor is -1 while the file cannot be had */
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

/* Takes over a reader that has been read to its end, or with NULL notes a file that failed. */
void watch_add(Watch *watch, const char *path, Reader *reader);

/* Returns when the writer or every file has gone, and frees all. */
void watch_run(Watch *watch);
