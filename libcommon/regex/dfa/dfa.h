/*
 * A DFA that is built while it runs. It may use memory in proportion to its pattern, and beyond
 * that it borrows from a few megabytes that all DFAs share. When those run out, every borrower is
 * emptied and starts again.
 *
 * A state is the offset of its row in `cells`, and a row has a move for each column of bytes that
 * the pattern treats alike. A move is the next state, with two flags on top. An assertion may need
 * to see the next character, so a move tells of a match that ended just before its character.
 *
 * In a wide pattern the column of the high bytes is never filled in. Text that is not ASCII thus
 * leaves any inner loop through a test that it has to make anyway.
 */
#pragma once

#include "libcommon/regex/nfa/nfa.h"

#define MOVE_MATCHED ((uint32_t)1 << 30)
#define MOVE_DEAD    ((uint32_t)1 << 31) /* nothing further can match, and there is no next state */
#define MOVE_UNKNOWN UINT32_MAX

typedef enum {
    DFA_ANCHORED, /* matches that start where the run does */
    DFA_ANYWHERE, /* the match that ends first; the run must stop there */
    DFA_LEFTMOST, /* the last match reported is the leftmost-longest */
    DFA_SETTLING, /* what DFA_LEFTMOST turns into once it has a match */
    DFA_MODES
} DfaMode;

/* Every row ends with these columns, whose moves are for their flags alone. */
typedef enum {
    DFA_TEXT_ENDS,
    DFA_TEXT_PAUSES, /* dead only if it does not matter what follows */
    DFA_ENDINGS
} DfaEnding;

/* Moves on multibyte characters are too many for columns. They share a table, and may collide. */
typedef struct WideMove {
    uint32_t state, code, move;
} WideMove;

typedef struct Dfa {
    uint32_t *cells;
    uint32_t starts[DFA_MODES][SIDES];
    uint32_t byte_columns;
    uint8_t column_of[BYTE_END];
    WideMove *wide_moves; /* NULL until there is one */
    size_t wide_mask;     /* one less than their number */
    size_t moves_made;

    /* The rest belongs to dfa.c. */
    const Pattern *pattern;
    Nfa nfa;
    bool backward;
    size_t used, capacity; /* of cells */
    size_t own, borrowed;  /* in cells too: what it may still use of its own, and its debt */
    struct Dfa *next_borrower;
    size_t wide_misses;
    uint32_t *index; /* hashes the states */
    size_t index_size, state_count;
    size_t flushes;
    struct Visit *visits; /* for each NFA state */
    uint32_t round;
    uint32_t *pending, *threads;
} Dfa;

/* What all DFAs have borrowed. Whoever drops them without dfa_free() must clear this. */
typedef struct DfaLoans {
    Dfa *borrowers;
    size_t cells;
} DfaLoans;

extern DfaLoans dfa_loans;

Dfa *dfa_new(const Pattern *pattern, NfaKind kind);
void dfa_free(Dfa *dfa);

/* A move, and the length of its character. */
typedef struct Stride {
    uint32_t move, len;
} Stride;

/* These may move `cells`, and void every state, of any DFA, but the one that they return. */
uint32_t dfa_build_start(Dfa *dfa, DfaMode mode, Side behind);
uint32_t dfa_build_ending(Dfa *dfa, uint32_t state, DfaEnding ending);
uint32_t dfa_move(Dfa *dfa, uint32_t state, uint32_t code);
Stride dfa_stride(Dfa *dfa, uint32_t state, Text text, size_t at); /* in the DFA's direction */

static inline uint32_t dfa_start(Dfa *dfa, DfaMode mode, Side behind)
{
    uint32_t state = dfa->starts[mode][behind];
    return likely(state != MOVE_UNKNOWN) ? state : dfa_build_start(dfa, mode, behind);
}

static inline WideMove *dfa_wide_slot(const Dfa *dfa, uint32_t state, uint32_t code)
{
    return &dfa->wide_moves[(9 * state + code) & dfa->wide_mask];
}

static inline uint32_t dfa_known_wide_move(const Dfa *dfa, uint32_t state, uint32_t code)
{
    if (!dfa->wide_moves)
        return MOVE_UNKNOWN;
    const WideMove *slot = dfa_wide_slot(dfa, state, code);
    return slot->state == state && slot->code == code ? slot->move : MOVE_UNKNOWN;
}

static inline uint32_t dfa_ending(Dfa *dfa, uint32_t state, DfaEnding ending)
{
    uint32_t move = dfa->cells[state + dfa->byte_columns + ending];
    return likely(move != MOVE_UNKNOWN) ? move : dfa_build_ending(dfa, state, ending);
}
