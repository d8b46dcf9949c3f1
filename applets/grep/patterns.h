/* The patterns that the command line gives, and the one regex that they make. */
#pragma once

#include "libcommon/regex/regex.h"
#include "libcommon/text/buf.h"

/* Start from {0}. */
typedef struct PatternList {
    Buf lines; /* each ended by a newline */
    struct Source *sources;
    size_t source_count, source_capacity;
} PatternList;

void pattern_list_add(PatternList *list, const char *patterns);
void pattern_list_add_file(PatternList *list, const char *path);

/* Whether it has patterns and they are all empty. */
bool pattern_list_is_blank(const PatternList *list);

/*
 * Frees the list. Returns NULL if it has no patterns, as after -f with an empty file. Dies if any
 * are bad, having named each.
 */
Regex *pattern_list_compile(PatternList *list, unsigned flags);

/* Appends a file, and ends its last line if it does not. Dies if it cannot be read. */
void read_lines(const char *path, Buf *lines);
