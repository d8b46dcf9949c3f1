/*
 * The quickest way to a short match is to try the DFA at each place where one may start. That is
 * quadratic at worst, so failed tries are counted. Past an allowance, one pass forward finds where
 * the leftmost-longest match ends, and one pass backward from there finds where it starts.
 */
#include "libcommon/regex/search.h"

/* What a run returns in place of an offset. */
#define RUN_MISSED SIZE_MAX
#define RUN_OPEN   (SIZE_MAX - 1)

enum {
    /* In bytes that the DFA could have read instead. */
    COST_OF_A_TRY = 8,
    FIRST_ALLOWANCE = 64,
    ALLOWANCE_PER_BYTE = 4,

    /* The odds of a sieve from which it pays to use it for a mere test. */
    SELECTIVE = 16,
};

/* Whether every path through `node` has an assertion that holds only within `places`. */
static bool is_pinned(const Node *node, unsigned places)
{
    if (node->kind == NODE_ASSERT)
        return !(node->value & ~places);
    if (!node->child || (node->kind == NODE_REPEAT && !node->min))
        return false;
    pattern_check_stack();
    bool needs_all = node->kind == NODE_CHOICE;
    for (const Node *child = node->child; child; child = child->sibling)
        if (is_pinned(child, places) != needs_all)
            return !needs_all;
    return needs_all;
}

void searcher_init(Searcher *searcher, const Pattern *pattern)
{
    searcher->pattern = pattern;
    searcher->starts_at_edge = is_pinned(pattern->root, AFTER(SIDE_EDGE));
    if (!ENABLE_TUNED)
        return;
    searcher->ends_at_edge = is_pinned(pattern->root, BEFORE(SIDE_EDGE));
    Sieve *lead = searcher->lead = sieve_for_start(pattern);
    if (!lead || lead->kind == SIEVE_HINT)
        searcher->filter = sieve_for_inside(pattern, lead ? 4 * lead->odds : 4);
}

void searcher_free(Searcher *searcher)
{
    free(searcher->lead);
    free(searcher->filter);
    dfa_free(searcher->forward);
    dfa_free(searcher->backward);
}

static ALWAYS_INLINE Dfa *forward_dfa(Searcher *searcher)
{
    if (unlikely(!searcher->forward))
        searcher->forward = dfa_new(searcher->pattern, NFA_FORWARD);
    return searcher->forward;
}

static ALWAYS_INLINE Side left_side(const Pattern *pattern, const Subject *subject, size_t at)
{
    if (at == 0 && subject->at_start)
        return SIDE_EDGE;
    if (pattern->sees_words || pattern->sees_lines)
        return pattern_left_side(pattern, subject, at);
    return SIDE_OTHER;
}

typedef struct Stride {
    uint32_t move, len;
} Stride;

static NOINLINE Stride slow_stride(Dfa *dfa, uint32_t state, Text text, size_t at)
{
    uint32_t code;
    size_t len = dfa->backward ? pattern_char_before(dfa->pattern, text, at, &code)
                               : pattern_char_at(dfa->pattern, text, at, &code);
    return (Stride){dfa_move(dfa, state, code), (uint32_t)len};
}

/* Most alphabets take two bytes for a letter. Their known moves need no call. */
static ALWAYS_INLINE Stride forward_stride(Dfa *dfa, uint32_t state, Text text, size_t at)
{
    if (ENABLE_TUNED && ENABLE_UTF8 && at + 1 < text.len) {
        uint32_t lead = (uint8_t)text.data[at] - 0xC0u, trail = (uint8_t)text.data[at + 1] - 0x80u;
        if (lead >= 2 && lead < 32 && trail < 64) {
            uint32_t move = dfa_known_wide_move(dfa, state, lead << 6 | trail);
            if (move != MOVE_UNKNOWN)
                return (Stride){move, 2};
        }
    }
    return slow_stride(dfa, state, text, at);
}

