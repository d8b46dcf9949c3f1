/* Repeats of anything but an atom are written out, and only groups that may be needed remain. */
#include "libcommon/regex/perl/program.h"

enum { NO_JUMP = INT32_MAX, MOST_FORCED_STEPS = 16 };

static void emit(Program *program, const Node *node);

static uint32_t add(Program *program, Opcode code, uint32_t value, const Node *node)
{
    program->ops = xgrow(program->ops, &program->capacity, program->count + 1, sizeof(Op));
    Op *op = &program->ops[program->count];
    *op = (Op){code, value, node, .only = -1, .stop = -1};
    return (uint32_t)program->count++;
}

/* Points a list of jumps, linked by their values, at the instruction that comes next. */
static void land(Program *program, uint32_t jump)
{
    while (jump != NO_JUMP) {
        uint32_t earlier = program->ops[jump].value;
        program->ops[jump].value = (uint32_t)program->count;
        jump = earlier;
    }
}

static void allow_char(Op *op, uint32_t code)
{
    char bytes[UTF8_MAX] = {(char)code};
    if (utf8_mode())
        utf8_encode(bytes, code);
    bitmap_add(op->first, (uint8_t)bytes[0]);
}

static void allow_set(Op *op, const CharSet *set)
{
    memcpy(op->first, set->bitmap, sizeof set->bitmap);
    op->is_bytewise = charset_is_uniform(set);
    if (!op->is_bytewise) {
        memset(op->first + ASCII_END / 32, 0xFF, (BYTE_END - ASCII_END) / 8);
        return;
    }
    size_t refused = 0;
    for (uint32_t byte = 0; byte < BYTE_END && refused < 2; byte++)
        if (!bitmap_has(op->first, byte))
            op->stop = (int16_t)(refused++ ? -1 : (int)byte);
}

static void emit_atom(Program *program, const Node *atom)
{
    uint32_t at = add(program, OP_ATOM, 0, atom), cases[MAX_CASES] = {atom->value};
    Op *op = &program->ops[at];
    if (atom->kind == NODE_SET) {
        allow_set(op, &program->pattern->sets[atom->value]);
        return;
    }
    op->is_bytewise = atom->value < ASCII_END || !utf8_mode();
    for (size_t count = node_ignores_case(atom) ? char_cases(atom->value, cases) : 1; count;)
        allow_char(op, cases[--count]);
    if (atom->value < ASCII_END && !node_ignores_case(atom))
        op->only = (int16_t)atom->value;
}

static void emit_branches(Program *program, const Node *branch, bool look_behind)
{
    uint32_t exits = NO_JUMP;
    for (; branch; branch = branch->sibling) {
        uint32_t fork = branch->sibling ? add(program, OP_FORK, NO_JUMP, NULL) : NO_JUMP;
        if (look_behind)
            add(program, OP_BACK, (uint32_t)node_width(branch).most, NULL);
        emit(program, branch);
        if (branch->sibling)
            exits = add(program, OP_JUMP, exits, NULL);
        land(program, fork);
    }
    land(program, exits);
}

/* Once or more. A round that takes nothing is the last. */
static void emit_loop(Program *program, const Node *body, bool is_lazy)
{
    uint32_t start = (uint32_t)program->count, slot = program->slot_count;
    size_t least = node_width(body).least;
    bool may_be_idle = !least;
    if (may_be_idle)
        add(program, OP_SAVE, program->slot_count++, NULL);
    emit(program, body);
    if (may_be_idle)
        add(program, OP_IF_IDLE, slot, NULL);
    else if (least == 1)
        add(program, OP_GLIDE, 0, NULL);
    add(program, is_lazy ? OP_FORK : OP_LEAP, start, NULL);
}

static void emit_repeat(Program *program, const Node *repeat)
{
    bool is_lazy = repeat->value == REPEAT_LAZY, is_endless = repeat->max == UNBOUNDED;
    if (node_is_atom(repeat->child)) {
        add(program, is_lazy ? OP_LAZY_RUN : OP_RUN, 0, repeat);
        emit_atom(program, repeat->child);
        return;
    }
    size_t copies = is_endless ? max_size(repeat->min, 1) : repeat->max;
    uint32_t exits = NO_JUMP;
    for (size_t done = 0; done < copies; done++) {
        if (done >= repeat->min)
            exits = add(program, is_lazy ? OP_LEAP : OP_FORK, exits, NULL);
        if (is_endless && done + 1 == copies)
            emit_loop(program, repeat->child, is_lazy);
        else
            emit(program, repeat->child);
    }
    land(program, exits);
}

/* An atomic group or a lookaround: once it has matched, there is no way back into it. */
static void emit_committing(Program *program, const Node *group)
{
    bool is_negative = group->value == GROUP_NOT_AHEAD || group->value == GROUP_NOT_BEHIND;
    uint32_t slot = program->slot_count;
    program->slot_count += 2;
    add(program, OP_ENTER, slot, NULL);
    uint32_t fork = is_negative ? add(program, OP_FORK, NO_JUMP, NULL) : NO_JUMP;
    emit_branches(program, first_branch(group), group->value >= GROUP_BEHIND);
    Opcode positive = group->value == GROUP_ATOMIC ? OP_CUT : OP_REWIND;
    add(program, is_negative ? OP_REJECT : positive, slot, NULL);
    land(program, fork);
}

static void emit_group(Program *program, const Node *group)
{
    if (group->value == GROUP_KEEP) {
        add(program, OP_SAVE, 0, NULL);
    } else if (group->value == GROUP_RESUME) {
        add(program, OP_RESUME, 0, NULL);
    } else if (group->value >= GROUP_ATOMIC) {
        emit_committing(program, group);
    } else if (program->pattern->has_backrefs) {
        add(program, OP_SAVE, group->value * GROUP_SLOTS + SLOT_OPENED, NULL);
        emit(program, group->child);
        add(program, OP_CLOSE, group->value * GROUP_SLOTS, NULL);
    } else {
        emit(program, group->child);
    }
}

