/* Adding instructions, labels and lists to the program. */
#include "awk/compile/compiler.h"
#include "awk/values/exact_arithmetic.h"
#include "libcommon/base/diag.h"

void enter_node(Compiler *c, const Node *node)
{
    c->place = node->place;
    if (stack_is_low())
        source_error(c->sources, node->place, "nesting is too deep for the size of the stack");
}

void emit_with(Compiler *c, Opcode op, unsigned n, Slot a, Slot b, Slot third)
{
    Program *program = c->program;
    size_t count = program->code_count + 1;
    if (count == INT32_MAX)
        out_of_memory();
    program->code = xgrow(program->code, &c->code_capacity, count, sizeof(Instruction));
    program->places = xgrow(program->places, &c->place_capacity, count, sizeof(Place));
    program->code[count - 1] = (Instruction){(uint16_t)op, (uint16_t)n, a, b, third};
    program->places[count - 1] = c->place;
    program->code_count = count;
}

void emit(Compiler *c, Opcode op, Slot a, Slot b, Slot third)
{
    emit_with(c, op, 0, a, b, third);
}

void emit_arithmetic(Compiler *c, Opcode op, Slot a, Slot b, Slot third)
{
    _Static_assert(OP_TRUNCATE - OP_ADD == OPERATION_TRUNCATE, "they are in one order");
    emit_with(c, is_exact(c) ? OP_EXACT : op, op - OP_ADD, a, b, third);
}

void emit_field(Compiler *c, Opcode op, Slot a, Slot b, Slot third)
{
    Slot number = op == OP_SET_FIELD ? a : b;
    bool constant = ENABLE_TUNED && number < 0 && !is_variable(c, number);
    uint64_t whole = constant ? whole_number(c->statics[-number - 1].value.number) : UINT16_MAX;
    if (op == OP_FIELD && whole == 0)
        emit(c, OP_RECORD, a, 0, 0);
    else
        emit_with(c, op, whole < UINT16_MAX ? (unsigned)whole + 1 : 0, a, b, third);
}

void emit_jump(Compiler *c, Opcode op, unsigned n, Slot a, Slot b, Label *label)
{
    int32_t here = (int32_t)c->program->code_count;
    /* The test stays in its place, so other jumps may still land on it. */
    if (ENABLE_TUNED && (op == OP_IF_LESS || op == OP_IF_AT_MOST) && here &&
        c->program->code[here - 1].op == OP_ADD)
        c->program->code[here - 1].op = op == OP_IF_LESS ? OP_ADD_THEN_LESS : OP_ADD_THEN_AT_MOST;
    emit_with(c, op, n, a, b, label->bound ? label->at - here : label->at);
    if (!label->bound)
        label->at = here + 1;
}

void jump_to(Compiler *c, Label *label)
{
    emit_jump(c, OP_JUMP, 0, 0, 0, label);
}

void bind_label(Compiler *c, Label *label)
{
    int32_t here = (int32_t)c->program->code_count;
    for (int32_t waiting = label->at; waiting;) {
        Instruction *jump = &c->program->code[waiting - 1];
        int32_t earlier = jump->c;
        jump->c = here - (waiting - 1);
        waiting = earlier;
    }
    *label = (Label){true, here};
}

void push_operand(Compiler *c, Slot slot)
{
    c->pending = xgrow(c->pending, &c->pending_capacity, c->pending_count + 1, sizeof slot);
    c->pending[c->pending_count++] = slot;
}

int32_t add_list(Compiler *c, size_t first)
{
    size_t start = c->list_count, end = start + c->pending_count - first;
    if (end >= INT32_MAX)
        out_of_memory();
    c->program->lists = xgrow(c->program->lists, &c->list_capacity, end + 1, sizeof(Slot));
    for (size_t i = first; i < c->pending_count; i++)
        c->program->lists[c->list_count++] = c->pending[i];
    c->pending_count = first;
    return (int32_t)start;
}

void emit_list(Compiler *c, Opcode op, unsigned n, Slot a, size_t first)
{
    int32_t count = (int32_t)(c->pending_count - first);
    emit_with(c, op, n, a, add_list(c, first), count);
}
