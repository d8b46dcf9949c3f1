/*
 * The quickest way to a short match is to try the DFA at each place where one may start. That is
 * quadratic at worst, so failed tries are counted. Past an allowance, one pass forward finds where
 * the leftmost-longest match ends, and one pass backward from there finds where it starts. A
 * mere test needs only the first of those.
 */
#include "libcommon/regex/dfa/search.h"

#include "libcommon/regex/dfa/run.h"

COMPILE_FOR_SPEED;

enum {
    /* In bytes that the DFA could have read instead. */
    COST_OF_A_TRY = 8,
    FIRST_ALLOWANCE = 64,
    ALLOWANCE_PER_BYTE = 4,

    MOST_DEBT = 256,
    COST_OF_A_NEW_MOVE = 512,
    BYTES_TO_FORGIVE_ONE = 32, /* read in one pass, before tries get another chance */

    SETTLED_MOVES = 4096, /* an ordinary DFA never needs more */

    /* Odds: of a lead that fails on most texts at once, and of a filter that is always kept. */
    FAILS_AT_ONCE = 4,
    RARE = 4096,

    /* A pattern that starts at the edge may be done long before the filter has read more. */
    SHORT_TEXT = 1024,
};

COLD void searcher_init(Searcher *searcher, const Pattern *pattern)
{
    searcher->pattern = pattern;
    searcher->starts_at_edge = node_is_pinned(pattern->root, AFTER(SIDE_EDGE));
    searcher->touches_edge = !searcher->starts_at_edge && node_is_pinned(pattern->root, AT_AN_EDGE);
    if (!ENABLE_TUNED)
        return;
    Sieve *lead = searcher->lead = sieve_for_start(pattern);
    if (!lead || lead->kind == SIEVE_HINT)
        searcher->filter =
            sieve_for_inside(pattern, lead ? (uint32_t)min_size(4 * lead->odds, RARE) : 4);
    /* A try at the edge that is likely to fail at once is cheaper than the filter. */
    bool fails_at_once = searcher->starts_at_edge && lead && lead->odds >= FAILS_AT_ONCE;
    searcher->uses_filter = searcher->filter && !fails_at_once;
    searcher->tries_first = !searcher->uses_filter && !searcher->touches_edge &&
                            !pattern->sees_words && !pattern->sees_lines;
}

COLD void searcher_free(Searcher *searcher)
{
    if (ENABLE_TUNED) {
        sieve_free(searcher->lead);
        sieve_free(searcher->filter);
    }
    dfa_free(searcher->forward);
    dfa_free(searcher->backward);
}

static ALWAYS_INLINE Dfa *forward_dfa(Searcher *searcher)
{
    if (unlikely(!searcher->forward))
        searcher->forward = dfa_new(searcher->pattern, NFA_FORWARD);
    return searcher->forward;
}

static Dfa *backward_dfa(Searcher *searcher)
{
    if (unlikely(!searcher->backward))
        searcher->backward = dfa_new(searcher->pattern, NFA_BACKWARD);
    return searcher->backward;
}

/*
 * With a large alphabet or very many states, a pass keeps meeting moves that it must work out,
 * while tries stay near the start. So each such move earns them a bonus.
 */
static NOINLINE size_t make_pass(Searcher *searcher, DfaMode mode, const Subject *subject,
                                 size_t from, bool any_end)
{
    Dfa *dfa = forward_dfa(searcher);
    size_t moves_before = dfa->moves_made;
    size_t end = run_forward(dfa, mode, subject, &from, any_end);
    if (ENABLE_TUNED && moves_before > SETTLED_MOVES)
        searcher->bonus += COST_OF_A_NEW_MOVE * (dfa->moves_made - moves_before);
    return end;
}

static NOINLINE Outcome find_in_two_passes(Searcher *searcher, const Subject *subject, size_t from,
                                           Span *match)
{
    *match = (Span){from, make_pass(searcher, DFA_LEFTMOST, subject, from, false)};
    if (outcome_of(match->end) == OUTCOME_HIT)
        match->start = run_backward(backward_dfa(searcher), subject, match->end, from);
    return outcome_of(match->end);
}

