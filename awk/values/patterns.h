/*
 * Compiled regexes, found by their text. A program's constants stay. The rest come and go, within a
 * budget of a few megabytes that grows only for a program which keeps asking for them again.
 */
#pragma once

#include "awk/values/convert.h"
#include "libcommon/regex/regex.h"

typedef struct Pattern {
    Str *source;
    Regex *regex[2]; /* heeding and ignoring case; each is compiled when first needed */
    size_t weight;   /* of those */
} Pattern;

typedef struct Patterns {
    Pattern *list;
    size_t count, capacity;
    size_t constants;   /* these come first */
    Array *by_source;   /* to a place in the list */
    size_t weight;      /* of the rest */
    unsigned doublings; /* of the budget */
    uint32_t victim, evictions;
    uint32_t watched; /* the hash of a source that was evicted */
    bool ignore_case, no_gnu_operators;
} Patterns;

/* Compiles a constant before the program runs. Returns why it is bad, or NULL. */
const char *pattern_add_constant(Patterns *patterns, Str *source);

/* Follows IGNORECASE, and dies on a bad regex. The result lasts until the next call. */
Regex *pattern_look_up(Patterns *patterns, Str *source);
Regex *pattern_from_other(Patterns *patterns, Converter *conv, Value *holder);

/* pattern_look_up(), with a short cut for the very string that was compiled. */
static ALWAYS_INLINE Regex *pattern_of(Patterns *patterns, Str *source)
{
    if (likely(source->memo_kind == MEMO_PATTERN)) {
        const Pattern *pattern = &patterns->list[source->memo];
        bool ignore_case = ENABLE_AWK_GNU && patterns->ignore_case;
        if (likely(pattern->source == source && pattern->regex[ignore_case]))
            return pattern->regex[ignore_case];
    }
    return pattern_look_up(patterns, source);
}

void patterns_free(Patterns *patterns);
