/* What stores into a variable, a field or an element. As in gawk, the value is evaluated first. */
#include "awk/compile/compiler.h"

Target prepare_target(Compiler *c, const Node *node)
{
    Target target = {.kind = node->kind};
    if (node->kind == NODE_VARIABLE) {
        target.slot = variable_slot(c, node, USE_SCALAR);
    } else if (node->kind == NODE_FIELD) {
        c->program->walks_fields |= node->child->kind != NODE_NUMBER;
        target.slot = number_expression(c, node->child);
    } else {
        target.slot = array_expression(c, node->child);
        target.key = subscript(c, node->child->next);
    }
    c->place = node->place;
    if (node->kind == NODE_ELEMENT)
        guard_table(c, TABLE_READ, target.slot, target.key);
    return target;
}

bool is_plain_variable(Target target)
{
    return target.kind == NODE_VARIABLE && !is_watched(target.slot);
}

Slot load_target(Compiler *c, Target target, Slot hint)
{
    if (target.kind == NODE_VARIABLE && target.slot != VAR_NF) {
        if (ENABLE_AWK_DEBUG && c->options->lint)
            emit(c, OP_CHECK_SET, target.slot, 0, 0);
        return target.slot;
    }
    Opcode op = target.kind == NODE_ELEMENT ? OP_GET
                : target.kind == NODE_FIELD ? OP_FIELD
                                            : OP_FIELD_COUNT;
    Slot result = result_slot(c, c->next_temporary, hint);
    emit(c, op, result, target.slot, target.key);
    return result;
}

void store_target(Compiler *c, Target target, Slot value)
{
    if (target.kind == NODE_ELEMENT) {
        emit(c, OP_SET, target.slot, target.key, value);
        guard_table(c, TABLE_WRITTEN, target.slot, target.key);
    } else if (target.kind == NODE_FIELD) {
        emit_field(c, OP_SET_FIELD, target.slot, value, 0);
    } else {
        if (value != target.slot)
            emit(c, OP_MOVE, target.slot, value, 0);
        if (is_watched(target.slot))
            emit(c, OP_CHANGED, target.slot, 0, 0);
    }
}

void store_if_positive(Compiler *c, Target target, Slot value, Slot count)
{
    if (is_plain_variable(target) && value == target.slot)
        return;
    Label skip = {0};
    emit_jump(c, OP_IF_AT_MOST, 0, count, number_constant(c, 0), &skip);
    store_target(c, target, value);
    bind_label(c, &skip);
}

static Slot plain_assignment(Compiler *c, const Node *node)
{
    const Node *destination = node->child, *source = destination->next;
    if (destination->kind == NODE_VARIABLE) {
        Target target = prepare_target(c, destination);
        if (is_plain_variable(target)) {
            expression_into(c, source, target.slot);
            return target.slot;
        }
    }
    Slot value = kept_across(c, expression(c, source, ANYWHERE), destination);
    store_target(c, prepare_target(c, destination), value);
    return value;
}

/* Stores `old` OP `amount`, and returns where that is. */
static Slot update(Compiler *c, Target target, Operator op, Slot old, Slot amount)
{
    Slot result = is_plain_variable(target) ? target.slot : new_temporary(c);
    emit_arithmetic(c, arithmetic_opcode(op), result, old, amount);
    store_target(c, target, result);
    return result;
}

static Slot post_step(Compiler *c, const Node *node)
{
    Target target = prepare_target(c, node->child);
    Slot old = new_temporary(c);
    if (target.kind == NODE_ELEMENT && !is_exact(c)) {
        emit_with(c, OP_POST_STEP, node->op == OPERATOR_SUBTRACT, old, target.slot, target.key);
        guard_table(c, TABLE_WRITTEN, target.slot, target.key);
    } else {
        emit_arithmetic(c, OP_NUMBER, old, load_target(c, target, old), 0);
        update(c, target, node->op, old, number_constant(c, 1));
    }
    return old;
}

Slot assignment(Compiler *c, const Node *node, bool wants_result)
{
    const Node *destination = node->child;
    if (node->op == OPERATOR_NONE)
        return plain_assignment(c, node);
    if (node->kind == NODE_POST_STEP && wants_result)
        return post_step(c, node);

    /* A step down adds -1, since additions have the short cuts. */
    Operator op = node->kind == NODE_ASSIGN ? node->op : OPERATOR_ADD;
    Slot amount = node->kind == NODE_ASSIGN
                      ? kept_across(c, number_expression(c, destination->next), destination)
                      : number_constant(c, node->op == OPERATOR_ADD ? 1 : -1);
    Target target = prepare_target(c, destination);
    if (target.kind != NODE_ELEMENT || op != OPERATOR_ADD || wants_result || is_exact(c))
        return update(c, target, op, load_target(c, target, ANYWHERE), amount);
    emit(c, OP_ADD_TO, target.slot, target.key, amount);
    guard_table(c, TABLE_WRITTEN, target.slot, target.key);
    return amount;
}

Slot getline_expression(Compiler *c, const Node *node)
{
    static const uint8_t kinds[] = {
        [REDIRECT_NONE] = FROM_MAIN_INPUT,
        [REDIRECT_FILE] = STREAM_FROM_FILE,
        [REDIRECT_PIPE] = STREAM_FROM_COMMAND,
        [REDIRECT_COPROCESS] = STREAM_COPROCESS,
    };
    const Node *destination = node->child, *source = destination->next;
    Slot result = new_temporary(c), name = result;
    if (source)
        name = kept_across(c, expression(c, source, ANYWHERE), destination);
    if (is_empty(destination)) {
        emit_with(c, OP_GETLINE, kinds[node->redirect], result, 0, name);
        return result;
    }

    /* Reading changes NR, and in getline a[NR] the old one counts. */
    Target target = prepare_target(c, destination);
    if (target.kind == NODE_ELEMENT) {
        target.key = snapshot(c, target.key);
        load_target(c, target, ANYWHERE); /* naming an element adds it, even if nothing is read */
    }
    if (target.kind == NODE_FIELD)
        target.slot = snapshot(c, target.slot);
    Slot line = is_plain_variable(target) ? target.slot : new_temporary(c);
    emit_with(c, OP_GETLINE_INTO, kinds[node->redirect], result, line, name);
    store_if_positive(c, target, line, result);
    return result;
}
