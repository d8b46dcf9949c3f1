/*
 * The subset construction, one move at a time.
 *
 * A state stands for some threads (NFA states, before their empty steps are followed), its mode,
 * and the side that the last character makes. These are stored after its row. In the leftmost
 * modes, threads are in order of where they started, with a FENCE between different starts. When
 * one matches, all behind the next fence started too late and are dropped.
 */
#include "libcommon/regex/dfa/dfa.h"

#include "libcommon/base/ascii.h"

COMPILE_FOR_SPEED;

enum {
    FENCE = NFA_NONE,
    FIRST_ENDING = UTF8_INVALID + BYTE_END, /* an ending as a character that no text holds */

    /* Its own share grows with the pattern, so that a long list of words fits. */
    BASE_CELLS = 4096,
    CELLS_PER_PATTERN_BYTE = 48,
    MAX_CELLS = 64 * 1024 * 1024,
    SHARED_CELLS = 1024 * 1024,

    FIRST_WIDE_MOVES = ENABLE_TUNED ? 256 : 8192,
    WIDE_MOVE_CELLS = sizeof(WideMove) / sizeof(uint32_t),
    HAS_PEEKS = ENABLE_UTF8 && (ENABLE_TUNED || ENABLE_GREP), /* as tries have */
};

DfaLoans dfa_loans;

typedef struct Key {
    uint32_t hash;
    uint32_t mode, behind;
    uint32_t count; /* of the threads that follow */
} Key;

enum { KEY_CELLS = sizeof(Key) / sizeof(uint32_t) };

/* The last rounds in which an NFA state was followed, and was made a thread of the next state. */
typedef struct Visit {
    uint32_t followed, queued;
} Visit;

/* A move being worked out. */
typedef struct Advance {
    uint32_t code;
    unsigned place;
    uint32_t count; /* of dfa->threads */
    bool matched;
} Advance;

static void cut_around(uint32_t *cuts, uint32_t first, uint32_t last)
{
    if (last < BYTE_END) {
        bitmap_add(cuts, first);
        bitmap_add(cuts, (last + 1) % BYTE_END);
    }
}

/* Sets a bit in `cuts` for each byte that may be treated unlike the one before it. */
static void find_cuts(const Dfa *dfa, uint32_t *cuts)
{
    const Pattern *pattern = dfa->pattern;
    for (const NfaState *state = dfa->nfa.states; state < dfa->nfa.states + dfa->nfa.count;
         state++) {
        if (state->step != STEP_CHAR)
            continue;
        uint32_t twin = pattern->ignore_case ? (uint32_t)to_upper((int)state->value) : state->value;
        cut_around(cuts, state->value, state->value);
        cut_around(cuts, twin, twin);
    }
    for (size_t set = 0; set < pattern->set_count; set++)
        for (size_t word = 0; word < BITMAP_WORDS; word++)
            cuts[word] |= bitmap_changes(pattern->sets[set].bitmap, word);
    for (const char *range = "09AZ__az"; pattern->sees_words && *range; range += 2)
        cut_around(cuts, (uint8_t)range[0], (uint8_t)range[1]);
    if (pattern->sees_lines)
        cut_around(cuts, pattern->line_end, pattern->line_end);
    if (pattern_is_wide(pattern))
        bitmap_add(cuts, ASCII_END);
}

static void assign_columns(Dfa *dfa)
{
    uint32_t cuts[BITMAP_WORDS] = {0};
    find_cuts(dfa, cuts);
    cuts[0] &= ~1u;
    uint32_t column = 0, first = 0;
    for (uint32_t word = 0; word < BITMAP_WORDS; word++) {
        for (uint32_t bits = cuts[word]; bits; bits &= bits - 1) {
            uint32_t cut = 32 * word + (uint32_t)__builtin_ctz(bits);
            while (first < cut)
                dfa->column_of[first++] = (uint8_t)column;
            column++;
        }
    }
    memset(dfa->column_of + first, (int)column, BYTE_END - first);
    dfa->byte_columns = column + 1;
}

static size_t own_share(const Dfa *dfa)
{
    return BASE_CELLS + CELLS_PER_PATTERN_BYTE *
                            min_size(dfa->pattern->source_len, MAX_CELLS / CELLS_PER_PATTERN_BYTE);
}

