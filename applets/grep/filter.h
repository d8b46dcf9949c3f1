/* The globs of --include, --exclude and --exclude-dir. */
#pragma once

#include "libcommon/base/alloc.h"

/* Start from {0}. */
typedef struct Filter {
    struct Glob *last;
    Arena arena;
} Filter;

void filter_add(Filter *filter, Text glob, bool include);
void filter_free(Filter *filter);

/*
 * A glob may match all of `path`, or what follows any slash. The last that matches decides. If none
 * does, the answer is the opposite of what the first would have said.
 */
bool filter_admits(const Filter *filter, const char *path);
