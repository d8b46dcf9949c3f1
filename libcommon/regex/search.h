/* Searching with DFAs and sieves. A back-reference is taken to match any text. */
#pragma once

#include "libcommon/regex/dfa.h"
#include "libcommon/regex/sieve.h"

typedef struct Searcher {
    const Pattern *pattern;
    Sieve *lead;   /* finds where a match may start; may be NULL */
    Sieve *filter; /* finds something rarer that a match must contain; may be NULL */
    bool starts_at_edge, ends_at_edge;
    Dfa *forward, *backward; /* made on first need */
} Searcher;

void searcher_init(Searcher *searcher, const Pattern *pattern);
void searcher_free(Searcher *searcher);

bool searcher_test(Searcher *searcher, Text text);
Outcome searcher_find(Searcher *searcher, const Subject *subject, size_t from, Span *match);
