#include "libcommon/regex/perl/tree.h"

static Width capped(size_t least, size_t most)
{
    return (Width){min_size(least, UNBOUNDED), min_size(most, UNBOUNDED)};
}

Width node_width(const Node *node)
{
    if (node_is_atom(node))
        return (Width){1, 1};
    if (node->kind == NODE_BACKREF)
        return (Width){0, UNBOUNDED};
    if (node->kind == NODE_GROUP && node->value > GROUP_ATOMIC)
        return (Width){0, 0};
    pattern_check_stack();
    Width all = {node->kind == NODE_CHOICE ? UNBOUNDED : 0, 0};
    for (const Node *child = node->child; child; child = child->sibling) {
        Width one = node_width(child);
        if (node->kind == NODE_CHOICE)
            all = (Width){min_size(all.least, one.least), max_size(all.most, one.most)};
        else
            all = capped(all.least + one.least, all.most + one.most);
    }
    return node->kind == NODE_REPEAT ? capped(all.least * node->min, all.most * node->max) : all;
}
