/*
 * What regcomp and regexec are given: a pattern and a subject, both rewritten in symbols.
 *
 * A symbol is one byte, never NUL, and stands for all the characters that the pattern treats alike.
 * A place where an assertion holds is marked in the subject by symbols of its own, which the
 * assertion then takes like characters. So libc sees only brackets, groups and the operators
 * | * + ? in the C locale, and those mean the same everywhere.
 */
#pragma once

#include "libcommon/regex/syntax/pattern.h"

enum {
    FIRST_MARK = 1,                        /* plus the place */
    WILDCARD = FIRST_MARK + SIDES * SIDES, /* text not yet seen, which everything takes */
    FIRST_LETTER,
};

typedef struct Alphabet {
    unsigned end;               /* of the letters in use, which start at FIRST_LETTER */
    uint32_t samples[BYTE_END]; /* a character that each letter stands for */
} Alphabet;

/* These are never used as symbols, so that any symbol can stand anywhere in brackets. */
static inline bool is_bracket_syntax(unsigned symbol)
{
    return symbol == '-' || symbol == '[' || symbol == ']' || symbol == '^';
}

/* Adds a letter if it has to. */
uint8_t alphabet_letter(Alphabet *alphabet, const Pattern *pattern, uint32_t code);

/* What a subject needs for the sake of a pattern. */
typedef struct Needs {
    unsigned places;  /* where to put marks */
    size_t marks;     /* how many at each: the most assertions that can meet there */
    size_t wildcards; /* enough to finish any match that has begun */
} Needs;

Needs translation_needs(const Node *node);

/*
 * regcomp takes memory by the square of the branches in a choice. So a pattern with a very wide one
 * is translated in parts, each with some of those branches. Start from {0}, with the first three
 * members set.
 */
typedef struct Translator {
    const Pattern *pattern;
    const Alphabet *alphabet;
    unsigned marked_places;

    const Node *wide_choice;
    const Node *next_branch; /* of that choice; NULL once there are no more parts */

    /* About the latest part. The caller frees the first two. */
    Buf source;
    uint32_t *owners; /* for each of its groups, the pattern's group that it is a copy of, or 0 */
    size_t group_count, owner_capacity;
} Translator;

/*
 * Makes `source` the extended regex for the next part. It takes one symbol more than the pattern
 * does: given two ways to finish at one place, musl may prefer them to a match further left.
 */
void translate_part(Translator *translator);
