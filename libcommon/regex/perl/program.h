/* Perl's tree as instructions for a backtracking machine. */
#pragma once

#include "libcommon/regex/perl/tree.h"

/* Unless it says otherwise, an instruction goes on to the next. */
typedef enum {
    OP_ATOM, /* takes a character that `node` accepts */
    OP_RUN,  /* takes as many as `node` allows of the OP_ATOM that follows, and goes past that */
    OP_LAZY_RUN, /* likewise, as few */
    OP_BACKREF,  /* takes what the group of `node` did */
    OP_BACK,     /* steps `value` characters back */
    OP_ASSERT,   /* fails except at the places in `value` */
    OP_RESUME,   /* fails except where the search began */
    OP_JUMP,     /* goes to `value` */
    OP_FORK,     /* goes on, and if that fails to `value` */
    OP_LEAP,     /* goes to `value`, and if that fails on */
    OP_GLIDE,    /* takes the bytes in `glide`: each is a whole round of its loop, with no choice */
    OP_SAVE,     /* stores the position in slot `value` */
    OP_CLOSE,    /* completes the group whose slots start at `value` */
    OP_IF_IDLE,  /* skips the next instruction if the position is that in slot `value` */
    OP_ENTER,    /* notes the choices that are open in slot `value`, and the position after it */
    OP_CUT,      /* drops the choices made since that OP_ENTER */
    OP_REWIND,   /* likewise, and returns to its position */
    OP_REJECT,   /* likewise, and fails */
    OP_MATCH,
} Opcode;

/* Slot 0 is where the match starts. Group n has these, from n * GROUP_SLOTS. */
enum { SLOT_START, SLOT_END, SLOT_OPENED, GROUP_SLOTS };

enum { END_OF_TEXT = BYTE_END }; /* as a byte */

typedef struct Op {
    Opcode code;
    uint32_t value;
    const Node *node;
    /* The bytes at which a path from here can get anywhere. Most choices are settled by these. */
    uint32_t first[BITMAP_WORDS + 1];

    uint32_t glide[ASCII_END / 32];
    bool is_bytewise;  /* of an OP_ATOM: `first` is right for every byte of a character */
    bool is_ambiguous; /* of a run or a fork: some byte leaves both ways open */
    int16_t only;      /* the one byte in `first`, if that is ASCII, or -1 */
    int16_t stop;      /* of a bytewise OP_ATOM: the only byte that it refuses, or -1 */
} Op;

typedef struct Program {
    const Pattern *pattern; /* for its sets and its width of character */
    Op *ops;
    size_t count, capacity;
    uint32_t slot_count;
    bool finds_longest; /* the first match from any place is the longest, as POSIX would have it */
} Program;

/* The caller frees `ops`. */
Program program_compile(const Pattern *pattern, const Node *tree);
