/* Expressions, to instructions that leave their value in a slot. */
#include "awk/compile/compiler.h"

Slot result_slot(Compiler *c, Slot mark, Slot hint)
{
    c->next_temporary = mark;
    return hint == ANYWHERE ? new_temporary(c) : hint;
}

void expression_into(Compiler *c, const Node *node, Slot destination)
{
    Slot mark = c->next_temporary, value = expression(c, node, destination);
    if (value != destination || node->kind == NODE_VARIABLE)
        emit(c, OP_MOVE, destination, value, 0);
    c->next_temporary = mark;
}

static bool is_nf(Compiler *c, const Node *node)
{
    return node->kind == NODE_VARIABLE && variable_slot(c, node, USE_SCALAR) == VAR_NF;
}

static Slot field(Compiler *c, const Node *node, Opcode op, Slot hint)
{
    Slot mark = c->next_temporary;
    bool is_last = ENABLE_TUNED && is_nf(c, node->child);
    Slot number = is_last ? 0 : prepare_target(c, node).slot;
    Slot result = result_slot(c, mark, hint);
    c->place = node->place;
    emit_field(c, is_last ? OP_LAST_FIELD : op, result, number, 0);
    return result;
}

Slot number_expression(Compiler *c, const Node *node)
{
    if (node->kind == NODE_FIELD && !is_exact(c))
        return field(c, node, OP_FIELD_NUMBER, ANYWHERE);
    return expression(c, node, ANYWHERE);
}

Slot regex_expression(Compiler *c, const Node *node)
{
    return node->kind == NODE_REGEX ? regex_constant(c, node) : expression(c, node, ANYWHERE);
}

Slot array_expression(Compiler *c, const Node *node)
{
    enter_node(c, node);
    if (node->kind == NODE_VARIABLE)
        return variable_slot(c, node, USE_ARRAY);
    if (node->kind != NODE_ELEMENT)
        source_error(c->sources, node->place, "an array is needed here");
    if (!ENABLE_AWK_GNU)
        source_trimmed(c->sources, node->place, "an array of arrays", "AWK_GNU");
    Slot mark = c->next_temporary;
    Target element = prepare_target(c, node);
    Slot result = result_slot(c, mark, ANYWHERE);
    emit(c, OP_GET_ARRAY, result, element.slot, element.key);
    return result;
}

static void push_joined(Compiler *c, const Node *first, Slot separator)
{
    const Node *last_effect = first ? last_with_effects(c, first->next) : NULL;
    for (const Node *node = first; node; node = node->next) {
        if (node == last_effect)
            last_effect = NULL;
        Slot value = expression(c, node, ANYWHERE);
        push_operand(c, last_effect ? snapshot(c, value) : value);
        if (node->next && separator != ANYWHERE)
            push_operand(c, separator);
    }
}

void push_expressions(Compiler *c, const Node *first)
{
    push_joined(c, first, ANYWHERE);
}

static Slot concatenation(Compiler *c, const Node *first, Slot separator, Slot hint)
{
    Slot mark = c->next_temporary;
    size_t list = c->pending_count;
    push_joined(c, first, separator);
    Slot result = result_slot(c, mark, hint);
    bool appends = c->pending[list] == result && is_variable(c, result);
    emit_list(c, appends ? OP_APPEND : OP_CONCAT, 0, result, list);
    return result;
}

Slot subscript(Compiler *c, const Node *first)
{
    return first->next ? concatenation(c, first, VAR_SUBSEP, ANYWHERE)
                       : expression(c, first, ANYWHERE);
}

static Slot arithmetic(Compiler *c, const Node *node, Slot hint)
{
    Slot mark = c->next_temporary;
    Slot left = kept_across(c, number_expression(c, node->child), node->child->next);
    for (const Node *operand = node->child->next; operand; operand = operand->next) {
        Slot right = number_expression(c, operand);
        Slot result = result_slot(c, mark, operand->next ? ANYWHERE : hint);
        c->place = operand->place;
        emit_arithmetic(c, arithmetic_opcode(operand->joined_by), result, left, right);
        left = result;
    }
    return left;
}

static Slot sign(Compiler *c, const Node *node, Slot hint)
{
    const Node *operand = node->child;
    if (node->kind == NODE_NEGATE && operand->kind == NODE_NUMBER && operand->number != 0 &&
        !is_exact(c))
        return number_constant(c, -operand->number);
    Slot mark = c->next_temporary, value = number_expression(c, operand);
    Slot result = result_slot(c, mark, hint);
    emit_arithmetic(c, node->kind == NODE_NEGATE ? OP_NEGATE : OP_NUMBER, result, value, 0);
    return result;
}

static NOINLINE Slot conditional(Compiler *c, const Node *node, Slot hint)
{
    Slot result = result_slot(c, c->next_temporary, hint);
    Label done = {0};
    const Node *branch = node->child;
    for (; branch->next; branch = branch->next->next) {
        Label otherwise = {0};
        jump_if(c, branch, false, &otherwise);
        expression_into(c, branch->next, result);
        jump_to(c, &done);
        bind_label(c, &otherwise);
    }
    expression_into(c, branch, result);
    bind_label(c, &done);
    return result;
}

static NOINLINE Slot truth_value(Compiler *c, const Node *node, Slot hint)
{
    Label yes = {0}, done = {0};
    jump_if(c, node, true, &yes);
    Slot result = result_slot(c, c->next_temporary, hint);
    emit(c, OP_MOVE, result, number_constant(c, 0), 0);
    jump_to(c, &done);
    bind_label(c, &yes);
    emit(c, OP_MOVE, result, number_constant(c, 1), 0);
    bind_label(c, &done);
    return result;
}

static Slot variable_or_element(Compiler *c, const Node *node, Slot hint)
{
    Slot mark = c->next_temporary;
    Target target = prepare_target(c, node);
    c->next_temporary = mark;
    return load_target(c, target, hint);
}

Slot expression(Compiler *c, const Node *node, Slot hint)
{
    enter_node(c, node);
    switch (node->kind) {
    case NODE_NUMBER:
        return numeral_constant(c, node);
    case NODE_STRING:
        return string_constant(c, node->text);
    case NODE_TYPED_REGEX:
        return regex_constant(c, node);
    case NODE_VARIABLE:
    case NODE_ELEMENT:
        return variable_or_element(c, node, hint);
    case NODE_FIELD:
        return field(c, node, OP_FIELD, hint);
    case NODE_ASSIGN:
    case NODE_PRE_STEP:
    case NODE_POST_STEP:
        return assignment(c, node, true);
    case NODE_CONDITIONAL:
        return conditional(c, node, hint);
    case NODE_CONCAT:
        return concatenation(c, node->child, ANYWHERE, hint);
    case NODE_ARITHMETIC:
        return arithmetic(c, node, hint);
    case NODE_NEGATE:
    case NODE_PLUS:
        return sign(c, node, hint);
    case NODE_CALL:
    case NODE_INDIRECT:
        return call_expression(c, node, hint);
    case NODE_GETLINE:
        return getline_expression(c, node);
    default:
        return truth_value(c, node, hint);
    }
}
