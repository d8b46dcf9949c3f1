/*
 * An operand of tr: a row of characters, each at a position. It is kept as it was written, since
 * spelt out it may be as long as Unicode.
 */
#pragma once

#include "libcommon/base/base.h"

typedef enum PartKind {
    PART_RANGE,      /* a-z, or one character */
    PART_EQUIVALENT, /* [=c=] */
    PART_CLASS,      /* [:alpha:], which has positions only for its members in ASCII */
    PART_REPEAT,     /* [c*5] */
    PART_FILL,       /* [c*] */
} PartKind;

typedef struct Part {
    PartKind kind;
    uint32_t first;   /* character */
    unsigned classes; /* of libcommon/text/charset.h */
    uint64_t position, length;
} Part;

typedef struct Set {
    Part *parts;
    size_t count, capacity;
    uint64_t length;
    bool wide_classes; /* they reach beyond ASCII */
} Set;

/* Whether an operand, with its escapes decoded, is valid UTF-8. */
bool set_is_utf8(const char *operand);

/* Dies if the operand is malformed. The caller frees `parts`. */
Set set_parse(const char *operand, bool wide);

/* Stretches the part of the form [c*], if any, so that the set has this length. */
void set_fill(Set *set, uint64_t length);

/* The last part that holds `code` at a position below `limit`, which it stores; or NULL. */
const Part *set_find(const Set *set, uint32_t code, uint64_t limit, uint64_t *position);

/* The part at a position within the set, and the character there. */
const Part *set_part_at(const Set *set, uint64_t position);
uint32_t set_character_at(const Set *set, uint64_t position);
