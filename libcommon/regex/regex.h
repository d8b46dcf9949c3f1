/*
 * Regular expressions: POSIX leftmost-longest, on subjects that may hold any bytes.
 *
 * A pattern is parsed once, in the caller's dialect. A literal search and a lazily built DFA
 * (CONFIG_REGEX_DFA) stand in front of regcomp and regexec (CONFIG_REGEX_LIBC); every combination
 * gives the same answers. Characters are UTF-8 if utf8_mode() is true, which must not change while
 * a Regex lives. regex.c tells which engine does what.
 *
 * With REGEX_PERL the first branch that matches wins, and there is no regex_capture() nor any
 * search of a stream. A search that backtracks past its limit dies.
 *
 * Every subject must be followed by SCAN_PAD readable bytes, as in a Reader or a Buf.
 */
#pragma once

#include "libcommon/regex/syntax/flags.h"

typedef struct Regex Regex;

/*
 * Returns NULL for a bad pattern or one past a limit, and points `*error` at a static reason.
 * The pattern is not kept.
 * Engines are built on first use, so any later call may die for want of memory or stack.
 */
Regex *regex_compile(Text pattern, unsigned flags, const char **error);
void regex_free(Regex *regex);

/* Roughly the bytes that it may come to hold, apart from a cache that all regexes share. */
size_t regex_weight(const Regex *regex);

/* Whether an extended pattern had a repeat with no operand, as a glob such as *.c does. */
bool regex_repeats_nothing(const Regex *regex);

/* Says where the subjects come from, for a message. `name` is borrowed. */
void regex_name_subjects(Regex *regex, const char *name);

bool regex_test(Regex *regex, Text subject);

/*
 * Finds the first match that starts at or after `from`. The text before `from` is context: ^ does
 * not match there. It takes linear time, and so does finding all the matches in turn, unless each
 * has to rule out a longer one far ahead, as with /a|a.*b/. Back-references have no such bound.
 */
bool regex_find(Regex *regex, Text subject, size_t from, Span *match);

/* Bit i is set where a match starts, or ends, i bytes after the place that was looked from. */
typedef struct MatchEdges {
    uint64_t starts, ends;
} MatchEdges;

/* Start from {0} for each subject. */
typedef struct Lookahead {
    MatchEdges edges;
    size_t base;
    bool is_spent;
} Lookahead;

/* The next few matches of a pattern such as /[0-9]+/ or /[,;]/. Any other gives no `ends`. */
MatchEdges regex_look_ahead(const Regex *regex, Text subject, size_t from);

/* regex_find() for all the matches in turn: after one that is not empty, `from` must be its end. */
static ALWAYS_INLINE bool regex_find_next(Regex *regex, Text subject, size_t from, Span *match,
                                          Lookahead *ahead)
{
    MatchEdges *edges = &ahead->edges;
    if (ENABLE_TUNED && !edges->ends && !ahead->is_spent) {
        *edges = regex_look_ahead(regex, subject, from);
        ahead->base = from;
        ahead->is_spent = !edges->ends;
    }
    if (!ENABLE_TUNED || !edges->ends)
        return regex_find(regex, subject, from, match);
    match->start = ahead->base + (size_t)__builtin_ctzll(edges->starts);
    match->end = ahead->base + (size_t)__builtin_ctzll(edges->ends);
    edges->starts &= edges->starts - 1;
    edges->ends &= edges->ends - 1;
    return true;
}

size_t regex_group_count(const Regex *regex); /* parenthesised groups */

/* Given in groups[0] a match that regex_find() found, fills groups[1] to groups[count - 1]. */
void regex_capture(Regex *regex, Text subject, Span *groups, size_t count);

/*
 * For a subject that is the part of a stream read so far: as regex_find(), for the first match
 * that is not empty. ^ matches at offset 0 only if `at_start`. Unless `at_end`, it returns false
 * when more input could change the answer, and then sets `match->start` to the offset from which
 * the search should be resumed.
 */
bool regex_find_in_stream(Regex *regex, Text subject, size_t from, bool at_start, bool at_end,
                          Span *match);

/*
 * For a buffer of many records, each ended by `delimiter`: returns an offset inside (or at the
 * delimiter of) the first record that might match, or `records.len` if none can. Never skips a
 * record that matches; the caller confirms with regex_test().
 */
size_t regex_skip(Regex *regex, Text records, char delimiter);

/* Whether regex_skip() is now worth calling. That changes with the text: ask for each record. */
bool regex_skips_quickly(Regex *regex);
