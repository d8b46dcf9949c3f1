/*
 * Depth-first search, in which the first path to reach the end wins. A choice is put on the stack
 * only if the next byte leaves both ways open, and one frame stands for all the lengths of a run.
 */
#include "libcommon/regex/perl/machine.h"

#include "libcommon/base/ascii.h"

COMPILE_FOR_SPEED;

#define NOWHERE SIZE_MAX

/* What one subject may use. grep's manual gives these figures. */
enum {
    BASE_STEPS = 50 * 1000 * 1000,
    STEPS_PER_BYTE = 100,
    BASE_FRAMES = 1000 * 1000,
    FRAMES_PER_BYTE = 8,
};

/* So many bytes of a run count as a step, if they are scanned a vector at a time. */
enum { SCANNED_PER_STEP = 32 };

typedef enum {
    FRAME_TRY,     /* instruction `id` at `at` */
    FRAME_SHORTEN, /* the run `id` ending before `at`, but not before `bound` */
    FRAME_EXTEND,  /* the run `id` ending after `at`, by at most `bound` characters */
    FRAME_RESTORE, /* slot `id` to `at` */
} FrameKind;

typedef struct Frame {
    FrameKind kind;
    uint32_t id;
    size_t at, bound;
} Frame;

typedef struct Path {
    const Op *op;
    size_t at; /* NOWHERE once it has failed */
} Path;

void machine_init(Machine *machine, Program program)
{
    *machine = (Machine){program, .slots = xcalloc(program.slot_count, sizeof(size_t))};
}

void machine_free(Machine *machine)
{
    free(machine->program.ops);
    free(machine->slots);
    free(machine->frames);
}

void machine_begin(Machine *machine, Text text, size_t origin)
{
    const Pattern *pattern = machine->program.pattern;
    if (!origin || text.data != machine->text.data)
        machine->steps_left = BASE_STEPS + STEPS_PER_BYTE * (int64_t)text.len;
    machine->text = text;
    machine->origin = origin;
    machine->depth = 0;
    for (size_t group = 1; pattern->has_backrefs && group <= pattern->group_count; group++)
        machine->slots[group * GROUP_SLOTS + SLOT_END] = NOWHERE;
}

static NOINLINE void grow_frames(Machine *machine)
{
    size_t more = machine->depth + 64;
    if (more > BASE_FRAMES && (more - BASE_FRAMES) / FRAMES_PER_BYTE > machine->text.len)
        machine->steps_left = -1;
    machine->frames = xgrow(machine->frames, &machine->capacity, more, sizeof(Frame));
}

static ALWAYS_INLINE void push(Machine *machine, Frame frame)
{
    if (unlikely(machine->depth == machine->capacity))
        grow_frames(machine);
    machine->frames[machine->depth++] = frame;
}

static ALWAYS_INLINE uint32_t id_of(const Machine *machine, const Op *op)
{
    return (uint32_t)(op - machine->program.ops);
}

static void set_slot(Machine *machine, uint32_t slot, size_t value)
{
    push(machine, (Frame){FRAME_RESTORE, slot, machine->slots[slot], 0});
    machine->slots[slot] = value;
}

static ALWAYS_INLINE bool may_start(const Machine *machine, const Op *op, size_t at)
{
    Text text = machine->text;
    return bitmap_has(op->first, at < text.len ? (uint8_t)text.data[at] : END_OF_TEXT);
}

static NOINLINE size_t take_wide(const Machine *machine, const Node *atom, size_t at)
{
    const Pattern *pattern = machine->program.pattern;
    uint32_t code;
    at += pattern_char_at(pattern, machine->text, at, &code);
    if (atom->kind == NODE_SET)
        return charset_has(&pattern->sets[atom->value], code) ? at : NOWHERE;
    return (node_ignores_case(atom) ? char_fold(code) : code) == atom->value ? at : NOWHERE;
}

/* The functions that take or step over text return the new position, or NOWHERE. */
static ALWAYS_INLINE size_t take_atom(const Machine *machine, const Op *atom, size_t at)
{
    if (!may_start(machine, atom, at))
        return NOWHERE;
    bool is_ascii = (uint8_t)machine->text.data[at] < ASCII_END;
    return likely(is_ascii) ? at + 1 : take_wide(machine, atom->node, at);
}

static ALWAYS_INLINE size_t char_before(const Machine *machine, size_t at)
{
    uint32_t code = (uint8_t)machine->text.data[at - 1];
    if (likely(code < ASCII_END))
        return at - 1;
    return at - pattern_char_before(machine->program.pattern, machine->text, at, &code);
}

static size_t step_back(Machine *machine, size_t at, size_t count)
{
    machine->steps_left -= (int64_t)min_size(at, count);
    for (; count && at; count--)
        at = char_before(machine, at);
    return count ? NOWHERE : at;
}

