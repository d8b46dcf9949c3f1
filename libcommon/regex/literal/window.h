/* A few bytes that every match must contain, with a set of bytes allowed at each position. */
#pragma once

#include "libcommon/regex/syntax/pattern.h"

enum {
    WINDOW_MAX = 31,
    WINDOW_TAIL = WINDOW_MAX, /* as a position: what may follow any number of times */
};

typedef struct Window {
    size_t len; /* may be 0 */
    bool has_tail;
    bool is_whole; /* the matches are exactly the window and its tail */
    bool is_run;   /* and moreover its one position allows what the tail does */
    uint32_t allowed[WINDOW_TAIL + 1][BITMAP_WORDS];
} Window;

/* For the start of `items`: the root, or the rest of a sequence that every match passes through. */
void window_trace(Window *window, const Pattern *pattern, const Node *items);
