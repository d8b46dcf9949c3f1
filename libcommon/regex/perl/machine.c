/*
 * Depth-first search, in which the first path to reach the end wins. A choice is put on the stack
 * only if the next byte leaves both ways open, and one frame stands for all the lengths of a run.
 */
#include "libcommon/regex/perl/machine.h"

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

COLD void machine_init(Machine *machine, Program program)
{
    *machine = (Machine){program, .slots = xcalloc(program.slot_count, sizeof(size_t))};
    for (uint32_t byte = 0; byte < BYTE_END; byte++)
        machine->sides[byte] = (uint8_t)pattern_side_of(program.pattern, byte);
}

void machine_free(Machine *machine)
{
    free(machine->program.ops);
    free(machine->slots);
    free(machine->frames);
}

void machine_begin(Machine *machine, Text text, size_t origin)
{
    if (!origin || text.data != machine->text.data)
        machine->steps_left = BASE_STEPS + STEPS_PER_BYTE * (int64_t)text.len;
    machine->text = text;
    machine->origin = origin;
    machine->depth = 0;
}

static COLD NOINLINE void grow_frames(Machine *machine)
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

/* With no choice open, nothing will want the old value. */
static ALWAYS_INLINE void set_slot(Machine *machine, uint32_t slot, size_t value)
{
    if (machine->depth)
        push(machine, (Frame){FRAME_RESTORE, slot, machine->slots[slot], 0});
    machine->slots[slot] = value;
}

static ALWAYS_INLINE bool may_start(const Machine *machine, const Op *op, size_t at)
{
    Text text = machine->text;
    return bitmap_has(op->first, at < text.len ? (uint8_t)text.data[at] : END_OF_TEXT);
}

static ALWAYS_INLINE size_t char_at(const Machine *machine, size_t at, uint32_t *code)
{
    *code = (uint8_t)machine->text.data[at];
    if (likely(*code < ASCII_END))
        return 1;
    return pattern_char_at(machine->program.pattern, machine->text, at, code);
}

static COLD NOINLINE size_t take_wide(const Machine *machine, const Node *atom, size_t at)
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
static NOINLINE size_t take_up_to(Machine *machine, const Op *atom, size_t from, size_t most)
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
static NOINLINE size_t end_late(Machine *machine, const Op *run, size_t at, size_t floor)
{
    size_t from = at;
    if (run[2].only >= 0 && at - floor > SCAN_LANE) {
        Text range = text_slice(machine->text, (Span){floor, min_size(at + 1, machine->text.len)});
        at = floor + max_size(scan_byte_last(range, (char)run[2].only), 1) - 1;
    }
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
    return run->is_ambiguous ? end_late(machine, run, end, at) : end;
}

static size_t glide(Machine *machine, const Op *op, size_t from)
{
    Text text = machine->text;
    size_t at = from;
    while (at < text.len && (uint8_t)text.data[at] < ASCII_END &&
           bitmap_has(op->glide, (uint8_t)text.data[at]))
        at++;
    machine->steps_left -= (int64_t)(at - from);
    return at;
}

static size_t take_backref(Machine *machine, const Node *backref, size_t at)
{
    const size_t *group = machine->slots + (size_t)backref->value * GROUP_SLOTS;
    if (group[SLOT_END] == NOWHERE)
        return NOWHERE;
    for (size_t from = group[SLOT_START]; from < group[SLOT_END]; machine->steps_left--) {
        if (at == machine->text.len)
            return NOWHERE;
        uint32_t wanted, found;
        from += char_at(machine, from, &wanted);
        at += char_at(machine, at, &found);
        if (wanted != found &&
            (!node_ignores_case(backref) || char_fold(wanted) != char_fold(found)))
            return NOWHERE;
    }
    return at;
}

static ALWAYS_INLINE bool holds(const Machine *machine, unsigned places, size_t at)
{
    Text text = machine->text;
    Side left = at ? machine->sides[(uint8_t)text.data[at - 1]] : SIDE_EDGE;
    Side right = at < text.len ? machine->sides[(uint8_t)text.data[at]] : SIDE_EDGE;
    return places >> place_between(left, right) & 1;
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
        return (Path){op + 1, holds(machine, op->value, at) ? at : NOWHERE};
    case OP_RESUME:
        return (Path){op + 1, at == machine->origin ? at : NOWHERE};
    case OP_JUMP:
        return (Path){machine->program.ops + op->value, at};
    case OP_FORK:
    case OP_LEAP:
        return (Path){choose(machine, op, at), at};
    case OP_GLIDE:
        return (Path){op + 1, glide(machine, op, at)};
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

static ALWAYS_INLINE void clear_slots(Machine *machine, size_t start)
{
    const Pattern *pattern = machine->program.pattern;
    machine->slots[0] = start;
    for (size_t group = pattern->has_backrefs ? pattern->group_count : 0; group; group--) {
        machine->slots[group * GROUP_SLOTS + SLOT_END] = NOWHERE;
        machine->steps_left--;
    }
}

static ALWAYS_INLINE TryResult explore(Machine *machine, size_t start, Span *match)
{
    clear_slots(machine, start);
    for (Path path = {machine->program.ops, start};; path = back_up(machine)) {
        for (; path.at != NOWHERE; path = advance(machine, path.op, path.at)) {
            if (path.op->code == OP_MATCH) {
                *match = (Span){machine->slots[0], path.at};
                return TRY_MATCHED;
            }
            if (unlikely(--machine->steps_left < 0))
                return TRY_RAN_AWAY;
        }
        if (!machine->depth)
            return TRY_FAILED;
    }
}

TryResult machine_try(Machine *machine, size_t *at, size_t last, Span *match)
{
    const Op *first = machine->program.ops;
    unsigned places = first->code == OP_ASSERT ? first->value : EVERYWHERE;
    /* A try that opens with a run such as \w+ also rules out the rest of that run. */
    bool opens_with_run =
        (first->code == OP_RUN || first->code == OP_LAZY_RUN) && first->node->max == UNBOUNDED;
    size_t start = *at;
    for (uint32_t code; start <= last;
         start += start < machine->text.len ? char_at(machine, start, &code) : 1) {
        if (!may_start(machine, first, start) || !holds(machine, places, start))
            continue;
        TryResult result = explore(machine, start, match);
        if (result != TRY_FAILED)
            return result;
        if (opens_with_run)
            start = take_up_to(machine, first + 1, start, SIZE_MAX);
    }
    *at = start;
    return TRY_FAILED;
}
