/* A few bytes that every match must contain, with a set of bytes allowed at each position. */
#pragma once

#include "libcommon/regex/syntax/pattern.h"

enum {
    WINDOW_MAX = 31,
    WINDOW_TAIL = WINDOW_MAX, /* as a position: what may follow any number of times */
    STRANDS = 8,
    ALL_STRANDS = STRANDS,
};

typedef struct Window {
    size_t len; /* may be 0 */
    bool has_tail;
    bool is_whole;   /* the matches are exactly the window and its tail */
    bool is_run;     /* and moreover its one position allows what the tail does */
    size_t branches; /* of the first choice that it meets, or 0 */
    uint32_t allowed[WINDOW_TAIL + 1][BITMAP_WORDS];
} Window;

/*
 * For the start of `items`: the root, or the rest of a sequence that every match passes through.
 *
 * The branches of the first choice are dealt out among the strands, as many of those as it takes.
 * Each strand has a window of its own, which is stricter than that of all, and may be longer.
 */
void window_trace(Window *window, const Pattern *pattern, const Node *items, size_t strand);

/*
 * Fills `bitmap` with every byte that a match can have before it first comes to `items`. If those
 * are no part of the tree, that is every byte that it can have at all.
 */
void window_approach(uint32_t *bitmap, const Pattern *pattern, const Node *items);
