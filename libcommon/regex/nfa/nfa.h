/*
 * A pattern as a graph of states, with its repeats written out: what the DFA is built from and
 * what the backtracker runs.
 */
#pragma once

#include "libcommon/regex/syntax/pattern.h"

typedef enum {
    STEP_CHAR,     /* takes the character `value` */
    STEP_SET,      /* takes a character of sets[value] */
    STEP_ANY,      /* takes any character */
    STEP_ASSERT,   /* goes on at the places in `value` */
    STEP_JUMP,     /* goes on */
    STEP_STAR,     /* the same, to an atom that leads straight back here */
    STEP_SAVE,     /* stores the position in slot `value` */
    STEP_PROGRESS, /* goes on unless the position is still that in slot `value` */
    STEP_BACKREF,  /* takes what group `value` took */
    STEP_ACCEPT,
} Step;

typedef struct NfaState {
    Step step;
    uint32_t value;
    uint32_t next;  /* where the step leads */
    uint32_t other; /* a second choice, tried instead of the step; or NFA_NONE */
} NfaState;

enum { NFA_NONE, NFA_ACCEPT, NFA_START };

typedef enum {
    /*
     * For a DFA. These have no slots and keep no order among choices, and a back-reference stands
     * for any text.
     */
    NFA_FORWARD,
    NFA_BACKWARD,
    /* For the backtracker. Group n has the slots 2n and 2n + 1, and loops have those after. */
    NFA_CAPTURING,
} NfaKind;

typedef struct Nfa {
    NfaState *states;
    size_t count, capacity;
    uint32_t slot_count;
} Nfa;

/* The caller frees `states`. */
Nfa nfa_build(const Pattern *pattern, NfaKind kind);

/* For the three steps that take one character. */
static inline bool nfa_takes(const Pattern *pattern, const NfaState *state, uint32_t code)
{
    if (state->step == STEP_CHAR)
        return state->value == pattern_fold(pattern, code);
    return state->step == STEP_ANY || charset_has(&pattern->sets[state->value], code);
}
