/*
 * Perl's constructs in the nodes of pattern.h. Only this folder sees such a tree: the other engines
 * get what relax.h makes of it.
 *
 * A possessive repeat is an atomic group around a greedy one. \R and \Z are spelled out likewise.
 * A NODE_BACKREF has a child, which takes any character.
 */
#pragma once

#include "libcommon/regex/syntax/pattern.h"

/* The `value` of a NODE_GROUP that does not capture. The last two have no child. */
enum {
    GROUP_ATOMIC = 1 << 30,
    GROUP_AHEAD,
    GROUP_NOT_AHEAD,
    GROUP_BEHIND,
    GROUP_NOT_BEHIND,
    GROUP_KEEP,   /* \K */
    GROUP_RESUME, /* \G */
};

enum { REPEAT_GREEDY, REPEAT_LAZY }; /* the `value` of a NODE_REPEAT */

/* Case is ignored or not node by node. A NODE_CHAR or NODE_BACKREF has that in `min`. */
static inline bool node_ignores_case(const Node *node)
{
    return node->min;
}

/* Branches are siblings, and a group's child has none. So this starts a list in either case. */
static inline const Node *first_branch(const Node *group)
{
    return group->child->kind == NODE_CHOICE ? group->child->child : group->child;
}

/* How many characters a node can take. Neither number goes above UNBOUNDED. */
typedef struct Width {
    size_t least, most;
} Width;

Width node_width(const Node *node);

/* As pattern_parse(), for a tree of this kind. */
const char *perl_parse(Pattern *pattern, Text source, unsigned flags);
