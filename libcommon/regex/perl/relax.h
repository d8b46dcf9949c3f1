/* From Perl's tree to a regular one, so that sieves and the DFA can go ahead of backtracking. */
#pragma once

#include "libcommon/regex/perl/tree.h"

typedef struct Relaxed {
    const Node *tree; /* Perl's, to be run */
    size_t lead_in;   /* it starts so many characters before the pattern as written would */
    bool is_exact;    /* the regular tree matches no subject that Perl's does not */
} Relaxed;

/* Gives the pattern a regular tree that matches from wherever the one returned does. */
Relaxed perl_relax(Pattern *pattern);
