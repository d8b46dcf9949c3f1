/*
 * Small functions that only work out a value, such as max() or abs(), are compiled where they are
 * called. Since they assign to nothing, each parameter can be just another name for its argument.
 */
#include "awk/compile/compiler.h"

enum { MOST_NODES = 64 };

/* Counts no further than `room`, and returns what is left of that. */
static int room_after(const Node *node, int room)
{
    bool allowed = node->kind <= NODE_BLOCK || node->kind == NODE_IF || node->kind == NODE_RETURN;
    room = allowed ? room - 1 : 0;
    for (const Node *child = node->child; child && room; child = child->next)
        room = room_after(child, room);
    return room;
}

void find_inline_functions(Compiler *c, const Node *items)
{
    /* These two look at what each use of a parameter finds in it. */
    bool watched = c->options->lint || c->names_tables;
    c->definitions = xcalloc(c->program->routine_count, sizeof(Node *));
    for (const Node *item = items; item && !watched; item = item->next)
        if (item->kind == NODE_FUNCTION && room_after(item->child, MOST_NODES) &&
            !has_effects(c, item->child))
            c->definitions[function_number(c, item->text)] = item;
}

void inline_call(Compiler *c, const Node *definition, size_t first, Slot result)
{
    Array *outer_parameters = c->parameters;
    c->parameters = array_new(ROLE_ARRAY, NULL);
    const Slot *argument = c->pending + first;
    for (const Node *parameter = definition->child->next; parameter; parameter = parameter->next)
        array_set_named(c->parameters, parameter->text, number_value(*argument++));
    c->pending_count = first;

    Label done = {0};
    c->on_return = &done;
    c->returned = result;
    const Node *last = definition->child->child;
    for (; last && (last->next || last->kind != NODE_RETURN || !last->child); last = last->next)
        statement(c, last);
    if (last)
        expression_into(c, last->child, result);
    else
        emit(c, OP_MOVE, result, c->unset, 0);
    bind_label(c, &done);

    c->on_return = NULL;
    array_free(c->parameters);
    c->parameters = outer_parameters;
}
