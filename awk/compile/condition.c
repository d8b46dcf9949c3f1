/* Conditions, to jumps. A truth becomes a 0 or a 1 only where a program uses it as a value. */
#include "awk/compile/compiler.h"

/* `decisive` is the answer of one operand that settles the whole: true for ||, false for &&. */
static void jump_on_chain(Compiler *c, const Node *node, bool decisive, bool answer, Label *label)
{
    Label settled = {0};
    const Node *operand = node->child;
    for (; operand->next; operand = operand->next)
        jump_if(c, operand, decisive, answer == decisive ? label : &settled);
    jump_if(c, operand, answer, label);
    bind_label(c, &settled);
}

static Slot field_against(Compiler *c, const Node *field, Slot other)
{
    Slot number = prepare_target(c, field).slot, result = new_temporary(c);
    emit_field(c, OP_FIELD_AGAINST, result, number, other);
    return result;
}

static bool is_simple_field(const Compiler *c, const Node *node)
{
    return ENABLE_TUNED && node->kind == NODE_FIELD && !is_exact(c) && !has_effects(c, node) &&
           !(node->child->kind == NODE_VARIABLE && !strcmp(node->child->text.data, "NF"));
}

static NOINLINE void jump_on_comparison(Compiler *c, const Node *node, bool answer, Label *label)
{
    const Node *first = node->child, *second = first->next;
    Slot left, right;
    if (is_simple_field(c, first) && second->kind != NODE_STRING && !has_effects(c, second)) {
        right = expression(c, second, ANYWHERE);
        left = field_against(c, first, right);
    } else {
        left = kept_across(c, expression(c, first, ANYWHERE), second);
        right = is_simple_field(c, second) ? field_against(c, second, left)
                                           : expression(c, second, ANYWHERE);
    }

    Operator op = node->op;
    Opcode test = op == OPERATOR_LESS || op == OPERATOR_GREATER      ? OP_IF_LESS
                  : op == OPERATOR_EQUAL || op == OPERATOR_NOT_EQUAL ? OP_IF_EQUAL
                                                                     : OP_IF_AT_MOST;
    bool swapped = op == OPERATOR_GREATER || op == OPERATOR_GREATER_EQUAL;
    bool opposite = answer == (op == OPERATOR_NOT_EQUAL); /* which is the next opcode */
    emit_jump(c, test + opposite, 0, swapped ? right : left, swapped ? left : right, label);
}

static NOINLINE void jump_on_match(Compiler *c, const Node *node, bool answer, Label *label)
{
    const Node *subject = node->child, *regex = subject->next;
    bool on_record = is_whole_record(subject) && !has_effects(c, regex);
    Slot text = on_record ? 0 : kept_across(c, expression(c, subject, ANYWHERE), regex);
    Slot pattern = regex_expression(c, regex);
    emit_jump(c, on_record ? OP_IF_RECORD_MATCH : OP_IF_MATCH, answer, text, pattern, label);
}

static NOINLINE void jump_on_membership(Compiler *c, const Node *node, bool answer, Label *label)
{
    Slot key = kept_across(c, subscript(c, node->child->next), node->child);
    emit_jump(c, OP_IF_IN, answer, array_expression(c, node->child), key, label);
}

void jump_if(Compiler *c, const Node *condition, bool answer, Label *label)
{
    Slot mark = c->next_temporary;
    enter_node(c, condition);
    switch (condition->kind) {
    case NODE_EMPTY:
    case NODE_NUMBER:
        if ((is_empty(condition) || condition->number != 0) == answer)
            jump_to(c, label);
        break;
    case NODE_NOT:
        jump_if(c, condition->child, !answer, label);
        break;
    case NODE_OR:
    case NODE_AND:
        jump_on_chain(c, condition, condition->kind == NODE_OR, answer, label);
        break;
    case NODE_COMPARE:
        jump_on_comparison(c, condition, answer, label);
        break;
    case NODE_REGEX:
        emit_jump(c, OP_IF_RECORD_MATCH, answer, 0, regex_constant(c, condition), label);
        break;
    case NODE_MATCH:
        jump_on_match(c, condition, answer, label);
        break;
    case NODE_IN:
        jump_on_membership(c, condition, answer, label);
        break;
    default:
        emit_jump(c, OP_IF_TRUE, answer, expression(c, condition, ANYWHERE), 0, label);
    }
    c->next_temporary = mark;
}