/* Takes what it can, up to `most` characters, and so never fails. */
static ALWAYS_INLINE size_t take_up_to(Machine *machine, const Op *atom, size_t from, size_t most)
{
    Text text = machine->text;
    size_t at = from;
    if (most == SIZE_MAX && atom->stop >= 0) {
        size_t len = scan_byte(text_from(text, at), (char)atom->stop);
        machine->steps_left -= (int64_t)(len / SCANNED_PER_STEP);
        return at + len;
    }
    if (most == SIZE_MAX && atom->is_bytewise)
        while (at < text.len && bitmap_has(atom->first, (uint8_t)text.data[at]))
            at++;
    else
        for (size_t next; most && (next = take_atom(machine, atom, at)) != NOWHERE; most--)
            at = next;
    machine->steps_left -= (int64_t)(at - from);
    return at;
}

/* What a run must take. */
static ALWAYS_INLINE size_t take_least(Machine *machine, const Op *run, size_t at)
{
    for (size_t left = run->node->min; left && at != NOWHERE; left--, machine->steps_left--)
        at = take_atom(machine, run + 1, at);
    return at;
}

/* How many more it may. */
static ALWAYS_INLINE size_t leeway_of(const Op *run)
{
    return run->node->max == UNBOUNDED ? SIZE_MAX : (size_t)run->node->max - run->node->min;
}

/* Ends a run at the last place from `at` down to `floor` at which what follows may start. */
static ALWAYS_INLINE size_t end_late(Machine *machine, const Op *run, size_t at, size_t floor)
{
    size_t from = at;
    while (at > floor && !may_start(machine, run + 2, at))
        at = char_before(machine, at);
    machine->steps_left -= (int64_t)(from - at);
    if (at > floor)
        push(machine, (Frame){FRAME_SHORTEN, id_of(machine, run), at, floor});
    return at;
}

/* Ends a run at the first such place from `at` on. */
static size_t end_early(Machine *machine, const Op *run, size_t at, size_t leeway)
{
    size_t left = leeway;
    for (; at != NOWHERE && left && !may_start(machine, run + 2, at); left--)
        at = take_atom(machine, run + 1, at);
    machine->steps_left -= (int64_t)(leeway - left);
    if (at != NOWHERE && left)
        push(machine, (Frame){FRAME_EXTEND, id_of(machine, run), at, left});
    return at;
}

static ALWAYS_INLINE size_t take_run(Machine *machine, const Op *run, size_t at)
{
    at = take_least(machine, run, at);
    if (at == NOWHERE)
        return at;
    if (run->code == OP_LAZY_RUN)
        return end_early(machine, run, at, leeway_of(run));
    size_t end = take_up_to(machine, run + 1, at, leeway_of(run));
    return run->gives_back ? end_late(machine, run, end, at) : end;
}

static size_t take_backref(Machine *machine, const Node *backref, size_t at)
{
    const Pattern *pattern = machine->program.pattern;
    const size_t *group = machine->slots + (size_t)backref->value * GROUP_SLOTS;
    if (group[SLOT_END] == NOWHERE)
        return NOWHERE;
    for (size_t from = group[SLOT_START]; from < group[SLOT_END]; machine->steps_left--) {
        if (at == machine->text.len)
            return NOWHERE;
        uint32_t wanted, found;
        from += pattern_char_at(pattern, machine->text, from, &wanted);
        at += pattern_char_at(pattern, machine->text, at, &found);
        if (wanted != found &&
            (!node_ignores_case(backref) || char_fold(wanted) != char_fold(found)))
            return NOWHERE;
    }
    return at;
}

/* Words are ASCII, so one byte tells. Just before the text is offset SIZE_MAX. */
static ALWAYS_INLINE Side side_at(Text text, size_t at)
{
    if (at >= text.len)
        return SIDE_EDGE;
    return is_word(text.data[at]) ? SIDE_WORD : text.data[at] == '\n' ? SIDE_NEWLINE : SIDE_OTHER;
}

static ALWAYS_INLINE bool holds(Text text, unsigned places, size_t at)
{
    return places >> place_between(side_at(text, at - 1), side_at(text, at)) & 1;
}

static ALWAYS_INLINE const Op *choose(Machine *machine, const Op *fork, size_t at)
{
    const Op *target = machine->program.ops + fork->value;
    const Op *first = fork->code == OP_FORK ? fork + 1 : target;
    const Op *second = fork->code == OP_FORK ? target : fork + 1;
    if (!may_start(machine, first, at))
        return second;
    if (may_start(machine, second, at))
        push(machine, (Frame){FRAME_TRY, id_of(machine, second), at, 0});
    return first;
}

