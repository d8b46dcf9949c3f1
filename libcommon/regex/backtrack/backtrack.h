/* A matcher that tries one path at a time, and so knows where each group begins and ends. */
#pragma once

#include "libcommon/regex/nfa/nfa.h"

typedef struct Backtracker Backtracker;

/* `nfa` is the pattern's NFA_CAPTURING, whose states it borrows. */
Backtracker *backtracker_new(const Pattern *pattern, Nfa nfa);
void backtracker_free(Backtracker *backtracker);

/* As regex_capture(), but may decline a long job if the pattern has no back-reference. */
bool backtracker_capture(Backtracker *backtracker, Text text, Span *groups, size_t count);

/* As regex_find(), for a pattern with back-references. With `any_end`, not for the longest. */
bool backtracker_find(Backtracker *backtracker, Text text, size_t from, bool any_end, Span *match);