static bool test_in_one_pass(Searcher *searcher, DfaMode mode, Text text, size_t from)
{
    return make_pass(searcher, mode, &(Subject){text, true, true}, from, true) != RUN_MISSED;
}

/* No match starts in the text, unless in the part of a window that it ends with. */
static Outcome out_of_starts(const Subject *subject, size_t from, size_t window, Span *match)
{
    if (subject->at_end)
        return OUTCOME_MISS;
    match->start = subject->text.len - min_size(window - 1, subject->text.len - from);
    return OUTCOME_OPEN;
}

/* What is left of the cost of a try that read so many bytes in vain, once the bonus has paid. */
static ALWAYS_INLINE size_t waste_of(Searcher *searcher, size_t bytes)
{
    size_t cost = bytes + COST_OF_A_TRY, paid = ENABLE_TUNED ? min_size(cost, searcher->bonus) : 0;
    searcher->bonus -= paid;
    return cost - paid;
}

static ALWAYS_INLINE size_t after_char(const Searcher *searcher, Text text, size_t at)
{
    uint32_t code;
    return at + ((uint8_t)text.data[at] < ASCII_END
                     ? 1
                     : pattern_char_at(searcher->pattern, text, at, &code));
}

/*
 * The first place from `at` on where both sieves let a match start, or SIEVE_MISS. The filter is
 * not asked again until `at` has passed the window that it found, which `*filtered` keeps track of.
 */
static ALWAYS_INLINE size_t next_start(Searcher *searcher, Text text, size_t at, size_t *filtered)
{
    if (searcher->uses_filter && at >= *filtered) {
        size_t window = sieve_find(searcher->filter, text, at);
        if (window == SIEVE_MISS)
            return SIEVE_MISS;
        at = sieve_back_up(searcher->filter, text, window, at);
        *filtered = window + 1;
    }
    return searcher->lead ? sieve_find(searcher->lead, text, at) : at;
}

static ALWAYS_INLINE bool is_filtered_out(const Searcher *searcher, Text text)
{
    return ENABLE_TUNED && searcher->uses_filter && text.len <= SHORT_TEXT &&
           sieve_find(searcher->filter, text, 0) == SIEVE_MISS;
}

static Outcome try_each_start(Searcher *searcher, const Subject *subject, size_t from, Span *match)
{
    Text text = subject->text;
    Sieve *lead = searcher->lead;
    size_t wasted = 0, filtered = 0;
    for (size_t at = from;; at = after_char(searcher, text, at)) {
        if (ENABLE_TUNED && !searcher->starts_at_edge) {
            size_t start = subject->at_end ? next_start(searcher, text, at, &filtered)
                           : lead          ? lead->plain(lead, text, at)
                                           : at;
            if (start == SIEVE_MISS)
                return subject->at_end ? OUTCOME_MISS
                                       : out_of_starts(subject, at, lead->len, match);
            at = start;
        }
        if (unlikely(wasted > FIRST_ALLOWANCE + ALLOWANCE_PER_BYTE * (at - from)))
            return find_in_two_passes(searcher, subject, at, match);
        size_t reached = at;
        size_t end = run_forward(forward_dfa(searcher), DFA_ANCHORED, subject, &reached, false);
        if (end != RUN_MISSED) {
            *match = (Span){at, end};
            return outcome_of(end);
        }
        if (at == text.len || searcher->starts_at_edge)
            return out_of_starts(subject, at, 1, match);
        /* Two passes cannot tell how much of a stream is done with, so it holds out longer. */
        wasted += subject->at_end ? waste_of(searcher, reached - at) : reached - at;
    }
}

static ALWAYS_INLINE void repay(Searcher *searcher, size_t bytes)
{
    searcher->debt -= min_size(searcher->debt, bytes);
}

