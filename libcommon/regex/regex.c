/*
 * The front of the regex layer: which engine answers which question.
 *
 *     does it match, and where?   a sieve alone, or else the DFA; without those, regexec
 *     where are the groups?       the backtracker; if it declines, the lockstep matcher or regexec
 *     with back-references?       the backtracker, on what the DFA cannot rule out
 *     in Perl's syntax?           Perl's matcher, likewise
 *
 * Compiling only parses. Each engine is set up when it is first asked.
 */
#include "libcommon/regex/regex.h"

#include "libcommon/regex/backtrack/backtrack.h"
#include "libcommon/regex/dfa/search.h"
#include "libcommon/regex/libc/libc.h"
#include "libcommon/regex/literal/skipper.h"
#include "libcommon/regex/nfa/lockstep.h"
#include "libcommon/regex/perl/perl.h"

COMPILE_FOR_SPEED;

/* Bytes, for regex_weight(). A state stands for a node, NFA states, and its share of two DFAs. */
enum { BASE_WEIGHT = 4096, WEIGHT_OF_A_STATE = 256 };

/* The length of a match from which finding its groups repays a call of regcomp. */
enum { LONG_MATCH = 1 << 16 };

typedef enum { PLAN_NONE_YET, PLAN_RUN, PLAN_WHOLE_SIEVE, PLAN_DFA, PLAN_OTHER } Plan;

struct Regex {
    Plan plan;
    Searcher searcher;
    Skipper skipper;
    Backtracker *backtracker;
    LibcMatcher *libc;
    Pattern pattern;
    Nfa capturing;
    PerlMatcher *perl; /* if there is one, `pattern` is the regular one that it gave */
};

enum {
    HAS_SIEVES = ENABLE_REGEX_DFA && ENABLE_TUNED,
    HAS_BACKTRACKER = REGEX_BACKREFS || (REGEX_CAPTURES && ENABLE_TUNED),
};

Regex *regex_compile(Text pattern, unsigned flags, const char **error)
{
    Regex *regex = xcalloc(1, sizeof *regex);
    const char *fault = ENABLE_GREP_PERL && flags & REGEX_PERL
                            ? perl_compile(&regex->perl, &regex->pattern, pattern, flags)
                            : pattern_parse(&regex->pattern, pattern, flags);
    if (!fault)
        return regex;
    *error = fault;
    regex_free(regex);
    return NULL;
}

void regex_free(Regex *regex)
{
    if (!regex)
        return;
    if (ENABLE_REGEX_DFA)
        searcher_free(&regex->searcher);
    if (HAS_BACKTRACKER)
        backtracker_free(regex->backtracker);
    if (REGEX_CAPTURES)
        free(regex->capturing.states);
    if (ENABLE_REGEX_LIBC)
        libc_matcher_free(regex->libc);
    if (ENABLE_GREP_PERL)
        perl_free(regex->perl);
    pattern_free(&regex->pattern);
    free(regex);
}

size_t regex_group_count(const Regex *regex)
{
    return regex->pattern.group_count;
}

size_t regex_weight(const Regex *regex)
{
    return BASE_WEIGHT + WEIGHT_OF_A_STATE * min_size(regex->pattern.states, MAX_STATES);
}

bool regex_repeats_nothing(const Regex *regex)
{
    return regex->pattern.repeats_nothing;
}

static bool is_perl(const Regex *regex)
{
    return ENABLE_GREP_PERL && regex->perl;
}

void regex_name_subjects(Regex *regex, const char *name)
{
    if (is_perl(regex))
        perl_name_subjects(regex->perl, name);
}

static bool has_backrefs(const Regex *regex)
{
    return REGEX_BACKREFS && regex->pattern.has_backrefs;
}

static void make_plan(Regex *regex)
{
    if (!ENABLE_REGEX_DFA || regex->plan != PLAN_NONE_YET)
        return;
    searcher_init(&regex->searcher, &regex->pattern);
    Sieve *lead = regex->searcher.lead;
    if (HAS_SIEVES)
        regex->skipper = skipper_with(regex->searcher.filter, lead);
    if (is_perl(regex) && !perl_is_regular(regex->perl))
        regex->plan = PLAN_OTHER;
    else if (HAS_SIEVES && lead && lead->kind != SIEVE_HINT)
        regex->plan = lead->kind == SIEVE_RUN ? PLAN_RUN : PLAN_WHOLE_SIEVE;
    else
        regex->plan = has_backrefs(regex) ? PLAN_OTHER : PLAN_DFA;
}

static const Nfa *capturing_nfa(Regex *regex)
{
    if (!regex->capturing.states)
        regex->capturing = nfa_build(&regex->pattern, NFA_CAPTURING);
    return &regex->capturing;
}

static Backtracker *backtracker_of(Regex *regex)
{
    if (!regex->backtracker)
        regex->backtracker = backtracker_new(&regex->pattern, *capturing_nfa(regex));
    return regex->backtracker;
}

static LibcMatcher *libc_of(Regex *regex)
{
    if (!regex->libc)
        regex->libc = libc_matcher_new(&regex->pattern);
    return regex->libc;
}

static Outcome find_regular(Regex *regex, const Subject *subject, size_t from, Span *match)
{
    if (!ENABLE_REGEX_DFA)
        return libc_matcher_find(libc_of(regex), subject, from, match);
    make_plan(regex);
    return searcher_find_in(&regex->searcher, subject, from, match);
}

