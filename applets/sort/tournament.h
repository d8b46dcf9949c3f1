/* One pass of a merge. The sources' next lines meet in pairs, and the winners in pairs again. */
#pragma once

#include "applets/sort/runs.h"

typedef struct Source {
    Line line;
    uint64_t lead; /* orders lines as far as their first bytes do */
    bool ended;
    const char *path; /* of an input, or NULL for a run */
    Run *run;
    Reader reader;
    Buf key;
} Source;

/*
 * Writes the lines of `count` open sources, of equal ones the earlier source's first, and closes
 * them. Returns the length of the longest.
 */
size_t tournament_play(Settings *settings, Source *sources, size_t count, Writer *out);
