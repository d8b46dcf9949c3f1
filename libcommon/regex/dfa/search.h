/* Searching with DFAs and sieves. A back-reference is taken to match any text. */
#pragma once

#include "libcommon/regex/dfa/dfa.h"
#include "libcommon/regex/literal/sieve.h"

typedef struct Searcher {
    const Pattern *pattern;
    Sieve *lead;         /* finds where a match may start; may be NULL */
    Sieve *filter;       /* finds something rarer that a match must contain; may be NULL */
    bool starts_at_edge; /* every match does */
    bool touches_edge;   /* otherwise, every match starts at one or ends at one */
    bool uses_filter;
    bool tries_first;        /* a search can begin with a try, which needs no look behind */
    size_t debt;             /* what tests have lately wasted on tries, less what they saved */
    size_t bonus;            /* what tries may waste for free */
    Dfa *forward, *backward; /* made on first need */
} Searcher;

void searcher_init(Searcher *searcher, const Pattern *pattern);
void searcher_free(Searcher *searcher);

bool searcher_test(Searcher *searcher, Text text);
bool searcher_find(Searcher *searcher, Text text, size_t from, Span *match);
Outcome searcher_find_in(Searcher *searcher, const Subject *subject, size_t from, Span *match);
