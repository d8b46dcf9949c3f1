/* Making the nodes of a tree, within the limits: what POSIX's syntax and Perl's have in common. */
#pragma once

#include "libcommon/regex/syntax/parser.h"

#define WORD_START (BEFORE(SIDE_WORD) & ~AFTER(SIDE_WORD))
#define WORD_END   (AFTER(SIDE_WORD) & ~BEFORE(SIDE_WORD))

typedef struct Bounds {
    unsigned min, max;
} Bounds;

static inline Parser parser_for(Pattern *pattern, Text source, unsigned flags)
{
    pattern->source_len = source.len;
    /* The limit is on what repeats multiply. A pattern that is merely long may have its due. */
    return (Parser){.pattern = pattern, .flags = flags, .state_limit = MAX_STATES + 2 * source.len};
}

/* Enters a group. The caller takes one from `depth` on leaving it. */
void parser_descend(Parser *parser);

/* A number that is too large reads as one more than MAX_REPEAT. */
unsigned parser_take_count(Parser *parser, unsigned if_absent);
void parser_check_bounds(Parser *parser, Bounds bounds);

Node *build_node(Parser *parser, NodeKind kind, uint32_t value, Node *child);
Node *build_list(Parser *parser, NodeKind kind, Node *first); /* a list of one is that one */
Node *build_char(Parser *parser, uint32_t code);
Node *build_set(Parser *parser, CharSet *set, bool negated);
Node *build_assertion(Parser *parser, unsigned places);
Node *build_word_assertion(Parser *parser, unsigned places);

/* `states_before` is what parser->states was before `body` was read. */
Node *build_repeat(Parser *parser, Node *body, Bounds bounds, size_t states_before);

/* Makes the whole tree, from a source that is one line unless it is a REGEX_LIST. */
void build_root(Parser *parser, Text source, Node *(*parse_line)(Parser *));