static void spend(Dfa *dfa, size_t cells)
{
    if (cells <= dfa->own) {
        dfa->own -= cells;
        return;
    }
    if (!dfa->borrowed) {
        dfa->next_borrower = dfa_loans.borrowers;
        dfa_loans.borrowers = dfa;
    }
    dfa->borrowed += cells;
    dfa_loans.cells += cells;
}

static COLD void flush(Dfa *dfa)
{
    if (dfa->borrowed) {
        Dfa **link = &dfa_loans.borrowers;
        while (*link != dfa)
            link = &(*link)->next_borrower;
        *link = dfa->next_borrower;
        dfa_loans.cells -= dfa->borrowed;
    }
    free(dfa->cells);
    free(dfa->index);
    free(dfa->wide_moves);
    dfa->cells = dfa->index = NULL;
    dfa->wide_moves = NULL;
    dfa->index_size = dfa->state_count = dfa->used = dfa->capacity = dfa->borrowed = 0;
    dfa->own = own_share(dfa);
    memset(dfa->starts, 0xFF, sizeof dfa->starts);
    dfa->flushes++;
}

COLD Dfa *dfa_new(const Pattern *pattern, NfaKind kind)
{
    Dfa *dfa = xcalloc(1, sizeof *dfa);
    dfa->pattern = pattern;
    dfa->nfa = nfa_build(pattern, kind);
    dfa->backward = kind == NFA_BACKWARD;
    dfa->visits = xcalloc(dfa->nfa.count, sizeof *dfa->visits);
    /* Each NFA state is pending at most once, and is at most one thread and one fence. */
    dfa->pending = xrealloc(NULL, dfa->nfa.count, 3 * sizeof *dfa->pending);
    dfa->threads = dfa->pending + dfa->nfa.count;
    assign_columns(dfa);
    flush(dfa);
    return dfa;
}

COLD void dfa_free(Dfa *dfa)
{
    if (!dfa)
        return;
    flush(dfa);
    free(dfa->nfa.states);
    free(dfa->visits);
    free(dfa->pending);
    free(dfa);
}

static size_t row_cells(const Dfa *dfa)
{
    return dfa->byte_columns + DFA_ENDINGS;
}

static Key *key_of(const Dfa *dfa, size_t state)
{
    return (Key *)(dfa->cells + state + row_cells(dfa));
}

static uint32_t *threads_of(const Dfa *dfa, size_t state)
{
    return dfa->cells + state + row_cells(dfa) + KEY_CELLS;
}

static bool keeps_order(uint32_t mode)
{
    return mode == DFA_LEFTMOST || mode == DFA_SETTLING;
}

static uint32_t mix(uint32_t value)
{
    value *= 0x9E3779B1;
    return value ^ value >> 15;
}

/* Where order does not matter, neither the hash nor this looks at it, so nothing is sorted. */
static bool is_state(const Dfa *dfa, uint32_t state, Key key)
{
    const Key *own = key_of(dfa, state);
    if (own->hash != key.hash || own->count != key.count || own->mode != key.mode ||
        own->behind != key.behind)
        return false;
    const uint32_t *threads = threads_of(dfa, state);
    for (uint32_t i = 0; i < key.count; i++)
        if (keeps_order(key.mode) ? threads[i] != dfa->threads[i]
                                  : dfa->visits[threads[i]].queued != dfa->round)
            return false;
    return true;
}

static void grow_index(Dfa *dfa)
{
    free(dfa->index);
    dfa->index_size = max_size(32, 4 * dfa->index_size);
    dfa->index = xrealloc(NULL, dfa->index_size, sizeof *dfa->index);
    memset(dfa->index, 0xFF, dfa->index_size * sizeof *dfa->index);
    for (size_t state = 0; state < dfa->used;) {
        const Key *key = key_of(dfa, state);
        size_t slot = key->hash;
        while (dfa->index[slot &= dfa->index_size - 1] != MOVE_UNKNOWN)
            slot++;
        dfa->index[slot] = (uint32_t)state;
        state += row_cells(dfa) + KEY_CELLS + key->count;
    }
}