/*
 * Runs from `*from`, and leaves there how far it read. Returns the end of the last match, or with
 * `any_end` of the first.
 */
static ALWAYS_INLINE size_t run_forward(Dfa *dfa, DfaMode mode, const Subject *subject,
                                        size_t *from, bool any_end)
{
    Text text = subject->text;
    size_t at = *from, end = RUN_MISSED;
    uint32_t state = dfa_start(dfa, mode, left_side(dfa->pattern, subject, at));
    const uint32_t *cells = dfa->cells;
    while (at < text.len) {
        const uint32_t *column = cells + dfa->column_of[(uint8_t)text.data[at]];
        Stride stride = {column[state], 1};
        if (unlikely(stride.move >= MOVE_MATCHED)) {
            if (unlikely(stride.move == MOVE_UNKNOWN)) {
                stride = forward_stride(dfa, state, text, at);
                cells = dfa->cells;
            }
            if (stride.move & MOVE_MATCHED)
                end = at;
            if (stride.move >= (any_end ? MOVE_MATCHED : MOVE_DEAD)) {
                *from = at;
                return end;
            }
            stride.move &= ~MOVE_MATCHED;
        }
        state = stride.move;
        at += stride.len;
    }
    *from = at;
    uint32_t move = dfa_ending(dfa, state, subject->at_end ? DFA_TEXT_ENDS : DFA_TEXT_PAUSES);
    if (!subject->at_end && !(move & MOVE_DEAD))
        return RUN_OPEN;
    return move & MOVE_MATCHED ? at : end;
}

/* The start of the longest match that ends at `at` and does not start before `limit`. */
static size_t run_backward(Searcher *searcher, const Subject *subject, size_t at, size_t limit)
{
    if (unlikely(!searcher->backward))
        searcher->backward = dfa_new(searcher->pattern, NFA_BACKWARD);
    Dfa *dfa = searcher->backward;
    Text text = subject->text;
    Side right = at < text.len ? pattern_place(dfa->pattern, subject, at) % SIDES : SIDE_EDGE;
    uint32_t state = dfa_start(dfa, DFA_ANCHORED, right);
    size_t start = RUN_MISSED;
    while (at > 0) {
        Stride stride = {dfa->cells[state + dfa->column_of[(uint8_t)text.data[at - 1]]], 1};
        if (unlikely(stride.move == MOVE_UNKNOWN))
            stride = slow_stride(dfa, state, text, at);
        if (stride.move & MOVE_MATCHED)
            start = at;
        if (stride.move & MOVE_DEAD || at < limit + stride.len)
            return start;
        state = stride.move & ~MOVE_MATCHED;
        at -= stride.len;
    }
    uint32_t move =
        subject->at_start ? dfa_ending(dfa, state, DFA_TEXT_ENDS) : dfa_move(dfa, state, ' ');
    return move & MOVE_MATCHED ? 0 : start;
}

static Outcome outcome_of(size_t offset)
{
    return offset == RUN_MISSED ? OUTCOME_MISS : offset == RUN_OPEN ? OUTCOME_OPEN : OUTCOME_HIT;
}

static NOINLINE Outcome find_in_two_passes(Searcher *searcher, const Subject *subject, size_t from,
                                           Span *match)
{
    size_t at = match->start = from;
    match->end = run_forward(forward_dfa(searcher), DFA_LEFTMOST, subject, &at, false);
    if (outcome_of(match->end) == OUTCOME_HIT)
        match->start = run_backward(searcher, subject, match->end, from);
    return outcome_of(match->end);
}

static NOINLINE bool test_in_one_pass(Searcher *searcher, Text text, size_t from)
{
    Subject subject = {text, true, true};
    return run_forward(forward_dfa(searcher), DFA_ANYWHERE, &subject, &from, true) != RUN_MISSED;
}

