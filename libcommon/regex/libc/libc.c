/*
 * regexec runs on a window of the subject, rewritten in the symbols of translate.h.
 *
 * A window that stops short of the end is followed by wildcards. A match that takes none of them
 * is certain; one that does shows where the next window must start. That keeps a search for all
 * matches linear, and it is just what a stream needs.
 */
#include "libcommon/regex/libc/libc.h"

#include <regex.h>

#include "libcommon/base/diag.h"
#include "libcommon/regex/libc/translate.h"

enum {
    FIRST_WINDOW = 128,

    /* regcomp recurses along sequences and into groups. These bound the bytes of stack it takes. */
    STACK_PER_BYTE = 40,
    STACK_PER_GROUP = 768,
    STACK_STEP = 2048,
};

typedef struct Part {
    struct Part *next;
    regex_t compiled;
    uint32_t *owners; /* see Translator */
} Part;

struct LibcMatcher {
    const Pattern *pattern;
    Needs needs;
    Alphabet alphabet;
    struct {
        uint32_t code;
        uint8_t letter; /* or 0 */
    } recent[BYTE_END];

    Part *parts;
    unsigned compiled_for; /* the end of the alphabet at the time */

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
    /* Each later letter costs a call of regcomp. */
    for (uint32_t code = 0; code < ASCII_END; code++)
        letter_for(matcher, code);
    return matcher;
}

static void free_parts(LibcMatcher *matcher)
{
    for (Part *part; (part = matcher->parts); free(part)) {
        matcher->parts = part->next;
        regfree(&part->compiled);
        free(part->owners);
    }
}

void libc_matcher_free(LibcMatcher *matcher)
{
    if (!matcher)
        return;
    free_parts(matcher);
    buf_free(&matcher->window);
    free(matcher->offsets);
    free(matcher);
}

/* Goes that deep and back, to find out whether it can. */
static NOINLINE bool stack_has(size_t bytes)
{
    volatile bool frame[STACK_STEP];
    frame[0] = !stack_is_low() && (bytes < STACK_STEP || stack_has(bytes - STACK_STEP));
    return frame[0];
}

static Part *compile_part(Translator *translator)
{
    translate_part(translator);
    size_t nesting = min_size(translator->group_count, 2 * (size_t)MAX_NESTING);
    if (!stack_has(STACK_PER_BYTE * translator->source.len + STACK_PER_GROUP * nesting))
        die("regular expression too large for the stack");
    Part *part = xcalloc(1, sizeof *part);
    if (regcomp(&part->compiled, buf_string(&translator->source), REG_EXTENDED))
        die("out of memory, or the regular expression is too large for regcomp");
    part->owners = translator->owners;
    translator->owners = NULL;
    translator->owner_capacity = 0;
    return part;
}

static const Part *current_parts(LibcMatcher *matcher)
{
    if (matcher->compiled_for == matcher->alphabet.end)
        return matcher->parts;
    free_parts(matcher);
    Translator translator = {matcher->pattern, &matcher->alphabet,
                             .marked_places = matcher->needs.places};
    Part **link = &matcher->parts;
    do {
        *link = compile_part(&translator);
        link = &(*link)->next;
    } while (translator.next_branch);
    buf_free(&translator.source);
    matcher->compiled_for = matcher->alphabet.end;
    return matcher->parts;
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

static bool execute(LibcMatcher *matcher, const Part *part, regmatch_t *found, size_t count)
{
    int status = regexec(&part->compiled, buf_string(&matcher->window), count, found, 0);
    if (status && status != REG_NOMATCH)
        out_of_memory();
    return !status;
}

/* Returns the part with the leftmost-longest match in the window, or NULL. */
static const Part *find_best(LibcMatcher *matcher, regmatch_t *best)
{
    const Part *winner = NULL;
    for (const Part *part = current_parts(matcher); part; part = part->next) {
        regmatch_t found;
        if (execute(matcher, part, &found, 1) &&
            (!winner || found.rm_so < best->rm_so ||
             (found.rm_so == best->rm_so && found.rm_eo > best->rm_eo))) {
            winner = part;
            *best = found;
        }
    }
    return winner;
}

static Outcome find_in_window(LibcMatcher *matcher, const Subject *subject, Span span, Span *match)
{
    size_t end = fill_window(matcher, subject, span), known = matcher->window.len;
    bool is_last = end == subject->text.len && subject->at_end;
    buf_add_repeated(&matcher->window, WILDCARD, 1 + (is_last ? 0 : matcher->needs.wildcards));
    regmatch_t found = {0};
    if (!find_best(matcher, &found))
        return OUTCOME_MISS;
    match->start = matcher->offsets[min_size((size_t)found.rm_so, known)];
    size_t taken = (size_t)found.rm_eo - 1; /* see translate_part() */
    if (taken > known)
        return OUTCOME_OPEN;
    match->end = matcher->offsets[taken];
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
    buf_add_byte(&matcher->window, WILDCARD);
    regmatch_t whole = {0};
    const Part *part = find_best(matcher, &whole);
    if (!part)
        return;
    size_t found_count = part->compiled.re_nsub + 1;
    regmatch_t *found = xcalloc(found_count, sizeof *found);
    execute(matcher, part, found, found_count);
    /* Of the copies of a group, the last that took part counts. */
    for (size_t i = 1; i < found_count; i++) {
        uint32_t owner = part->owners[i - 1];
        if (owner && owner < count && found[i].rm_so >= 0)
            groups[owner] =
                (Span){matcher->offsets[found[i].rm_so], matcher->offsets[found[i].rm_eo]};
    }
    free(found);
}