static void emit(Program *program, const Node *node)
{
    pattern_check_stack();
    switch (node->kind) {
    case NODE_CHAR:
    case NODE_SET:
        emit_atom(program, node);
        break;
    case NODE_ASSERT:
    case NODE_BACKREF:
        add(program, node->kind == NODE_ASSERT ? OP_ASSERT : OP_BACKREF, node->value, node);
        break;
    case NODE_GROUP:
        emit_group(program, node);
        break;
    case NODE_REPEAT:
        emit_repeat(program, node);
        break;
    case NODE_SEQUENCE:
        for (const Node *item = node->child; item; item = item->sibling)
            emit(program, item);
        break;
    case NODE_CHOICE:
        emit_branches(program, node->child, false);
        break;
    }
}

/* Returns whether the two have a byte in common. */
static bool take_firsts_from(Op *op, const Op *one, const Op *other)
{
    uint32_t shared = 0;
    for (size_t word = 0; word < COUNT_OF(op->first); word++) {
        shared |= one->first[word] & other->first[word];
        op->first[word] = one->first[word] | other->first[word];
    }
    return shared;
}

/* To reach a cut is to get somewhere, whatever follows it. So those go on allowing every byte. */
static void narrow_firsts(Op *op, const Op *ops)
{
    switch (op->code) {
    case OP_RUN:
    case OP_LAZY_RUN:
        op->is_ambiguous = take_firsts_from(op, op + 1, op + 2);
        if (op->node->min)
            take_firsts_from(op, op + 1, op + 1);
        break;
    case OP_JUMP:
    case OP_FORK:
    case OP_LEAP:
        op->is_ambiguous =
            take_firsts_from(op, ops + op->value, op->code == OP_JUMP ? ops + op->value : op + 1);
        break;
    case OP_ASSERT:
    case OP_RESUME:
    case OP_SAVE:
    case OP_CLOSE:
    case OP_IF_IDLE: /* the fork that it may skip leads past itself too */
    case OP_ENTER:
    case OP_GLIDE:
        take_firsts_from(op, op + 1, op + 1);
        if (op->code == OP_ASSERT && op->value == BEFORE(SIDE_EDGE))
            memset(op->first, 0, BYTE_END / 8);
        break;
    default:
        break;
    }
}

/* Follows the path that `byte` alone leaves open as far as an atom, or returns NULL. */
static const Op *forced_atom(const Op *op, const Op *ops, uint32_t byte)
{
    for (int left = MOST_FORCED_STEPS; left && bitmap_has(op->first, byte); left--) {
        if (op->code == OP_ATOM)
            return op;
        if (op->code == OP_FORK || op->code == OP_LEAP) {
            bool goes_on = bitmap_has(op[1].first, byte);
            if (goes_on && bitmap_has(ops[op->value].first, byte))
                break;
            op = goes_on ? op + 1 : ops + op->value;
        } else if (op->code == OP_ENTER) {
            op++;
        } else {
            break;
        }
    }
    return NULL;
}

/* This makes a plain run of most of what (?:[^"\\]|\\.)* or (?:(?!end).)* takes. */
static void plan_glide(Op *glide, const Op *ops)
{
    for (uint32_t byte = 0; byte < ASCII_END; byte++) {
        const Op *atom = forced_atom(glide + 1, ops, byte);
        if (atom && (atom[1].code == OP_JUMP ? ops + atom[1].value : atom + 1) == glide)
            bitmap_add(glide->glide, byte);
    }
}

/* Works out every `first`, given whether that of OP_MATCH has every byte or only END_OF_TEXT. */
static void find_firsts(Program *program, bool match_takes_any)
{
    Op *ops = program->ops, *match = ops + program->count - 1;
    for (Op *op = ops; op <= match; op++)
        if (op->code != OP_ATOM)
            memset(op->first, 0xFF, sizeof op->first);
    if (!match_takes_any)
        memset(match->first, 0, BYTE_END / 8);
    /* The second pass takes what the first found round the loops. */
    for (int pass = 0; pass < 2; pass++)
        for (size_t at = program->count; at--;)
            narrow_firsts(&ops[at], ops);
}

/*
 * Given firsts in which only END_OF_TEXT stands for reaching the match: whether the next byte
 * settles this instruction's choice, but for stopping, which comes last.
 */
static bool goes_on_if_it_can(const Op *op, const Op *ops)
{
    if (op->code == OP_RUN)
        return !op->is_ambiguous || op->node->min == op->node->max;
    if (op->code == OP_FORK || op->code == OP_LEAP) {
        const Op *preferred = op->code == OP_FORK ? op + 1 : ops + op->value;
        return !op->is_ambiguous && !bitmap_has(preferred->first, END_OF_TEXT);
    }
    return op->code == OP_ATOM || op->code == OP_ASSERT || op->code == OP_JUMP ||
           op->code == OP_GLIDE;
}

Program program_compile(const Pattern *pattern, const Node *tree)
{
    Program program = {pattern, .slot_count = (pattern->group_count + 1) * GROUP_SLOTS};
    emit(&program, tree);
    add(&program, OP_MATCH, 0, NULL);

    find_firsts(&program, false);
    Op *op = program.ops;
    while (goes_on_if_it_can(op, program.ops))
        op++;
    program.finds_longest = op->code == OP_MATCH;

    find_firsts(&program, true);
    for (op = program.ops; op->code != OP_MATCH; op++)
        if (op->code == OP_GLIDE)
            plan_glide(op, program.ops);
    return program;
}
