/*
 * An instruction reads a variable when it runs, not where the variable stands in the text. That
 * saves copying, but in x + x++ the first x must be copied after all. These find such cases.
 */
#include "awk/compile/compiler.h"
#include "libcommon/base/diag.h"

static bool call_has_effects(const Compiler *c, const Node *call)
{
    const Builtin *builtin = called_builtin(c, call);
    return !builtin || builtin == &builtins[BUILTIN_close] || strpbrk(builtin->parameters, "at");
}

bool has_effects(const Compiler *c, const Node *node)
{
    switch (node->kind) {
    case NODE_ASSIGN:
    case NODE_PRE_STEP:
    case NODE_POST_STEP:
    case NODE_GETLINE:
    case NODE_INDIRECT:
        return true;
    default:
        if (stack_is_low() || (node->kind == NODE_CALL && call_has_effects(c, node)))
            return true;
        for (const Node *child = node->child; child; child = child->next)
            if (has_effects(c, child))
                return true;
        return false;
    }
}

const Node *last_with_effects(const Compiler *c, const Node *first)
{
    const Node *last = NULL;
    for (const Node *node = first; node; node = node->next)
        if (has_effects(c, node))
            last = node;
    return last;
}

Slot snapshot(Compiler *c, Slot slot)
{
    if (!is_variable(c, slot))
        return slot;
    Slot copy = new_temporary(c);
    emit(c, OP_MOVE, copy, slot, 0);
    return copy;
}

Slot kept_across(Compiler *c, Slot slot, const Node *later)
{
    return is_variable(c, slot) && has_effects(c, later) ? snapshot(c, slot) : slot;
}