/* The slots must still be restored if the path fails later, so those frames stay. */
static size_t cut(Machine *machine, const Op *op, size_t at)
{
    size_t kept = machine->slots[op->value];
    machine->steps_left -= (int64_t)(machine->depth - kept);
    for (size_t i = kept; i < machine->depth; i++)
        if (machine->frames[i].kind == FRAME_RESTORE)
            machine->frames[kept++] = machine->frames[i];
    machine->depth = kept;
    return op->code == OP_CUT      ? at
           : op->code == OP_REWIND ? machine->slots[op->value + 1]
                                   : NOWHERE;
}

/* Carries out any instruction but OP_MATCH. */
static ALWAYS_INLINE Path advance(Machine *machine, const Op *op, size_t at)
{
    size_t *slots = machine->slots;
    switch (op->code) {
    case OP_ATOM:
        return (Path){op + 1, take_atom(machine, op, at)};
    case OP_RUN:
    case OP_LAZY_RUN:
        return (Path){op + 2, take_run(machine, op, at)};
    case OP_BACKREF:
        return (Path){op + 1, take_backref(machine, op->node, at)};
    case OP_BACK:
        return (Path){op + 1, step_back(machine, at, op->value)};
    case OP_ASSERT:
        return (Path){op + 1, holds(machine->text, op->value, at) ? at : NOWHERE};
    case OP_RESUME:
        return (Path){op + 1, at == machine->origin ? at : NOWHERE};
    case OP_JUMP:
        return (Path){machine->program.ops + op->value, at};
    case OP_FORK:
    case OP_LEAP:
        return (Path){choose(machine, op, at), at};
    case OP_SAVE:
        set_slot(machine, op->value, at);
        return (Path){op + 1, at};
    case OP_CLOSE:
        set_slot(machine, op->value + SLOT_START, slots[op->value + SLOT_OPENED]);
        set_slot(machine, op->value + SLOT_END, at);
        return (Path){op + 1, at};
    case OP_IF_IDLE:
        return (Path){op + 1 + (slots[op->value] == at), at};
    case OP_ENTER: /* nothing comes back into it after its cut, so nothing need restore these */
        slots[op->value] = machine->depth;
        slots[op->value + 1] = at;
        return (Path){op + 1, at};
    default:
        return (Path){op + 1, cut(machine, op, at)};
    }
}

/* Takes up the frame on top, which may only be one to restore a slot. */
static ALWAYS_INLINE Path back_up(Machine *machine)
{
    Frame frame = machine->frames[--machine->depth];
    if (frame.kind == FRAME_RESTORE) {
        machine->slots[frame.id] = frame.at;
        return (Path){NULL, NOWHERE};
    }
    const Op *op = machine->program.ops + frame.id;
    if (frame.kind == FRAME_TRY)
        return (Path){op, frame.at};
    if (frame.kind == FRAME_SHORTEN)
        return (Path){op + 2, end_late(machine, op, char_before(machine, frame.at), frame.bound)};
    size_t next = take_atom(machine, op + 1, frame.at);
    return (Path){op + 2, end_early(machine, op, next, frame.bound - 1)};
}

static ALWAYS_INLINE TryResult explore(Machine *machine, size_t start, Span *match)
{
    machine->slots[0] = start;
    for (Path path = {machine->program.ops, start}; --machine->steps_left >= 0;) {
        if (path.at == NOWHERE) {
            if (!machine->depth)
                return TRY_FAILED;
            path = back_up(machine);
        } else if (path.op->code == OP_MATCH) {
            *match = (Span){machine->slots[0], path.at};
            return TRY_MATCHED;
        } else {
            path = advance(machine, path.op, path.at);
        }
    }
    return TRY_RAN_AWAY;
}

/* If the program opens with a run such as \w+, a try has also ruled out the rest of that run. */
static NOINLINE size_t last_ruled_out(Machine *machine, size_t at)
{
    const Op *op = machine->program.ops;
    bool is_run = op->code == OP_RUN || op->code == OP_LAZY_RUN;
    return is_run && op->node->max == UNBOUNDED ? take_up_to(machine, op + 1, at, SIZE_MAX) : at;
}

TryResult machine_try(Machine *machine, size_t *at, size_t last, Span *match)
{
    Text text = machine->text;
    const Op *first = machine->program.ops;
    size_t start = *at;
    while (start <= last) {
        if (may_start(machine, first, start)) {
            TryResult result = explore(machine, start, match);
            if (result != TRY_FAILED)
                return result;
            start = last_ruled_out(machine, start);
        }
        uint32_t code;
        bool is_wide = start < text.len && (uint8_t)text.data[start] >= ASCII_END;
        start += is_wide ? pattern_char_at(machine->program.pattern, text, start, &code) : 1;
    }
    *at = start;
    return TRY_FAILED;
}
