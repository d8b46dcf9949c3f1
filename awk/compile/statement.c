/* Statements. Loops test at the bottom, so that each turn takes one jump. */
#include "awk/compile/compiler.h"

static void statements(Compiler *c, const Node *first)
{
    for (const Node *node = first; node; node = node->next)
        statement(c, node);
}

static void expression_statement(Compiler *c, const Node *node)
{
    if (node->kind == NODE_ASSIGN || node->kind == NODE_PRE_STEP || node->kind == NODE_POST_STEP) {
        assignment(c, node, false);
        return;
    }
    Slot value = expression(c, node, ANYWHERE);
    if (node->kind == NODE_VARIABLE) /* a mere mention makes it a scalar */
        snapshot(c, value);
}

static NOINLINE void print(Compiler *c, const Node *node)
{
    static const uint8_t kinds[] = {
        [REDIRECT_FILE] = STREAM_TO_FILE,
        [REDIRECT_APPEND] = STREAM_APPEND,
        [REDIRECT_PIPE] = STREAM_TO_COMMAND,
        [REDIRECT_COPROCESS] = STREAM_COPROCESS,
    };
    const Node *destination = node->child, *first = destination->next;
    Slot name = 0;
    if (!is_empty(destination)) {
        name = expression(c, destination, ANYWHERE);
        name = last_with_effects(c, first) ? snapshot(c, name) : name;
    }
    bool prints_record =
        node->kind == NODE_PRINT && (!first || (is_whole_record(first) && !first->next));
    size_t list = c->pending_count;
    if (!prints_record)
        push_expressions(c, first);

    c->place = node->place;
    if (!is_empty(destination))
        emit_with(c, OP_REDIRECT, kinds[node->redirect], name, 0, 0);
    if (prints_record)
        emit(c, OP_PRINT_RECORD, 0, 0, 0);
    else
        emit_list(c, node->kind == NODE_PRINT || !first ? OP_PRINT : OP_PRINTF, 0, 0, list);
}

static NOINLINE void if_chain(Compiler *c, const Node *node)
{
    Label done = {0};
    const Node *branch = node->child;
    for (; branch && branch->next; branch = branch->next->next) {
        Label otherwise = {0};
        jump_if(c, branch, false, &otherwise);
        statement(c, branch->next);
        if (branch->next->next)
            jump_to(c, &done);
        bind_label(c, &otherwise);
    }
    if (branch)
        statement(c, branch);
    bind_label(c, &done);
}

typedef struct Loop {
    Label top, next, done;
} Loop;

static void loop_body(Compiler *c, Loop *loop, const Node *body)
{
    Label *outer_break = c->on_break, *outer_continue = c->on_continue;
    c->on_break = &loop->done;
    c->on_continue = &loop->next;
    statement(c, body);
    c->on_break = outer_break;
    c->on_continue = outer_continue;
    bind_label(c, &loop->next);
}

static NOINLINE void for_loop(Compiler *c, const Node *node)
{
    const Node *start = node->child, *condition = start->next, *step = condition->next;
    Loop loop = {0};
    Label test = {0};
    statement(c, start);
    jump_to(c, &test);
    bind_label(c, &loop.top);
    loop_body(c, &loop, step->next);
    statement(c, step);
    bind_label(c, &test);
    jump_if(c, condition, true, &loop.top);
    bind_label(c, &loop.done);
}

static NOINLINE void do_loop(Compiler *c, const Node *node)
{
    Loop loop = {0};
    bind_label(c, &loop.top);
    loop_body(c, &loop, node->child);
    jump_if(c, node->child->next, true, &loop.top);
    bind_label(c, &loop.done);
}

/* It walks the keys that there were at the start, so the body may do as it likes. */
static NOINLINE void for_in_loop(Compiler *c, const Node *node)
{
    const Node *array = node->child->next;
    Target variable = prepare_target(c, node->child);
    Slot keys = new_temporary(c);
    Slot walked = array_expression(c, array);
    guard_table(c, TABLE_READ_ALL, walked, walked);
    emit(c, OP_KEYS, keys, walked, 0);
    Slot key = is_plain_variable(variable) ? variable.slot : new_temporary(c);

    Loop loop = {0};
    jump_to(c, &loop.next);
    bind_label(c, &loop.top);
    store_target(c, variable, key);
    loop_body(c, &loop, array->next);
    c->place = node->place;
    emit_jump(c, OP_NEXT_KEY, 0, key, keys, &loop.top);
    bind_label(c, &loop.done);
    emit(c, OP_DISCARD, keys, 0, 0);
}

