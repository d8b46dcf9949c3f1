/*
 * What a DFA cannot check is left out, which can only let more through. But the text that picks out
 * a line is often in a lookaround at one end, as in (?<=port=)\d+, and those two are kept.
 */
#include "libcommon/regex/perl/relax.h"

typedef struct Relaxer {
    Pattern *pattern;
    bool is_exact;
    bool minds_case, ignores_case; /* of some letter */
} Relaxer;

static Node *new_node(Pattern *pattern, Node model)
{
    Node *node = arena_alloc(&pattern->arena, sizeof *node);
    *node = model;
    return node;
}

static bool is_group(const Node *node, uint32_t kind)
{
    return node->kind == NODE_GROUP && node->value == kind;
}

/* Turns (?<=x)y into (?>x)\Ky, which starts with something to search for. */
static Relaxed lead_with_lookbehind(Pattern *pattern)
{
    const Node *root = pattern->root, *first = root->kind == NODE_SEQUENCE ? root->child : NULL;
    if (!first || !is_group(first, GROUP_BEHIND))
        return (Relaxed){.tree = root};
    Width width = node_width(first->child);
    if (width.least != width.most)
        return (Relaxed){.tree = root};
    Node *keep = new_node(pattern, (Node){NULL, first->sibling, NODE_GROUP, .value = GROUP_KEEP});
    Node *lead = new_node(pattern, (Node){first->child, keep, NODE_GROUP, .value = GROUP_ATOMIC});
    return (Relaxed){new_node(pattern, (Node){lead, .kind = NODE_SEQUENCE}), .lead_in = width.most};
}

/* Whether it makes no difference that this is atomic: every way through it ends at one place. */
static bool has_one_width(const Node *node)
{
    Width width = node_width(node);
    return width.least == width.most && width.most < UNBOUNDED;
}

/* What stands in for a group, or NULL for nothing. With `is_last`, the pattern ends there. */
static const Node *inside_of(Relaxer *relaxer, const Node *group, bool is_last)
{
    if (group->value < GROUP_ATOMIC || group->value == GROUP_KEEP ||
        (group->value == GROUP_AHEAD && is_last))
        return group->child;
    if (group->value == GROUP_ATOMIC) {
        relaxer->is_exact &= is_last || has_one_width(group);
        return group->child;
    }
    relaxer->is_exact = false;
    return NULL;
}

static void note_case(Relaxer *relaxer, const Node *letter)
{
    uint32_t cases[MAX_CASES];
    if (char_cases(char_fold(letter->value), cases) > 1)
        *(node_ignores_case(letter) ? &relaxer->ignores_case : &relaxer->minds_case) = true;
}

static Node *relax(Relaxer *relaxer, const Node *node, bool is_last);

/* Adds to a sequence. Inner ones are merged into it, since the sieves look at neighbours. */
static Node **append(Relaxer *relaxer, Node **link, const Node *node, bool is_last)
{
    pattern_check_stack();
    while (node && node->kind == NODE_GROUP)
        node = inside_of(relaxer, node, is_last);
    if (!node)
        return link;
    if (node->kind == NODE_SEQUENCE) {
        for (const Node *item = node->child; item; item = item->sibling)
            link = append(relaxer, link, item, is_last && !item->sibling);
        return link;
    }
    Node *copy = *link = new_node(relaxer->pattern, (Node){.kind = node->kind});
    if (node->kind == NODE_REPEAT) {
        copy->min = node->min;
        copy->max = node->max;
    } else if (node->kind == NODE_BACKREF) { /* its group may be among what is left out */
        copy->kind = NODE_REPEAT;
        copy->max = UNBOUNDED;
    } else {
        copy->value = node->value;
    }
    if (node->kind == NODE_CHAR)
        note_case(relaxer, node);
    link = &copy->child;
    for (const Node *child = node->child; child; child = child->sibling, link = &(*link)->sibling)
        *link = relax(relaxer, child, is_last && node->kind == NODE_CHOICE);
    return &copy->sibling;
}

static Node *relax(Relaxer *relaxer, const Node *node, bool is_last)
{
    Node *first = NULL;
    append(relaxer, &first, node, is_last);
    if (first && !first->sibling)
        return first;
    return new_node(relaxer->pattern, (Node){first, .kind = NODE_SEQUENCE});
}

static void fold_chars(Node *node)
{
    pattern_check_stack();
    if (node->kind == NODE_CHAR)
        node->value = char_fold(node->value);
    for (Node *child = node->child; child; child = child->sibling)
        fold_chars(child);
}

Relaxed perl_relax(Pattern *pattern)
{
    Relaxed relaxed = lead_with_lookbehind(pattern);
    Relaxer relaxer = {pattern, .is_exact = !pattern->has_backrefs};
    Node *root = relax(&relaxer, relaxed.tree, true);
    /* The other engines ignore case everywhere or nowhere. */
    pattern->ignore_case = relaxer.ignores_case;
    if (pattern->ignore_case)
        fold_chars(root);
    pattern->root = root;
    relaxed.is_exact = relaxer.is_exact && !(relaxer.ignores_case && relaxer.minds_case);
    return relaxed;
}
