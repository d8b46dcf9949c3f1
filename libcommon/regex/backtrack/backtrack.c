/*
 * Depth-first search of the NFA, on a stack of its own.
 *
 * Of the paths that give the longest match, GNU's tools report the one that prefers earlier
 * branches and more rounds, so the first path that reaches the known end is the answer. It is
 * nearly always found at once. A search that drags on is declined or, with back-references, starts
 * again and remembers the forks that it has tried. That usually makes it polynomial.
 */
#include "libcommon/regex/backtrack/backtrack.h"

COMPILE_FOR_SPEED;

#define NO_END SIZE_MAX

enum {
    PATIENCE = 32,        /* steps for each byte */
    MAX_FRAMES = 1 << 16, /* bounds the memory of a search without back-references */
    FINGERPRINT_BITS = 16,
};

typedef enum {
    FRAME_TRY,     /* state `id` at `at` */
    FRAME_RETREAT, /* state `id` at each character before `at`, down to `floor` */
    FRAME_RESTORE, /* slot `id` to `at` */
} FrameKind;

typedef struct Frame {
    FrameKind kind;
    uint32_t id;
    size_t at, floor;
} Frame;

struct Backtracker {
    const Pattern *pattern;
    Nfa nfa;
    size_t *slots;
    Frame *frames;
    size_t frame_capacity;
    uint64_t referenced;    /* bit n % 64 is set if group n has a back-reference */
    uint64_t *fingerprints; /* of forks tried, where their outcome depends on groups */
    uint64_t salt;          /* makes those of earlier searches stale */
};

typedef enum { GOAL_EXACT_END, GOAL_ANY_END, GOAL_LONGEST } Goal;

typedef struct Search {
    Backtracker *backtracker;
    Text text;
    Span span; /* paths stay within it */
    Goal goal;
    size_t depth;
    size_t steps_left;
    bool remembers, gave_up;
    Ending ending;
} Search;

typedef struct Path {
    uint32_t state;
    size_t at;
} Path;

Backtracker *backtracker_new(const Pattern *pattern, Nfa nfa)
{
    Backtracker *backtracker = xcalloc(1, sizeof *backtracker);
    backtracker->pattern = pattern;
    backtracker->nfa = nfa;
    backtracker->slots = xcalloc(nfa.slot_count, sizeof *backtracker->slots);
    for (size_t i = 0; i < nfa.count; i++)
        if (nfa.states[i].step == STEP_BACKREF)
            backtracker->referenced |= (uint64_t)1 << nfa.states[i].value % 64;
    return backtracker;
}

void backtracker_free(Backtracker *backtracker)
{
    if (!backtracker)
        return;
    free(backtracker->slots);
    free(backtracker->frames);
    free(backtracker->fingerprints);
    free(backtracker);
}

static void spend(Search *search, size_t steps)
{
    search->steps_left -= min_size(steps, search->steps_left);
}

static NOINLINE void grow_frames(Search *search)
{
    Backtracker *backtracker = search->backtracker;
    backtracker->frames =
        xgrow(backtracker->frames, &backtracker->frame_capacity, search->depth + 16, sizeof(Frame));
    search->gave_up = search->depth > MAX_FRAMES && !backtracker->referenced;
}

static ALWAYS_INLINE void push(Search *search, Frame frame)
{
    if (unlikely(search->depth == search->backtracker->frame_capacity))
        grow_frames(search);
    search->backtracker->frames[search->depth++] = frame;
}

static uint64_t stir(uint64_t hash, uint64_t value)
{
    hash = (hash ^ value) * 0x9E3779B97F4A7C15;
    return hash ^ hash >> 32;
}

/* Notes that the path has been here, and returns whether it had been before. */
static bool was_tried(Search *search, Path path)
{
    Backtracker *backtracker = search->backtracker;
    uint64_t hash = stir(stir(backtracker->salt, path.state), path.at);
    for (size_t slot = 2; slot < 2 * ((size_t)backtracker->pattern->group_count + 1); slot++)
        if (backtracker->referenced >> slot / 2 % 64 & 1)
            hash = stir(hash, backtracker->slots[slot]);
    uint64_t *fingerprint = &backtracker->fingerprints[hash >> (64 - FINGERPRINT_BITS)];
    bool tried = *fingerprint == hash;
    *fingerprint = hash;
    return tried;
}

