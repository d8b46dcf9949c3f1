/* Choosing the places at which to run the machine. */
#include "libcommon/regex/perl/perl.h"

#include "libcommon/base/diag.h"
#include "libcommon/regex/literal/sieve.h"
#include "libcommon/regex/perl/machine.h"
#include "libcommon/regex/perl/relax.h"

/* The odds from which a sieve finds a place sooner than the machine's own test of one byte. */
enum { SELECTIVE = 16 };

struct PerlMatcher {
    const Pattern *pattern;
    Relaxed relaxed;

    /* Made on first need. */
    Machine machine;
    bool starts_at_edge;
    Sieve *lead, *filter; /* for the start of a match, and for something further in; may be NULL */
};

const char *perl_compile(PerlMatcher **matcher, Pattern *pattern, Text source, unsigned flags)
{
    const char *error = perl_parse(pattern, source, flags);
    if (!error) {
        *matcher = xcalloc(1, sizeof **matcher);
        (*matcher)->pattern = pattern;
        (*matcher)->relaxed = perl_relax(pattern);
    }
    return error;
}

void perl_free(PerlMatcher *matcher)
{
    if (!matcher)
        return;
    machine_free(&matcher->machine);
    free(matcher->lead);
    free(matcher->filter);
    free(matcher);
}

bool perl_is_regular(const PerlMatcher *matcher)
{
    return matcher->relaxed.is_exact;
}

static void prepare(PerlMatcher *matcher)
{
    const Pattern *pattern = matcher->pattern;
    machine_init(&matcher->machine, program_compile(pattern, matcher->relaxed.tree));
    matcher->starts_at_edge = node_is_pinned(pattern->root, AFTER(SIDE_EDGE));
    if (!ENABLE_TUNED || matcher->starts_at_edge)
        return;
    matcher->lead = sieve_for_start(pattern);
    if (matcher->lead && matcher->lead->odds >= SELECTIVE)
        return;
    free(matcher->lead);
    matcher->lead = NULL;
    matcher->filter = sieve_for_inside(pattern, SELECTIVE);
}

static TryResult search(PerlMatcher *matcher, Text text, size_t at, Span *match)
{
    Machine *machine = &matcher->machine;
    if (ENABLE_TUNED && matcher->filter && sieve_find(matcher->filter, text, at) == SIEVE_MISS)
        return TRY_FAILED;
    if (!ENABLE_TUNED || !matcher->lead)
        return machine_try(machine, &at, matcher->starts_at_edge ? 0 : text.len, match);
    TryResult result = TRY_FAILED;
    while (result == TRY_FAILED && at < text.len &&
           (at = sieve_find(matcher->lead, text, at)) != SIEVE_MISS)
        result = machine_try(machine, &at, at, match);
    return result;
}

bool perl_find(PerlMatcher *matcher, Text text, size_t from, Span *match, const char *name)
{
    if (!matcher->machine.slots)
        prepare(matcher);
    machine_begin(&matcher->machine, text, from);
    size_t lead_in = matcher->relaxed.lead_in;
    size_t at = utf8_mode() ? utf8_skip_back((Text){text.data, from}, lead_in)
                            : from - min_size(from, lead_in);
    TryResult result = search(matcher, text, at, match);
    if (result == TRY_RAN_AWAY)
        die("%s: a line exceeds the backtracking limit of -P", name ? name : "input");
    return result == TRY_MATCHED;
}