/* Whether tries or one pass are quicker depends on the text, so the debt lasts between calls. */
static bool test_by_tries(Searcher *searcher, Text text)
{
    Subject subject = {text, true, true};
    for (size_t at = 0, filtered = 0;;) {
        size_t start = next_start(searcher, text, at, &filtered), reached = start;
        if (start == SIEVE_MISS) {
            repay(searcher, text.len - at);
            return false;
        }
        if (searcher->debt >= MOST_DEBT) {
            repay(searcher, (text.len - at) / BYTES_TO_FORGIVE_ONE + 1);
            return test_in_one_pass(searcher, DFA_ANYWHERE, text, start);
        }
        repay(searcher, start - at);
        if (run_forward(forward_dfa(searcher), DFA_ANCHORED, &subject, &reached, true) !=
            RUN_MISSED)
            return true;
        searcher->debt += min_size(waste_of(searcher, reached - start), MOST_DEBT);
        at = after_char(searcher, text, start);
    }
}

/* As with /^ +| +$/: one run from each end, and the middle is never read. */
static bool find_at_edges(Searcher *searcher, const Subject *subject, size_t from, Span *match)
{
    if (from == 0) {
        *match = (Span){0, make_pass(searcher, DFA_ANCHORED, subject, 0, false)};
        if (match->end != RUN_MISSED)
            return true;
    }
    *match = (Span){run_backward(backward_dfa(searcher), subject, subject->text.len, from),
                    subject->text.len};
    return match->start != RUN_MISSED;
}

Outcome searcher_find_in(Searcher *searcher, const Subject *subject, size_t from, Span *match)
{
    if (searcher->touches_edge && subject->at_end)
        return find_at_edges(searcher, subject, from, match) ? OUTCOME_HIT : OUTCOME_MISS;
    if (searcher->starts_at_edge && from > 0)
        return out_of_starts(subject, from, 1, match);
    if (searcher->starts_at_edge && subject->at_end && is_filtered_out(searcher, subject->text))
        return OUTCOME_MISS;
    return try_each_start(searcher, subject, from, match);
}

static NOINLINE bool find_generally(Searcher *searcher, Text text, size_t from, Span *match)
{
    return searcher_find_in(searcher, &(Subject){text, true, true}, from, match) == OUTCOME_HIT;
}

static NOINLINE bool test_generally(Searcher *searcher, Text text)
{
    Span match;
    if (searcher->touches_edge)
        return find_generally(searcher, text, 0, &match);
    if (searcher->starts_at_edge)
        return !is_filtered_out(searcher, text) &&
               test_in_one_pass(searcher, DFA_ANCHORED, text, 0);
    if (ENABLE_TUNED && (searcher->lead || searcher->filter))
        return test_by_tries(searcher, text);
    return test_in_one_pass(searcher, DFA_ANYWHERE, text, 0);
}

bool searcher_test(Searcher *searcher, Text text)
{
    if (ENABLE_TUNED && searcher->starts_at_edge && !searcher->uses_filter) {
        size_t end = run_known(searcher->forward, SIDE_EDGE, text, 0, true);
        if (likely(end != RUN_OPEN))
            return end != RUN_MISSED;
    }
    return test_generally(searcher, text);
}

/* Most searches end with their first try. */
bool searcher_find(Searcher *searcher, Text text, size_t from, Span *match)
{
    if (!ENABLE_TUNED || !searcher->tries_first || (searcher->starts_at_edge && from > 0))
        return find_generally(searcher, text, from, match);
    if (searcher->lead && !searcher->starts_at_edge)
        from = sieve_find(searcher->lead, text, from);
    if (from == SIEVE_MISS)
        return false;
    size_t end = run_known(searcher->forward, from ? SIDE_OTHER : SIDE_EDGE, text, from, false);
    if (end == RUN_MISSED && searcher->starts_at_edge)
        return false;
    if (outcome_of(end) != OUTCOME_HIT)
        return find_generally(searcher, text, from, match);
    *match = (Span){from, end};
    return true;
}
