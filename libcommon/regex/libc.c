/*
 * regexec runs on a window of the subject, rewritten in the symbols of translate.h.
 *
 * A window that stops short of the end is followed by wildcards. A match that takes none of them
 * is certain; one that does shows where the next window must start. That keeps a search for all
 * matches linear, and it is just what a stream needs.
 */
#include "libcommon/regex/libc.h"

#include <regex.h>

#include "libcommon/diag.h"
#include "libcommon/regex/translate.h"

enum { FIRST_WINDOW = 128 };

struct LibcMatcher {
    const Pattern *pattern;
    Needs needs;
    Alphabet alphabet;
    struct {
        uint32_t code;
        uint8_t letter; /* or 0 */
    } recent[BYTE_END];

    regex_t compiled;
    unsigned compiled_for; /* the end of the alphabet at the time, or 0 */
    size_t *groups;        /* see translate() */

    Buf window;
    size_t *offsets; /* in the subject, for each offset in the window up to its wildcards */
    size_t offset_capacity;
};

static uint8_t letter_for(LibcMatcher *matcher, uint32_t code)
{
    size_t slot = code % BYTE_END;
    if (!matcher->recent[slot].letter || matcher->recent[slot].code != code) {
        matcher->recent[slot].letter = alphabet_letter(&matcher->alphabet, matcher->pattern, code);
        matcher->recent[slot].code = code;
    }
    return matcher->recent[slot].letter;
}

LibcMatcher *libc_matcher_new(const Pattern *pattern)
{
    LibcMatcher *matcher = xcalloc(1, sizeof *matcher);
    matcher->pattern = pattern;
    matcher->needs = translation_needs(pattern->root);
    matcher->groups = xcalloc(pattern->group_count + 1, sizeof *matcher->groups);
    /* Each later letter costs a call of regcomp. */
    for (uint32_t code = 0; code < ASCII_END; code++)
        letter_for(matcher, code);
    return matcher;
}

void libc_matcher_free(LibcMatcher *matcher)
{
    if (!matcher)
        return;
    if (matcher->compiled_for)
        regfree(&matcher->compiled);
    buf_free(&matcher->window);
    free(matcher->groups);
    free(matcher->offsets);
    free(matcher);
}

static void compile(LibcMatcher *matcher)
{
    if (matcher->compiled_for)
        regfree(&matcher->compiled);
    matcher->compiled_for = 0;
    Buf source = {0};
    translate(&source, matcher->pattern, &matcher->alphabet, matcher->needs.marks, matcher->groups);
    int status = regcomp(&matcher->compiled, buf_string(&source), REG_EXTENDED);
    buf_free(&source);
    if (status)
        die("regular expression too large for regcomp");
    matcher->compiled_for = matcher->alphabet.end;
}

static void note_offset(LibcMatcher *matcher, size_t offset)
{
    size_t at = matcher->window.len;
    if (at >= matcher->offset_capacity)
        matcher->offsets =
            xgrow(matcher->offsets, &matcher->offset_capacity, at + 1, sizeof offset);
    matcher->offsets[at] = offset;
}

static void add_marks(LibcMatcher *matcher, const Subject *subject, size_t at)
{
    if (!matcher->needs.marks || (at == subject->text.len && !subject->at_end))
        return;
    unsigned place = pattern_place(matcher->pattern, subject, at);
    for (size_t i = 0; matcher->needs.places >> place & 1 && i < matcher->needs.marks; i++) {
        note_offset(matcher, at);
        buf_add_byte(&matcher->window, (char)(FIRST_MARK + place));
    }
}

/* Returns where the window ends: later than `span` if that ends within a character. */
static size_t fill_window(LibcMatcher *matcher, const Subject *subject, Span span)
{
    matcher->window.len = 0;
    for (size_t at = span.start;;) {
        add_marks(matcher, subject, at);
        note_offset(matcher, at);
        if (at >= span.end)
            return at;
        uint32_t code;
        at += pattern_char_at(matcher->pattern, subject->text, at, &code);
        buf_add_byte(&matcher->window, (char)letter_for(matcher, code));
    }
}

static bool execute(LibcMatcher *matcher, regmatch_t *found, size_t count)
{
    int status = regexec(&matcher->compiled, buf_string(&matcher->window), count, found, 0);
    if (status && status != REG_NOMATCH)
        out_of_memory();
    return !status;
}

static Outcome find_in_window(LibcMatcher *matcher, const Subject *subject, Span span, Span *match)
{
    size_t end = fill_window(matcher, subject, span), known = matcher->window.len;
    bool is_last = end == subject->text.len && subject->at_end;
    if (!is_last)
        buf_add_repeated(&matcher->window, WILDCARD, matcher->needs.wildcards);
    if (matcher->compiled_for != matcher->alphabet.end)
        compile(matcher);
    regmatch_t found;
    if (!execute(matcher, &found, 1))
        return OUTCOME_MISS;
    match->start = matcher->offsets[min_size((size_t)found.rm_so, known)];
    if ((size_t)found.rm_eo > known)
        return OUTCOME_OPEN;
    match->end = matcher->offsets[found.rm_eo];
    return OUTCOME_HIT;
}

Outcome libc_matcher_find(LibcMatcher *matcher, const Subject *subject, size_t from, Span *match)
{
    for (size_t size = FIRST_WINDOW + matcher->needs.wildcards;; from = match->start) {
        size_t end = from + min_size(size, subject->text.len - from);
        Outcome outcome = find_in_window(matcher, subject, (Span){from, end}, match);
        if (outcome != OUTCOME_OPEN || end == subject->text.len)
            return outcome;
        if (match->start - from < size / 2)
            size *= 2;
    }
}

void libc_matcher_capture(LibcMatcher *matcher, Text text, Span *groups, size_t count)
{
    fill_window(matcher, &(Subject){text, true, true}, groups[0]);
    if (matcher->compiled_for != matcher->alphabet.end)
        compile(matcher);
    size_t found_count = matcher->compiled.re_nsub + 1;
    regmatch_t *found = xcalloc(found_count, sizeof *found);
    bool matched = execute(matcher, found, found_count);
    for (size_t group = 1; group < count; group++) {
        regmatch_t place = found[matcher->groups[group]];
        groups[group] = (Span){REGEX_UNSET, REGEX_UNSET};
        if (matched && matcher->groups[group] && place.rm_so >= 0)
            groups[group] = (Span){matcher->offsets[place.rm_so], matcher->offsets[place.rm_eo]};
    }
    free(found);
}
