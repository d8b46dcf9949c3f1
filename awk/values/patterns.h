/* Compiled regexes, found by their text. A program's constants stay; the rest come and go. */
#pragma once

#include "awk/values/array.h"
#include "libcommon/regex/regex.h"

typedef struct Pattern {
    Str *source;
    Regex *regex[2]; /* heeding and ignoring case; each is compiled when first needed */
} Pattern;

typedef struct Patterns {
    Pattern *list;
    size_t count, capacity;
    size_t constants; /* these come first */
    Array *by_source; /* to a place in the list */
    uint32_t victim;
} Patterns;

/* Compiles a constant before the program runs. Returns why it is bad, or NULL. */
const char *pattern_add_constant(Runtime *rt, Str *source);

/* Follows IGNORECASE, and dies on a bad regex. The result lasts until the next call. */
Regex *pattern_look_up(Runtime *rt, Str *source);
Regex *pattern_from_other(Runtime *rt, Value *holder);

void patterns_free(Patterns *patterns);