static ALWAYS_INLINE size_t char_at(const Search *search, size_t at, uint32_t *code)
{
    *code = (uint8_t)search->text.data[at];
    if (likely(*code < ASCII_END))
        return 1;
    return pattern_char_at(search->backtracker->pattern, search->text, at, code);
}

static ALWAYS_INLINE bool take_atom(const Search *search, const NfaState *atom, size_t *at)
{
    if (*at >= search->span.end)
        return false;
    uint32_t code;
    size_t len = char_at(search, *at, &code);
    if (!nfa_takes(search->backtracker->pattern, atom, code))
        return false;
    *at += len;
    return true;
}

static ALWAYS_INLINE size_t end_of_run(const Search *search, const NfaState *atom, size_t at)
{
    const CharSet *sets = search->backtracker->pattern->sets;
    if (ENABLE_TUNED && atom->step == STEP_SET && charset_is_uniform(&sets[atom->value])) {
        const uint32_t *bitmap = sets[atom->value].bitmap;
        while (at < search->span.end && bitmap_has(bitmap, (uint8_t)search->text.data[at]))
            at++;
        return at;
    }
    while (take_atom(search, atom, &at))
        continue;
    return at;
}

static bool take_backref(const Search *search, uint32_t group, size_t *at)
{
    const Pattern *pattern = search->backtracker->pattern;
    const size_t *bounds = &search->backtracker->slots[2 * (size_t)group];
    if (bounds[1] == REGEX_UNSET)
        return false;
    for (size_t from = bounds[0]; from < bounds[1];) {
        if (*at >= search->span.end)
            return false;
        uint32_t wanted, found;
        from += char_at(search, from, &wanted);
        *at += char_at(search, *at, &found);
        if (pattern_fold(pattern, wanted) != pattern_fold(pattern, found))
            return false;
    }
    return true;
}

/* Takes the longest run at once, and leaves one frame for all the shorter ones. */
static ALWAYS_INLINE void take_star(Search *search, const NfaState *star, Path *path)
{
    size_t end = end_of_run(search, &search->backtracker->nfa.states[star->next], path->at);
    if (end > path->at)
        push(search, (Frame){FRAME_RETREAT, star->other, end, path->at});
    spend(search, end - path->at);
    *path = (Path){star->other, end};
}

/* Moves the path on from a state other than the last, or returns false. */
static ALWAYS_INLINE bool advance(Search *search, Path *path)
{
    Backtracker *backtracker = search->backtracker;
    const NfaState *state = &backtracker->nfa.states[path->state];
    if (state->step == STEP_STAR && !search->remembers) {
        take_star(search, state, path);
        return true;
    }
    if (state->other != NFA_NONE) {
        if (REGEX_BACKREFS && search->remembers && was_tried(search, *path))
            return false;
        push(search, (Frame){FRAME_TRY, state->other, path->at, 0});
    }
    path->state = state->next;
    switch (state->step) {
    case STEP_CHAR:
    case STEP_SET:
        return take_atom(search, state, &path->at);
    case STEP_ASSERT:
        return nfa_passes(backtracker->pattern, state, search->text, path->at, backtracker->slots,
                          &search->ending);
    case STEP_SAVE:
        push(search, (Frame){FRAME_RESTORE, state->value, backtracker->slots[state->value], 0});
        backtracker->slots[state->value] = path->at;
        return true;
    case STEP_PROGRESS:
        return backtracker->slots[state->value] != path->at;
    case STEP_BACKREF:
        return REGEX_BACKREFS && take_backref(search, state->value, &path->at);
    default:
        return true;
    }
}

