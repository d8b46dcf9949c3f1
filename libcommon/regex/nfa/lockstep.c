/*
 * Threads move through the text together, in order of preference, each with slots of its own. Of
 * those that meet in a state only the first goes on. So time is linear in the match, and memory
 * depends on the pattern alone.
 */
#include "libcommon/regex/nfa/lockstep.h"

COMPILE_FOR_SPEED;

/* Each thread is its slots. Slot 0, which no group needs, holds its state. */
typedef struct Threads {
    size_t *cells;
    size_t len, capacity;
} Threads;

/* What to do when a path has been followed to its end: restore a slot, or else try a state. */
typedef struct Pending {
    size_t slot, value;
} Pending;

typedef struct Lockstep {
    const Pattern *pattern;
    const Nfa *nfa;
    Text text;
    size_t at;
    uint32_t code; /* the character there */
    Ending ending;
    Threads next;
    size_t round;
    size_t *visits;   /* two for each state: the last round that reached it */
    Pending *pending; /* at most one for each visit */
} Lockstep;

static size_t *add_thread(Lockstep *run)
{
    Threads *next = &run->next;
    next->len += run->nfa->slot_count;
    if (next->len > next->capacity)
        next->cells = xgrow(next->cells, &next->capacity, next->len, sizeof *next->cells);
    return next->cells + next->len - run->nfa->slot_count;
}

/* Returns whether the path goes on from `state` without taking a character. */
static ALWAYS_INLINE bool step(Lockstep *run, const NfaState *state, size_t *slots)
{
    if (state->step == STEP_ASSERT)
        return nfa_passes(run->pattern, state, run->text, run->at, slots, &run->ending);
    if (state->step == STEP_PROGRESS)
        return slots[state->value] != run->at;
    if (state->step != STEP_CHAR && state->step != STEP_SET)
        return state->step != STEP_ACCEPT;
    if (run->at < run->ending.at && nfa_takes(run->pattern, state, run->code)) {
        size_t *thread = add_thread(run);
        memcpy(thread, slots, run->nfa->slot_count * sizeof *slots);
        thread[0] = state->next;
    }
    return false;
}

/* At the end, a path that has passed an assertion can go where others cannot: see Ending. */
static ALWAYS_INLINE bool is_first_visit(Lockstep *run, size_t id, const size_t *slots)
{
    size_t *visit = &run->visits[2 * id + (slots[ASSERTED_SLOT] == run->ending.at)];
    bool is_first = *visit != run->round;
    *visit = run->round;
    return is_first;
}

/* Follows each path of a thread over one character. Stops, with its slots, at one that matches. */
static bool follow(Lockstep *run, size_t *slots)
{
    Pending *top = run->pending;
    *top++ = (Pending){0, slots[0]};
    while (top > run->pending) {
        top--;
        if (top->slot) {
            slots[top->slot] = top->value;
            continue;
        }
        for (size_t id = top->value; is_first_visit(run, id, slots);) {
            const NfaState *state = &run->nfa->states[id];
            if (id == NFA_ACCEPT && run->at >= run->ending.at)
                return true;
            if (state->step == STEP_SAVE) {
                *top++ = (Pending){state->value, slots[state->value]};
                slots[state->value] = run->at;
            } else if (state->other != NFA_NONE) {
                *top++ = (Pending){0, state->other};
            }
            if (!step(run, state, slots))
                break;
            id = state->next;
        }
    }
    return false;
}

/* Returns the slots of the first of `threads` that completes the match, or NULL. */
static const size_t *follow_all(Lockstep *run, const Threads *threads)
{
    run->round++;
    for (size_t cell = 0; cell < threads->len; cell += run->nfa->slot_count)
        if (follow(run, threads->cells + cell))
            return threads->cells + cell;
    return NULL;
}

void lockstep_capture(const Pattern *pattern, const Nfa *nfa, Text text, Span *groups, size_t count)
{
    Lockstep run = {pattern,
                    nfa,
                    text,
                    groups[0].start,
                    .ending = {groups[0].end, nfa->least_rank, NO_RANK},
                    .visits = xcalloc(nfa->count, 2 * sizeof *run.visits),
                    .pending = xcalloc(nfa->count, 2 * sizeof *run.pending)};
    size_t *first = add_thread(&run);
    memset(first, 0xFF, nfa->slot_count * sizeof *first); /* REGEX_UNSET */
    first[0] = NFA_START;

    Threads spare = {0};
    while (run.at < run.ending.at) {
        Threads current = run.next;
        run.next = (Threads){spare.cells, 0, spare.capacity};
        size_t len = pattern_char_at(pattern, text, run.at, &run.code);
        follow_all(&run, &current);
        run.at += len;
        spare = current;
    }
    const size_t *slots;
    while (!(slots = follow_all(&run, &run.next)) && ending_relent(&run.ending))
        continue;
    for (size_t group = 1; slots && group < count; group++)
        groups[group] = (Span){slots[2 * group], slots[2 * group + 1]};
    free(spare.cells);
    free(run.next.cells);
    free(run.visits);
    free(run.pending);
}
