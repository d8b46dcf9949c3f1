/*
 * regexec runs on a window of the subject, rewritten in the symbols of translate.h.
 *
 * A window that stops short of the end is followed by wildcards. A match that takes none of them
 * is certain; one that does shows where the next window must start. That keeps a search for all
 * matches linear, and it is just what a stream needs.
 *
 * An anchored pattern is tried only at the edges. For the end of the subject, both the pattern and
 * the window are written backward.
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
    bool starts_at_edge, touches_edge; /* every match does; every match starts or ends at one */
    bool is_backward;
    LibcMatcher *backward; /* made on first need, with `reversed` for its pattern */
    Pattern reversed;      /* borrows the sets */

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
    matcher->starts_at_edge = node_is_pinned(pattern->root, AFTER(SIDE_EDGE));
    matcher->touches_edge = node_is_pinned(pattern->root, AT_AN_EDGE);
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
    libc_matcher_free(matcher->backward);
    arena_free(&matcher->reversed.arena);
    free_parts(matcher);
    buf_free(&matcher->window);
    free(matcher->offsets);
    free(matcher);
}

static Node *reversed_copy(Arena *arena, const Node *node)
{
    pattern_check_stack();
    Node *copy = arena_alloc(arena, sizeof *copy);
    *copy = (Node){NULL, NULL, node->kind, node->value, node->min, node->max};
    for (const Node *child = node->child; child; child = child->sibling) {
        Node *first = reversed_copy(arena, child);
        first->sibling = copy->child;
        copy->child = first;
    }
    return copy;
}

static LibcMatcher *backward_matcher(LibcMatcher *matcher)
{
    if (!matcher->backward) {
        Pattern *reversed = &matcher->reversed;
        *reversed = *matcher->pattern;
        reversed->arena = (Arena){0};
        reversed->root = reversed_copy(&reversed->arena, reversed->root);
        matcher->backward = libc_matcher_new(reversed);
        matcher->backward->is_backward = true;
    }
    return matcher->backward;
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

/*
 * Returns where the window ends: beyond `span` if that ends within a character. To a backward
 * matcher, every Span starts after it ends.
 */
static size_t fill_window(LibcMatcher *matcher, const Subject *subject, Span span)
{
    matcher->window.len = 0;
    for (size_t at = span.start;;) {
        add_marks(matcher, subject, at);
        note_offset(matcher, at);
        if (matcher->is_backward ? at <= span.end : at >= span.end)
            return at;
        uint32_t code;
        if (matcher->is_backward)
            at -= pattern_char_before(matcher->pattern, subject->text, at, &code);
        else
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

typedef struct Search {
    const Subject *subject;
    Span range;     /* from where matches may start to where they must end */
    bool anchored;  /* they may start there alone */
    bool any_match; /* will do, and not only the leftmost-longest */
} Search;

/* Whether the window has a match without the help of text that is not in it. */
static bool has_certain_match(LibcMatcher *matcher, size_t known)
{
    regmatch_t found = {0};
    matcher->window.len = known + 1;
    return find_best(matcher, &found);
}

static Outcome find_in_window(LibcMatcher *matcher, const Search *search, Span span, Span *match)
{
    size_t end = fill_window(matcher, search->subject, span), known = matcher->window.len;
    bool is_last = end == search->range.end && search->subject->at_end;
    buf_add_repeated(&matcher->window, WILDCARD, 1 + (is_last ? 0 : matcher->needs.wildcards));
    regmatch_t found = {0};
    if (!find_best(matcher, &found))
        return OUTCOME_MISS;
    match->start = matcher->offsets[min_size((size_t)found.rm_so, known)];
    if (search->anchored && match->start != span.start)
        return OUTCOME_MISS;
    size_t taken = (size_t)found.rm_eo - 1; /* see translate_part() */
    if (taken <= known) {
        match->end = matcher->offsets[taken];
        return OUTCOME_HIT;
    }
    bool may_be_certain = search->any_match && match->start != end;
    return may_be_certain && has_certain_match(matcher, known) ? OUTCOME_HIT : OUTCOME_OPEN;
}

static size_t distance(size_t a, size_t b)
{
    return a < b ? b - a : a - b;
}

static Outcome find_in_range(LibcMatcher *matcher, const Search *search, Span *match)
{
    size_t size = FIRST_WINDOW + matcher->needs.wildcards;
    for (size_t from = search->range.start;; from = match->start) {
        size_t len = min_size(size, distance(from, search->range.end));
        size_t end = matcher->is_backward ? from - len : from + len;
        Outcome outcome = find_in_window(matcher, search, (Span){from, end}, match);
        if (outcome != OUTCOME_OPEN || end == search->range.end)
            return outcome;
        if (distance(from, match->start) < size / 2)
            size *= 2;
    }
}

static Outcome find(LibcMatcher *matcher, Search search, Span *match)
{
    search.anchored = search.subject->at_end ? matcher->touches_edge : matcher->starts_at_edge;
    Outcome outcome = OUTCOME_MISS;
    if (!search.anchored || search.range.start == 0)
        outcome = find_in_range(matcher, &search, match);
    if (outcome != OUTCOME_MISS || !search.anchored || matcher->starts_at_edge)
        return outcome;
    search.range = (Span){search.range.end, search.range.start};
    Span reversed = {0};
    outcome = find_in_range(backward_matcher(matcher), &search, &reversed);
    *match = (Span){reversed.end, reversed.start};
    return outcome;
}

Outcome libc_matcher_find(LibcMatcher *matcher, const Subject *subject, size_t from, Span *match)
{
    return find(matcher, (Search){subject, .range = {from, subject->text.len}}, match);
}

bool libc_matcher_test(LibcMatcher *matcher, Text text)
{
    Span match;
    Search search = {&(Subject){text, true, true}, {0, text.len}, .any_match = true};
    return find(matcher, search, &match) == OUTCOME_HIT;
}

bool libc_places_groups_alike(const Node *node)
{
    if (node->kind == NODE_REPEAT)
        return node_is_atom(node->child);
    pattern_check_stack();
    const Node *child = node->child;
    while (child && libc_places_groups_alike(child))
        child = child->sibling;
    return !child && node->kind != NODE_CHOICE;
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
