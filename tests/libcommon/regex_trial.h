/* One pattern in every regex engine at once, with regexec as the judge of the others. */
#pragma once

#include "libcommon/regex/backtrack/backtrack.h"
#include "libcommon/regex/dfa/search.h"
#include "libcommon/regex/libc/libc.h"
#include "libcommon/regex/nfa/lockstep.h"
#include "libcommon/regex/regex.h"
#include "tests/support/check.h"

enum { MAX_GROUPS = 16 };

typedef struct Trial {
    Buf source, subject;
    unsigned flags;
    Pattern pattern;
    Regex *regex;
    Searcher searcher;
    Nfa capturing;
    Backtracker *backtracker;
    LibcMatcher *libc;
} Trial;

#define AGREE(trial, condition, what)                                                              \
    CHECK(condition, "%s: /%s/ with flags %u%s on \"%s\"", what, buf_string(&(trial)->source),     \
          (trial)->flags, utf8_mode() ? " in UTF-8" : "", buf_string(&(trial)->subject))

/* Takes `source` and `flags`. Returns NULL, or what is wrong with the pattern. */
static const char *trial_compile(Trial *trial)
{
    const char *error = pattern_parse(&trial->pattern, buf_text(&trial->source), trial->flags);
    if (error)
        return error;
    trial->regex = regex_compile(buf_text(&trial->source), trial->flags, &error);
    searcher_init(&trial->searcher, &trial->pattern);
    trial->capturing = nfa_build(&trial->pattern, NFA_CAPTURING);
    trial->backtracker = backtracker_new(&trial->pattern, trial->capturing);
    trial->libc = libc_matcher_new(&trial->pattern);
    return error;
}

static void trial_free(Trial *trial)
{
    libc_matcher_free(trial->libc);
    backtracker_free(trial->backtracker);
    free(trial->capturing.states);
    searcher_free(&trial->searcher);
    regex_free(trial->regex);
    pattern_free(&trial->pattern);
    buf_free(&trial->source);
    buf_free(&trial->subject);
}

static bool same_span(Span a, Span b)
{
    return a.start == b.start && a.end == b.end;
}

static size_t after_char(Text text, size_t at)
{
    Text rest = text_slice(text, (Span){at, text.len});
    return at + (utf8_mode() && rest.len ? utf8_skip(rest, 1) : 1);
}

static bool reference_find(Trial *trial, Text text, size_t from, Span *match)
{
    return from <= text.len &&
           libc_matcher_find(trial->libc, &(Subject){text, true, true}, from, match) == OUTCOME_HIT;
}

static bool may_be_empty(const Node *node)
{
    bool all = true, any = false;
    for (const Node *child = node->child; child; child = child->sibling) {
        bool one = may_be_empty(child);
        all &= one;
        any |= one;
    }
    if (node->kind == NODE_REPEAT && !node->min)
        return true;
    return node->kind == NODE_CHOICE ? any : all && !node_is_atom(node);
}

/* Where a round of a repeat can take nothing, the matchers may part the rounds differently. */
static bool has_idle_rounds(const Node *node)
{
    bool found = node->kind == NODE_REPEAT && node->max > 1 && may_be_empty(node->child);
    for (const Node *child = node->child; child && !found; child = child->sibling)
        found = has_idle_rounds(child);
    return found;
}

static void check_same_groups(Trial *trial, const Span *a, const Span *b, size_t count,
                              const char *what)
{
    for (size_t group = 1; group < count; group++)
        AGREE(trial, same_span(a[group], b[group]), what);
}

static void check_groups(Trial *trial, Span match)
{
    Text text = buf_text(&trial->subject);
    Span ours[MAX_GROUPS] = {match}, theirs[MAX_GROUPS] = {match};
    size_t count = min_size(trial->pattern.group_count + 1, MAX_GROUPS);
    ours[1] = (Span){1, 0};
    lockstep_capture(&trial->pattern, &trial->capturing, text, ours, count);
    AGREE(trial, count == 1 || ours[1].start <= ours[1].end, "no path");
    if (backtracker_capture(trial->backtracker, text, theirs, count) &&
        !has_idle_rounds(trial->pattern.root))
        check_same_groups(trial, ours, theirs, count, "the backtracker's group");
    if (!libc_places_groups_alike(trial->pattern.root))
        return;
    for (size_t group = 1; group < count; group++)
        theirs[group] = (Span){REGEX_UNSET, REGEX_UNSET};
    libc_matcher_capture(trial->libc, text, theirs, count);
    check_same_groups(trial, ours, theirs, count, "regexec's group");
}

static void check_matches(Trial *trial)
{
    Text text = buf_text(&trial->subject);
    Lookahead ahead = {0};
    for (size_t from = 0; from <= text.len;) {
        Span wanted, found;
        bool exists = reference_find(trial, text, from, &wanted);
        AGREE(trial, regex_find(trial->regex, text, from, &found) == exists, "find");
        AGREE(trial, !exists || same_span(found, wanted), "span");
        AGREE(trial, regex_find_next(trial->regex, text, from, &found, &ahead) == exists, "next");
        AGREE(trial, !exists || same_span(found, wanted), "next span");
        AGREE(trial, searcher_find(&trial->searcher, text, from, &found) == exists, "DFA's find");
        AGREE(trial, !exists || same_span(found, wanted), "DFA's span");
        if (from == 0) {
            AGREE(trial, regex_test(trial->regex, text) == exists, "test");
            AGREE(trial, libc_matcher_test(trial->libc, text) == exists, "regexec's test");
            AGREE(trial, searcher_test(&trial->searcher, text) == exists, "DFA's test");
        }
        if (!exists)
            return;
        if (REGEX_CAPTURES)
            check_groups(trial, wanted);
        from = wanted.end > wanted.start ? wanted.end : after_char(text, wanted.end);
    }
}

/* However the text arrives, a stream gives the matches that are not empty. */
static void check_stream(Trial *trial)
{
    Text text = buf_text(&trial->subject), arrived = {text.data, 0};
    for (size_t from = 0;;) {
        Span wanted = {0}, found;
        bool exists = reference_find(trial, text, from, &wanted);
        while (exists && wanted.start == wanted.end)
            exists = reference_find(trial, text, after_char(text, wanted.end), &wanted);
        bool hit;
        while (!(hit = regex_find_in_stream(trial->regex, arrived, from, true,
                                            arrived.len == text.len, &found)) &&
               arrived.len < text.len) {
            AGREE(trial, found.start >= from && found.start <= arrived.len, "place to resume");
            from = found.start;
            arrived.len = min_size(text.len, arrived.len + 1 + random_below(1 + text.len / 2));
        }
        AGREE(trial, hit == exists && (!hit || same_span(found, wanted)), "stream");
        if (!hit)
            return;
        from = found.end;
    }
}

static void check_skip(Trial *trial)
{
    buf_add_byte(&trial->subject, '\n');
    Text text = buf_text(&trial->subject);
    size_t skipped = regex_skips_quickly(trial->regex) ? regex_skip(trial->regex, text, '\n') : 0;
    for (size_t at = 0; at < text.len;) {
        Text record = text_slice(text, (Span){at, text.len});
        record.len = scan_byte(record, '\n');
        at += record.len + 1;
        Span match;
        AGREE(trial, skipped < at || !reference_find(trial, record, 0, &match), "skip");
    }
}

/* Asks every question about `subject`, and uses it up. */
static void trial_check(Trial *trial)
{
    check_matches(trial);
    check_stream(trial);
    check_skip(trial);
}