static uint32_t add_state(Dfa *dfa, Key key)
{
    size_t state = dfa->used;
    dfa->used += row_cells(dfa) + KEY_CELLS + key.count;
    dfa->state_count++;
    spend(dfa, dfa->used - state);
    dfa->cells = xgrow(dfa->cells, &dfa->capacity, max_size(dfa->used, 128), sizeof *dfa->cells);
    memset(dfa->cells + state, 0xFF, row_cells(dfa) * sizeof *dfa->cells);
    *key_of(dfa, state) = key;
    memcpy(threads_of(dfa, state), dfa->threads, key.count * sizeof *dfa->threads);
    return (uint32_t)state;
}

/* Finds or makes the state that has the `count` threads queued in this round. */
static uint32_t intern(Dfa *dfa, uint32_t mode, Side behind, uint32_t count)
{
    Key key = {mix(mode * SIDES + behind), mode, behind, count};
    for (uint32_t i = 0; i < count; i++)
        key.hash += mix(mix(dfa->threads[i] + (keeps_order(mode) ? i << 20 : 0)));
    if (dfa_loans.cells > SHARED_CELLS)
        while (dfa_loans.borrowers)
            flush(dfa_loans.borrowers);
    if (2 * dfa->state_count >= dfa->index_size)
        grow_index(dfa);
    size_t slot = key.hash;
    for (; dfa->index[slot &= dfa->index_size - 1] != MOVE_UNKNOWN; slot++)
        if (is_state(dfa, dfa->index[slot], key))
            return dfa->index[slot];
    return dfa->index[slot] = add_state(dfa, key);
}

static void begin_round(Dfa *dfa)
{
    if (++dfa->round)
        return;
    memset(dfa->visits, 0, dfa->nfa.count * sizeof *dfa->visits);
    dfa->round = 1;
}

static void queue(Dfa *dfa, Advance *advance, uint32_t thread)
{
    if (dfa->visits[thread].queued != dfa->round) {
        dfa->visits[thread].queued = dfa->round;
        dfa->threads[advance->count++] = thread;
    }
}

static void queue_fence(Dfa *dfa, Advance *advance)
{
    if (advance->count && dfa->threads[advance->count - 1] != FENCE)
        dfa->threads[advance->count++] = FENCE;
}

/* Returns whether `state` leads on without taking the character. */
static bool try_step(Dfa *dfa, Advance *advance, const NfaState *state)
{
    if (state->step == STEP_JUMP || state->step == STEP_STAR)
        return true;
    if (state->step == STEP_ACCEPT)
        advance->matched = true;
    else if (advance->code == FIRST_ENDING + DFA_TEXT_PAUSES)
        queue(dfa, advance, state->next);
    else if (state->step == STEP_ASSERT)
        return state->value >> advance->place & 1;
    else if (HAS_PEEKS && state->step == STEP_PEEK)
        return state->value ==
               nfa_peek(pattern_fold(dfa->pattern, advance->code), state->value >> 8);
    else if (advance->code < FIRST_ENDING && nfa_takes(dfa->pattern, state, advance->code))
        queue(dfa, advance, state->next);
    return false;
}

/* Follows every path from `thread` as far as its first character. */
static void follow(Dfa *dfa, Advance *advance, uint32_t thread)
{
    size_t pending = 0;
    dfa->pending[pending++] = thread;
    while (pending) {
        uint32_t at = dfa->pending[--pending];
        for (; at != NFA_NONE && dfa->visits[at].followed != dfa->round;
             at = dfa->nfa.states[at].other) {
            dfa->visits[at].followed = dfa->round;
            if (try_step(dfa, advance, &dfa->nfa.states[at]))
                dfa->pending[pending++] = dfa->nfa.states[at].next;
        }
    }
}