/* Right for any regex, whether it has a plan yet or not. */
static NOINLINE bool find_generally(Regex *regex, Text text, size_t from, bool any_end, Span *match)
{
    Subject subject = {text, true, true};
    if (!has_backrefs(regex))
        return find_regular(regex, &subject, from, match) == OUTCOME_HIT;
    if (ENABLE_REGEX_DFA) {
        if (find_regular(regex, &subject, from, match) != OUTCOME_HIT)
            return false;
        from = match->start;
    }
    return backtracker_find(backtracker_of(regex), text, from, any_end, match);
}

static NOINLINE bool test_generally(Regex *regex, Text subject)
{
    make_plan(regex);
    if (ENABLE_REGEX_DFA && regex->plan != PLAN_OTHER)
        return regex_test(regex, subject);
    if (!ENABLE_REGEX_DFA && !has_backrefs(regex))
        return libc_matcher_test(libc_of(regex), subject);
    if (is_perl(regex))
        return perl_test(regex->perl, &regex->searcher, subject);
    Span match;
    return find_generally(regex, subject, 0, true, &match);
}

bool regex_test(Regex *regex, Text subject)
{
    if (ENABLE_REGEX_DFA && regex->plan == PLAN_DFA)
        return searcher_test(&regex->searcher, subject);
    if (HAS_SIEVES && (regex->plan == PLAN_RUN || regex->plan == PLAN_WHOLE_SIEVE))
        return sieve_find(regex->searcher.lead, subject, 0) != SIEVE_MISS;
    return test_generally(regex, subject);
}

static NOINLINE bool find_with_new_plan(Regex *regex, Text subject, size_t from, Span *match)
{
    make_plan(regex);
    return regex_find(regex, subject, from, match);
}

bool regex_find(Regex *regex, Text subject, size_t from, Span *match)
{
    if (unlikely(from > subject.len))
        return false;
    if (is_perl(regex)) {
        make_plan(regex);
        return perl_find(regex->perl, &regex->searcher, subject, from, match);
    }
    if (HAS_SIEVES && regex->plan == PLAN_RUN)
        return sieve_find_run(regex->searcher.lead, subject, from, match);
    if (HAS_SIEVES && regex->plan == PLAN_WHOLE_SIEVE)
        return sieve_find_whole(regex->searcher.lead, subject, from, match);
    if (HAS_SIEVES && regex->plan == PLAN_DFA)
        return searcher_find(&regex->searcher, subject, from, match);
    if (HAS_SIEVES && regex->plan == PLAN_NONE_YET)
        return find_with_new_plan(regex, subject, from, match);
    return find_generally(regex, subject, from, false, match);
}

MatchEdges regex_look_ahead(const Regex *regex, Text subject, size_t from)
{
    const Sieve *lead = regex->searcher.lead;
    if (!HAS_SIEVES || !lead || !lead->is_one_set || is_perl(regex) || from >= subject.len)
        return (MatchEdges){0};
    uint64_t in = sieve_members(lead, subject.data + from) & scan_mask_below(subject.len - from);
    if (!lead->has_tail)
        return (MatchEdges){in, in << 1};
    return (MatchEdges){in & ~(in << 1), ~in & in << 1};
}

void regex_capture(Regex *regex, Text subject, Span *groups, size_t count)
{
    for (size_t group = 1; group < count; group++)
        groups[group] = (Span){REGEX_UNSET, REGEX_UNSET};
    count = min_size(count, (size_t)regex->pattern.group_count + 1);
    if (!REGEX_CAPTURES || count < 2)
        return;
    if (HAS_BACKTRACKER &&
        (backtracker_capture(backtracker_of(regex), subject, groups, count) || has_backrefs(regex)))
        return;
    if (ENABLE_REGEX_LIBC && groups[0].end - groups[0].start >= LONG_MATCH &&
        libc_places_groups_alike(regex->pattern.root))
        libc_matcher_capture(libc_of(regex), subject, groups, count);
    else
        lockstep_capture(&regex->pattern, capturing_nfa(regex), subject, groups, count);
}

bool regex_find_in_stream(Regex *regex, Text subject, size_t from, bool at_start, bool at_end,
                          Span *match)
{
    if (!at_end && pattern_is_wide(&regex->pattern))
        subject.len = max_size(from, subject.len - utf8_unfinished(subject));
    Subject known = {subject, at_start, at_end};
    for (;;) {
        Outcome outcome = find_regular(regex, &known, from, match);
        if (outcome == OUTCOME_MISS)
            match->start = subject.len;
        if (outcome != OUTCOME_HIT || match->start == subject.len)
            return false;
        if (match->end > match->start)
            return true;
        uint32_t code;
        from = match->start + pattern_char_at(&regex->pattern, subject, match->start, &code);
    }
}

/* A window that spans a delimiter is a false alarm, which the caller's test will dismiss. */
size_t regex_skip(Regex *regex, Text records, char delimiter)
{
    return HAS_SIEVES && regex->skipper.sieve ? skipper_skip(&regex->skipper, records, delimiter)
                                              : 0;
}

bool regex_skips_quickly(Regex *regex)
{
    if (unlikely(regex->plan == PLAN_NONE_YET))
        make_plan(regex);
    return HAS_SIEVES && skipper_is_ready(&regex->skipper);
}
