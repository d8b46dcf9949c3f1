/* Choosing the subjects, and the places in them, at which to run the machine. */
#include "libcommon/regex/perl/perl.h"

#include "libcommon/base/diag.h"
#include "libcommon/regex/perl/machine.h"
#include "libcommon/regex/perl/relax.h"

enum {
    /* The odds from which a sieve finds a place sooner than the machine's own test of one byte. */
    SELECTIVE = 16,

    /* A DFA that has let so many subjects through in a row is rested, for so many more. */
    IDLE_STREAK = 16,
    REST = 256,
};

struct PerlMatcher {
    Relaxed relaxed;
    Machine machine;
    unsigned streak; /* of the subjects that the DFA has not ruled out */
    const char *subject_name;
};

const char *perl_compile(PerlMatcher **matcher, Pattern *pattern, Text source, unsigned flags)
{
    const char *error = perl_parse(pattern, source, flags);
    if (error)
        return error;
    Relaxed relaxed = perl_relax(pattern);
    Program program = program_compile(pattern, relaxed.tree);
    if (relaxed.is_exact && program.finds_longest) {
        free(program.ops);
        return NULL;
    }
    *matcher = xmalloc(sizeof **matcher);
    **matcher = (PerlMatcher){relaxed, .subject_name = "input"};
    machine_init(&(*matcher)->machine, program);
    return NULL;
}

void perl_free(PerlMatcher *matcher)
{
    if (matcher)
        machine_free(&matcher->machine);
    free(matcher);
}

bool perl_is_regular(const PerlMatcher *matcher)
{
    return matcher->relaxed.is_exact;
}

void perl_name_subjects(PerlMatcher *matcher, const char *name)
{
    matcher->subject_name = name;
}

static TryResult search(Machine *machine, const Searcher *searcher, size_t at, Span *match)
{
    Text text = machine->text;
    bool leads = searcher->lead && searcher->lead->odds >= SELECTIVE;
    Sieve *sieve = leads ? searcher->lead : searcher->filter;
    if (!ENABLE_TUNED || !sieve || searcher->starts_at_edge)
        return machine_try(machine, &at, searcher->starts_at_edge ? 0 : text.len, match);
    TryResult result = TRY_FAILED;
    while (result == TRY_FAILED && at < text.len) {
        size_t window = sieve_find(sieve, text, at);
        if (window == SIEVE_MISS)
            break;
        at = leads ? window : sieve_back_up(sieve, text, window, at);
        result = machine_try(machine, &at, window, match);
    }
    return result;
}

bool perl_find(PerlMatcher *matcher, Searcher *searcher, Text text, size_t from, Span *match)
{
    Machine *machine = &matcher->machine;
    machine_begin(machine, text, from);
    size_t lead_in = matcher->relaxed.lead_in;
    size_t at = lead_in && utf8_mode() ? utf8_skip_back((Text){text.data, from}, lead_in)
                                       : from - min_size(from, lead_in);
    TryResult result = search(machine, searcher, at, match);
    /* The DFA gets the last word, so that no answer depends on whether it was resting. */
    Span bounds;
    if (result == TRY_RAN_AWAY && searcher_find(searcher, text, at, &bounds))
        die("%s: a line exceeds the backtracking limit of -P", matcher->subject_name);
    if (result == TRY_RAN_AWAY)
        matcher->streak = 0;
    return result == TRY_MATCHED;
}

bool perl_test(PerlMatcher *matcher, Searcher *searcher, Text text)
{
    if (matcher->streak < IDLE_STREAK && !searcher_test(searcher, text)) {
        matcher->streak = 0;
        return false;
    }
    matcher->streak = (matcher->streak + 1) % (IDLE_STREAK + REST);
    Span match;
    return perl_find(matcher, searcher, text, 0, &match);
}