static uint32_t work_out_move(Dfa *dfa, uint32_t state, uint32_t code)
{
    Key key = *key_of(dfa, state);
    Side behind = (Side)key.behind;
    Side ahead = code < FIRST_ENDING ? pattern_side_of(dfa->pattern, code) : SIDE_EDGE;
    Advance advance = {
        .code = code,
        .place = dfa->backward ? place_between(ahead, behind) : place_between(behind, ahead),
    };
    begin_round(dfa);
    dfa->moves_made += ENABLE_TUNED;
    const uint32_t *threads = threads_of(dfa, state);
    for (uint32_t i = 0; i < key.count && !(threads[i] == FENCE && advance.matched); i++) {
        if (threads[i] == FENCE)
            queue_fence(dfa, &advance);
        else
            follow(dfa, &advance, threads[i]);
    }

    bool may_start = key.mode == DFA_ANYWHERE || key.mode == DFA_LEFTMOST;
    if (may_start && !advance.matched) {
        if (keeps_order(key.mode))
            queue_fence(dfa, &advance);
        follow(dfa, &advance, NFA_START);
    }
    if (may_start && advance.matched) {
        key.mode = DFA_SETTLING;
        may_start = false;
    }
    if (advance.count && dfa->threads[advance.count - 1] == FENCE)
        advance.count--;

    uint32_t flags = advance.matched ? MOVE_MATCHED : 0;
    if (!advance.count && !may_start)
        return flags | MOVE_DEAD;
    return code < FIRST_ENDING ? flags | intern(dfa, key.mode, ahead, advance.count) : flags;
}

uint32_t dfa_build_start(Dfa *dfa, DfaMode mode, Side behind)
{
    Advance advance = {0};
    begin_round(dfa);
    if (mode == DFA_ANCHORED)
        queue(dfa, &advance, NFA_START);
    uint32_t state = intern(dfa, mode, behind, advance.count);
    return dfa->starts[mode][behind] = state;
}

uint32_t dfa_build_ending(Dfa *dfa, uint32_t state, DfaEnding ending)
{
    uint32_t move = work_out_move(dfa, state, FIRST_ENDING + (uint32_t)ending);
    return dfa->cells[state + dfa->byte_columns + ending] = move;
}

static COLD void renew_wide_moves(Dfa *dfa, size_t count)
{
    free(dfa->wide_moves);
    dfa->wide_moves = xcalloc(count, sizeof *dfa->wide_moves);
    dfa->wide_mask = count - 1;
    dfa->wide_misses = 0;
    spend(dfa, count * WIDE_MOVE_CELLS);
}

/* They must leave room for the states. */
static bool can_grow_wide_moves(const Dfa *dfa)
{
    return 4 * (dfa->wide_mask + 1) * WIDE_MOVE_CELLS < (own_share(dfa) + SHARED_CELLS) / 3;
}

static uint32_t wide_move(Dfa *dfa, uint32_t state, uint32_t code)
{
    uint32_t move = dfa_known_wide_move(dfa, state, code);
    if (move != MOVE_UNKNOWN)
        return move;
    if (!dfa->wide_moves)
        renew_wide_moves(dfa, FIRST_WIDE_MOVES);
    else if (ENABLE_TUNED && ++dfa->wide_misses > dfa->wide_mask / 2 && can_grow_wide_moves(dfa))
        renew_wide_moves(dfa, 4 * (dfa->wide_mask + 1));
    move = work_out_move(dfa, state, code);
    if (dfa->wide_moves) /* a flush takes them away */
        *dfa_wide_slot(dfa, state, code) = (WideMove){state, code, move};
    return move;
}

uint32_t dfa_move(Dfa *dfa, uint32_t state, uint32_t code)
{
    if (code >= ASCII_END && pattern_is_wide(dfa->pattern))
        return wide_move(dfa, state, code);
    size_t cell = state + dfa->column_of[code], flushes = dfa->flushes;
    if (dfa->cells[cell] != MOVE_UNKNOWN)
        return dfa->cells[cell];
    uint32_t move = work_out_move(dfa, state, code);
    if (dfa->flushes == flushes)
        dfa->cells[cell] = move;
    return move;
}

Stride dfa_stride(Dfa *dfa, uint32_t state, Text text, size_t at)
{
    uint32_t code;
    size_t len = dfa->backward ? pattern_char_before(dfa->pattern, text, at, &code)
                               : pattern_char_at(dfa->pattern, text, at, &code);
    return (Stride){dfa_move(dfa, state, code), (uint32_t)len};
}