/* Gives back a character of a run, and more while the one that has to come next is not there. */
static ALWAYS_INLINE size_t retreat(const Search *search, const Frame *frame)
{
    const Backtracker *backtracker = search->backtracker;
    const NfaState *next = &backtracker->nfa.states[frame->id];
    while (next->step == STEP_SAVE)
        next = &backtracker->nfa.states[next->next];
    Text text = search->text;
    size_t at = frame->at;
    uint32_t code;
    do {
        code = (uint8_t)text.data[at - 1];
        at -= code < ASCII_END ? 1 : pattern_char_before(backtracker->pattern, text, at, &code);
    } while (at > frame->floor && (next->step == STEP_CHAR || next->step == STEP_SET) &&
             !nfa_takes(backtracker->pattern, next, code));
    return max_size(at, frame->floor);
}

/* Goes back to the last choice that is left, or returns false. */
static ALWAYS_INLINE bool back_up(Search *search, Path *path)
{
    Backtracker *backtracker = search->backtracker;
    while (search->depth) {
        Frame *frame = &backtracker->frames[--search->depth];
        if (frame->kind == FRAME_RESTORE) {
            backtracker->slots[frame->id] = frame->at;
            continue;
        }
        if (frame->kind == FRAME_RETREAT) {
            frame->at = retreat(search, frame);
            search->depth += frame->at > frame->floor;
        }
        *path = (Path){frame->id, frame->at};
        return true;
    }
    return false;
}

/* The end of a match from `start`. Unless the goal is the longest, the slots are then its own. */
static size_t explore(Search *search, size_t start)
{
    Backtracker *backtracker = search->backtracker;
    for (uint32_t slot = 0; slot < backtracker->nfa.slot_count; slot++)
        backtracker->slots[slot] = REGEX_UNSET;
    search->depth = 0;
    size_t longest = NO_END;
    for (Path path = {NFA_START, start}; !search->gave_up;) {
        if (path.state != NFA_ACCEPT) {
            if (advance(search, &path))
                continue;
        } else if (path.at == search->span.end || search->goal == GOAL_ANY_END) {
            return path.at;
        } else if (search->goal == GOAL_LONGEST && (longest == NO_END || path.at > longest)) {
            longest = path.at;
        }
        if (!back_up(search, &path))
            return longest;
        spend(search, 1);
        search->gave_up |= !search->steps_left && !search->remembers;
    }
    return NO_END;
}

static void start_remembering(Search *search)
{
    Backtracker *backtracker = search->backtracker;
    if (!backtracker->fingerprints)
        backtracker->fingerprints = xcalloc(1 << FINGERPRINT_BITS, sizeof(uint64_t));
    backtracker->salt = stir(backtracker->salt, 1);
    search->remembers = true;
    search->gave_up = false;
}

static size_t match_from(Search *search, size_t start)
{
    size_t len = min_size(search->span.end - start, SIZE_MAX / PATIENCE / 2);
    search->steps_left = PATIENCE * (len + search->backtracker->nfa.count);
    size_t end = explore(search, start);
    if (!REGEX_BACKREFS || !search->gave_up || !search->backtracker->referenced)
        return end;
    start_remembering(search);
    return explore(search, start);
}

bool backtracker_capture(Backtracker *backtracker, Text text, Span *groups, size_t count)
{
    Search search = {backtracker, text, groups[0], .goal = GOAL_EXACT_END,
                     .ending = {groups[0].end, backtracker->nfa.least_rank, NO_RANK}};
    while (match_from(&search, groups[0].start) == NO_END) {
        if (search.gave_up || !ending_relent(&search.ending))
            return false;
        search.remembers = false;
    }
    for (size_t group = 1; group < count; group++)
        groups[group] = (Span){backtracker->slots[2 * group], backtracker->slots[2 * group + 1]};
    return true;
}

bool backtracker_find(Backtracker *backtracker, Text text, size_t from, bool any_end, Span *match)
{
    Search search = {backtracker,
                     text,
                     {from, text.len},
                     .goal = any_end ? GOAL_ANY_END : GOAL_LONGEST,
                     .ending.at = NO_END};
    for (uint32_t code;; from += char_at(&search, from, &code)) {
        *match = (Span){from, match_from(&search, from)};
        if (match->end != NO_END || from == text.len)
            return match->end != NO_END;
    }
}
