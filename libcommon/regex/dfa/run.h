/* The loops that run a DFA over text. They are inline so that each caller gets its own, trimmed. */
#pragma once

#include "libcommon/regex/dfa/dfa.h"

/* What a run returns in place of an offset. */
#define RUN_MISSED SIZE_MAX
#define RUN_OPEN   (SIZE_MAX - 1)

static inline Outcome outcome_of(size_t offset)
{
    return offset == RUN_MISSED ? OUTCOME_MISS : offset == RUN_OPEN ? OUTCOME_OPEN : OUTCOME_HIT;
}

static ALWAYS_INLINE Side left_side(const Pattern *pattern, const Subject *subject, size_t at)
{
    if (at == 0 && subject->at_start)
        return SIDE_EDGE;
    if (pattern->sees_words || pattern->sees_lines)
        return pattern_left_side(pattern, subject, at);
    return SIDE_OTHER;
}

/* For a high byte. A known move on a character of two or three bytes needs no call. */
static ALWAYS_INLINE Stride wide_stride(Dfa *dfa, uint32_t state, Text text, size_t at)
{
    const uint8_t *bytes = (const uint8_t *)text.data + at;
    uint32_t trails = bytes[1] ^ 0x80u, code = (bytes[0] ^ 0xC0u) << 6 | trails, least = ASCII_END;
    Stride stride = {MOVE_UNKNOWN, 2};
    if (code >= 0x800) {
        trails |= bytes[2] ^ 0x80u;
        code = (code ^ 0x800) << 6 | (bytes[2] ^ 0x80u);
        least = 0x800;
        stride.len = 3;
    }
    if (trails < 64 && code >= least && code < 0x10000 && at + stride.len <= text.len)
        stride.move = dfa_known_wide_move(dfa, state, code);
    return likely(stride.move != MOVE_UNKNOWN) ? stride : dfa_stride(dfa, state, text, at);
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
    const unsigned first_wide = pattern_is_wide(dfa->pattern) ? ASCII_END : BYTE_END;
    while (at < text.len) {
        uint8_t byte = (uint8_t)text.data[at];
        const uint32_t *column = cells + dfa->column_of[byte];
        Stride stride = {column[state], 1};
        /* The byte is known long before the move, and a wrong guess about it is cheaper. */
        if (ENABLE_TUNED && unlikely(byte >= first_wide)) {
            stride = wide_stride(dfa, state, text, at);
            cells = dfa->cells;
        }
        if (unlikely(stride.move >= MOVE_MATCHED)) {
            if (unlikely(stride.move == MOVE_UNKNOWN)) {
                stride = dfa_stride(dfa, state, text, at);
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
static inline size_t run_backward(Dfa *dfa, const Subject *subject, size_t at, size_t limit)
{
    Text text = subject->text;
    Side right = at < text.len ? pattern_place(dfa->pattern, subject, at) % SIDES : SIDE_EDGE;
    uint32_t state = dfa_start(dfa, DFA_ANCHORED, right);
    size_t start = RUN_MISSED;
    while (at > 0) {
        Stride stride = {dfa->cells[state + dfa->column_of[(uint8_t)text.data[at - 1]]], 1};
        if (unlikely(stride.move == MOVE_UNKNOWN))
            stride = dfa_stride(dfa, state, text, at);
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

/*
 * As run_forward(), anchored, but it gives RUN_OPEN where it would have to build a move. Since it
 * calls nothing, a match of a few bytes costs a few dozen instructions.
 */
static ALWAYS_INLINE size_t run_known(const Dfa *dfa, Side behind, Text text, size_t at,
                                      bool any_end)
{
    uint32_t move = dfa ? dfa->starts[DFA_ANCHORED][behind] : MOVE_UNKNOWN;
    if (unlikely(move == MOVE_UNKNOWN))
        return RUN_OPEN;
    size_t end = RUN_MISSED;
    for (; at < text.len; at++) {
        const uint32_t *column = dfa->cells + dfa->column_of[(uint8_t)text.data[at]];
        move = column[any_end ? move : move & ~MOVE_MATCHED];
        if (move >= (any_end ? MOVE_MATCHED : MOVE_DEAD))
            break;
        end = move & MOVE_MATCHED ? at : end;
    }
    if (at == text.len)
        move = dfa->cells[(move & ~MOVE_MATCHED) + dfa->byte_columns + DFA_TEXT_ENDS];
    return unlikely(move == MOVE_UNKNOWN) ? RUN_OPEN : move & MOVE_MATCHED ? at : end;
}
