/*
 * A parsed pattern: the one tree from which every engine works.
 *
 * The parser leaves nothing of the dialect in it. A character is a byte or, if the pattern is
 * `wide`, whatever utf8_decode() gives. Engines ask the functions here what a node accepts and
 * where an assertion holds, which is why they agree.
 */
#pragma once

#include "libcommon/base/alloc.h"
#include "libcommon/regex/syntax/flags.h"
#include "libcommon/text/charset.h"

enum {
    MAX_REPEAT = 32767,
    MAX_STATES = 1000000,
    UNBOUNDED = UINT16_MAX, /* the `max` of a star */
};

/* What lies on one side of a position. */
typedef enum { SIDE_OTHER, SIDE_EDGE, SIDE_NEWLINE, SIDE_WORD, SIDES } Side;

/* An assertion is the set of places where it holds: one bit for each pair of sides. */
#define AFTER(side)  (0xFu << SIDES * (side))
#define BEFORE(side) (0x1111u << (side))
#define AT_AN_EDGE   (AFTER(SIDE_EDGE) | BEFORE(SIDE_EDGE))
#define EVERYWHERE   0xFFFFu

static inline unsigned place_between(Side left, Side right)
{
    return (unsigned)left * SIDES + (unsigned)right;
}

typedef enum {
    NODE_CHAR,     /* the character `value`, folded if the pattern ignores case */
    NODE_SET,      /* a character of sets[value] */
    NODE_ASSERT,   /* nothing, at one of the places in `value` */
    NODE_BACKREF,  /* what group `value` matched */
    NODE_GROUP,    /* `child`, as group `value` */
    NODE_REPEAT,   /* `child`, from `min` to `max` times */
    NODE_SEQUENCE, /* `child` and then each of its siblings; there may be none */
    NODE_CHOICE,   /* `child` or one of its siblings */
} NodeKind;

typedef struct Node {
    struct Node *child, *sibling;
    NodeKind kind;
    uint32_t value;
    uint16_t min, max;
} Node;

typedef struct Pattern {
    const Node *root;
    CharSet *sets;
    size_t set_count, set_capacity;
    size_t source_len;
    size_t states; /* once repeats are expanded */
    uint32_t group_count;
    bool ignore_case;
    bool wide;       /* UTF-8 must be decoded: false too if only ASCII can ever match */
    bool sees_words; /* some assertion tells SIDE_WORD from SIDE_OTHER */
    bool sees_lines; /* likewise SIDE_NEWLINE */
    bool has_backrefs;
    bool has_ascii_words; /* no other character makes a SIDE_WORD */
    bool repeats_nothing; /* it had a repeat without an operand, which was dropped */
    uint8_t line_end;     /* the character that makes a SIDE_NEWLINE */
    Arena arena;
} Pattern;

/* Text to search. An end that is not the true end of the text is no SIDE_EDGE. */
typedef struct Subject {
    Text text;
    bool at_start, at_end;
} Subject;

/* OPEN: only more of the subject can tell, and no match starts before `match->start`. */
typedef enum { OUTCOME_MISS, OUTCOME_HIT, OUTCOME_OPEN } Outcome;

/* Fills a zeroed `pattern`, which must be freed either way. Returns NULL, or what is wrong. */
const char *pattern_parse(Pattern *pattern, Text source, unsigned flags);
void pattern_free(Pattern *pattern);

/* Every walk over the tree calls this on its way down. It dies if the stack is low. */
void pattern_check_stack(void);

static inline bool node_is_atom(const Node *node)
{
    return node->kind == NODE_CHAR || node->kind == NODE_SET;
}

/* Whether every path through `node` has an assertion that holds only within `places`. */
bool node_is_pinned(const Node *node, unsigned places);

static inline uint32_t pattern_fold(const Pattern *pattern, uint32_t code)
{
    return pattern->ignore_case ? char_fold(code) : code;
}

static inline bool pattern_is_wide(const Pattern *pattern)
{
    return ENABLE_UTF8 && pattern->wide;
}

bool pattern_accepts(const Pattern *pattern, const Node *atom, uint32_t code);

/* These read the character that starts or ends at `at`, and return its length. */
size_t pattern_char_at(const Pattern *pattern, Text text, size_t at, uint32_t *code);
size_t pattern_char_before(const Pattern *pattern, Text text, size_t at, uint32_t *code);

/* Sides that the pattern does not tell apart are all SIDE_OTHER. */
Side pattern_side_of(const Pattern *pattern, uint32_t code);
Side pattern_left_side(const Pattern *pattern, const Subject *subject, size_t at);
unsigned pattern_place(const Pattern *pattern, const Subject *subject, size_t at);