static void jump_to_case(Compiler *c, Slot value, const Node *constant, Label *label)
{
    if (constant->kind == NODE_REGEX || constant->kind == NODE_TYPED_REGEX)
        emit_jump(c, OP_IF_MATCH, true, value, regex_constant(c, constant), label);
    else
        emit_jump(c, OP_IF_EQUAL, 0, value, expression(c, constant, ANYWHERE), label);
}

static NOINLINE void switch_statement(Compiler *c, const Node *node)
{
    const Node *cases = node->child->next;
    size_t count = 0;
    for (const Node *arm = cases; arm; arm = arm->next)
        count++;
    Label *labels = xcalloc(count + 1, sizeof *labels), *done = &labels[count];
    Label *label = labels, *otherwise = done, *outer_break = c->on_break;

    Slot value = expression(c, node->child, ANYWHERE);
    for (const Node *arm = cases; arm; arm = arm->next, label++) {
        if (is_empty(arm->child))
            otherwise = label;
        else
            jump_to_case(c, value, arm->child, label);
    }
    jump_to(c, otherwise);

    c->on_break = done;
    label = labels;
    for (const Node *arm = cases; arm; arm = arm->next) {
        bind_label(c, label++);
        statements(c, arm->child->next);
    }
    c->on_break = outer_break;
    bind_label(c, done);
    free(labels);
}

static void delete_statement(Compiler *c, const Node *node)
{
    if (node->kind == NODE_VARIABLE) {
        Slot array = array_expression(c, node);
        guard_table(c, TABLE_DELETE, array, array);
        emit(c, OP_CLEAR, array, 0, 0);
    } else {
        Target element = prepare_target(c, node);
        guard_table(c, TABLE_DELETE, element.slot, element.key);
        emit(c, OP_DELETE, element.slot, element.key, 0);
    }
}

/* Each branch of a conditional returns for itself, which saves a move and a jump. */
static NOINLINE void return_statement(Compiler *c, const Node *value)
{
    if (value && value->kind == NODE_CONDITIONAL) {
        for (value = value->child; value->next; value = value->next->next) {
            Label otherwise = {0};
            Slot mark = c->next_temporary;
            jump_if(c, value, false, &otherwise);
            emit(c, OP_RETURN, expression(c, value->next, ANYWHERE), 0, 0);
            bind_label(c, &otherwise);
            c->next_temporary = mark;
        }
    }
    emit(c, OP_RETURN, value ? expression(c, value, ANYWHERE) : c->unset, 0, 0);
}

static void inline_return(Compiler *c, const Node *value)
{
    if (value)
        expression_into(c, value, c->returned);
    else
        emit(c, OP_MOVE, c->returned, c->unset, 0);
    jump_to(c, c->on_return);
}

static void stop(Compiler *c, Outcome outcome)
{
    emit_with(c, OP_STOP, outcome, 0, 0, 0);
}

static void next_statement(Compiler *c)
{
    /* A walk that is left behind would make its array pay for each change. */
    for (Slot slot = c->first_temporary; slot < c->next_temporary; slot++)
        emit(c, OP_DISCARD, slot, 0, 0);
    if (c->on_next)
        jump_to(c, c->on_next);
    else
        stop(c, OUTCOME_NEXT);
}

void statement(Compiler *c, const Node *node)
{
    Slot mark = c->next_temporary;
    enter_node(c, node);
    switch (node->kind) {
    case NODE_BLOCK:
        statements(c, node->child);
        break;
    case NODE_EXPRESSION:
        expression_statement(c, node->child);
        break;
    case NODE_PRINT:
    case NODE_PRINTF:
        print(c, node);
        break;
    case NODE_IF:
        if_chain(c, node);
        break;
    case NODE_FOR:
        for_loop(c, node);
        break;
    case NODE_DO:
        do_loop(c, node);
        break;
    case NODE_FOR_IN:
        for_in_loop(c, node);
        break;
    case NODE_SWITCH:
        if (ENABLE_AWK_GNU)
            switch_statement(c, node);
        break;
    case NODE_BREAK:
        jump_to(c, c->on_break);
        break;
    case NODE_CONTINUE:
        jump_to(c, c->on_continue);
        break;
    case NODE_NEXT:
        next_statement(c);
        break;
    case NODE_NEXTFILE:
        stop(c, OUTCOME_NEXTFILE);
        break;
    case NODE_EXIT:
        if (node->child)
            emit(c, OP_EXIT_STATUS, number_expression(c, node->child), 0, 0);
        stop(c, OUTCOME_EXIT);
        break;
    case NODE_RETURN:
        (ENABLE_TUNED && c->on_return ? inline_return : return_statement)(c, node->child);
        break;
    case NODE_DELETE:
        delete_statement(c, node->child);
        break;
    default:
        break;
    }
    c->next_temporary = mark;
}