/* No match starts in the text, unless in the part of a window that it ends with. */
static Outcome out_of_starts(const Subject *subject, size_t from, size_t window, Span *match)
{
    if (subject->at_end)
        return OUTCOME_MISS;
    match->start = subject->text.len - min_size(window - 1, subject->text.len - from);
    return OUTCOME_OPEN;
}

/* With `only_test`, what it leaves in `match` means nothing. */
static ALWAYS_INLINE Outcome try_each_start(Searcher *searcher, const Subject *subject, size_t from,
                                            Span *match, bool only_test)
{
    Text text = subject->text;
    size_t wasted = 0;
    for (size_t at = from;;) {
        if (ENABLE_TUNED && searcher->lead && !searcher->starts_at_edge) {
            size_t start = sieve_find(searcher->lead, text, at);
            if (start == SIEVE_MISS)
                return out_of_starts(subject, at, searcher->lead->len, match);
            at = start;
        }
        if (unlikely(wasted > FIRST_ALLOWANCE + ALLOWANCE_PER_BYTE * (at - from))) {
            if (only_test)
                return test_in_one_pass(searcher, text, at) ? OUTCOME_HIT : OUTCOME_MISS;
            return find_in_two_passes(searcher, subject, at, match);
        }
        size_t reached = at;
        size_t end = run_forward(forward_dfa(searcher), DFA_ANCHORED, subject, &reached, only_test);
        if (end != RUN_MISSED) {
            *match = (Span){at, end};
            return outcome_of(end);
        }
        if (at == text.len || searcher->starts_at_edge)
            return out_of_starts(subject, at, 1, match);
        /* Two passes cannot tell how much of a stream is done with, so a stream holds out longer.
         */
        wasted += reached - at + (subject->at_end ? COST_OF_A_TRY : 0);
        uint32_t code;
        at += (uint8_t)text.data[at] < ASCII_END
                  ? 1
                  : pattern_char_at(searcher->pattern, text, at, &code);
    }
}

static ALWAYS_INLINE bool is_selective(const Sieve *sieve)
{
    return ENABLE_TUNED && sieve && sieve->odds >= SELECTIVE;
}

/* A try at the edge that is likely to fail at once is cheaper than the filter. */
static ALWAYS_INLINE bool is_filtered_out(const Searcher *searcher, Text text, size_t from)
{
    if (!ENABLE_TUNED || !searcher->filter ||
        (searcher->starts_at_edge && is_selective(searcher->lead)))
        return false;
    return sieve_find(searcher->filter, text, from) == SIEVE_MISS;
}

static ALWAYS_INLINE bool is_best_read_backward(const Searcher *searcher)
{
    return ENABLE_TUNED && searcher->ends_at_edge && !searcher->starts_at_edge;
}

bool searcher_test(Searcher *searcher, Text text)
{
    Subject subject = {text, true, true};
    Span match;
    if (is_best_read_backward(searcher))
        return run_backward(searcher, &subject, text.len, 0) != RUN_MISSED;
    if (is_filtered_out(searcher, text, 0))
        return false;
    if (!searcher->starts_at_edge && !is_selective(searcher->lead))
        return test_in_one_pass(searcher, text, 0);
    if (!ENABLE_TUNED)
        return searcher_find(searcher, &subject, 0, &match) == OUTCOME_HIT;
    return try_each_start(searcher, &subject, 0, &match, true) == OUTCOME_HIT;
}

Outcome searcher_find(Searcher *searcher, const Subject *subject, size_t from, Span *match)
{
    if (subject->at_end && is_best_read_backward(searcher)) {
        *match =
            (Span){run_backward(searcher, subject, subject->text.len, from), subject->text.len};
        return outcome_of(match->start);
    }
    if (searcher->starts_at_edge && from > 0)
        return out_of_starts(subject, from, 1, match);
    if (subject->at_end && is_filtered_out(searcher, subject->text, from))
        return OUTCOME_MISS;
    return try_each_start(searcher, subject, from, match, false);
}
