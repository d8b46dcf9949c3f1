/*
 * A pattern as a graph of states, with its repeats written out: what the DFA is built from and
 * what the matchers that find groups run.
 */
#pragma once

#include "libcommon/regex/syntax/pattern.h"

typedef enum {
    STEP_CHAR,     /* takes the character `value` */
    STEP_SET,      /* takes a character of sets[value] */
    STEP_ANY,      /* takes any character */
    STEP_ASSERT,   /* goes on at the places in `value`, above which it has its rank */
    STEP_PEEK,     /* goes on if nfa_peek() at the character gives `value` */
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
    /* For finding groups. Group n has the slots 2n and 2n + 1, and loops have those after. */
    NFA_CAPTURING,
} NfaKind;

typedef struct Nfa {
    NfaState *states;
    size_t count, capacity;
    uint32_t slot_count;
    uint32_t least_rank; /* no path has less */
} Nfa;

/* The caller frees `states`. */
Nfa nfa_build(const Pattern *pattern, NfaKind kind);

/* Some bits of a character's lowest byte, together with the mask that picked them. */
static inline uint32_t nfa_peek(uint32_t code, uint32_t mask)
{
    return mask << 8 | (code & mask);
}

/* For the three steps that take one character. */
static inline bool nfa_takes(const Pattern *pattern, const NfaState *state, uint32_t code)
{
    if (state->step == STEP_CHAR)
        return state->value == pattern_fold(pattern, code);
    return (REGEX_BACKREFS && state->step == STEP_ANY) ||
           charset_has(&pattern->sets[state->value], code);
}

enum { RANK_SHIFT = 16, MAX_RANK = UINT16_MAX, NO_RANK };
enum { ASSERTED_SLOT = 1 }; /* holds where the path last passed an assertion */

/*
 * Of the paths that give a match, GNU's tools look first at how they end. Best is one that passes
 * no assertion after its last character, as when (.*)(\.git|$) leaves the suffix to its second
 * group. Otherwise the first that it passes there counts, and the one that can be reached from
 * furthest left in the pattern wins. So each assertion has a rank, and a search for groups is
 * repeated with ever higher ones allowed.
 */
typedef struct Ending {
    size_t at;
    uint32_t allowed; /* the highest rank that may be passed there */
    uint32_t refused; /* the lowest that was turned back, or NO_RANK */
} Ending;

/* Whether a path goes on from a STEP_ASSERT. */
static inline bool nfa_passes(const Pattern *pattern, const NfaState *state, Text text, size_t at,
                              const size_t *slots, Ending *ending)
{
    if (!(state->value >> pattern_place(pattern, &(Subject){text, true, true}, at) & 1))
        return false;
    uint32_t rank = state->value >> RANK_SHIFT;
    if (at != ending->at || rank <= ending->allowed || slots[ASSERTED_SLOT] == at)
        return true;
    ending->refused = (uint32_t)min_size(ending->refused, rank);
    return false;
}

/* After a search that failed: allows the next rank, or returns false if that would not help. */
static inline bool ending_relent(Ending *ending)
{
    ending->allowed = ending->refused;
    ending->refused = NO_RANK;
    return ending->allowed != NO_RANK;
}
