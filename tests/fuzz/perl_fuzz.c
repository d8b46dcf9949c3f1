/*
 * Perl's regexes: the whole layer against the machine alone, run on the tree as it was parsed with
 * none of its short cuts. Parts: the pattern and the subject.
 */
#include "libcommon/regex/perl/machine.h"
#include "libcommon/regex/regex.h"
#include "tests/fuzz/harness.h"

/* Past these a search is too slow to be worth its time. */
enum { MOST_STATES = 400, LONGEST_SUBJECT = 100, MOST_STEPS = 20000 };

static Program plain_program(const Pattern *pattern)
{
    Program program = program_compile(pattern, pattern->root);
    for (Op *op = program.ops; op < program.ops + program.count; op++) {
        if (op->code != OP_ATOM)
            memset(op->first, 0xFF, sizeof op->first);
        memset(op->glide, 0, sizeof op->glide);
        op->is_bytewise = false;
        op->is_ambiguous = true;
        op->only = op->stop = -1;
    }
    return program;
}

static TryResult plain_find(Machine *machine, Text text, size_t from, Span *match)
{
    machine_begin(machine, text, from);
    machine->steps_left = MOST_STEPS;
    for (size_t at = from;; at += text_skip(text_from(text, at), 1)) {
        TryResult result = machine_try(machine, &(size_t){at}, at, match);
        if (result != TRY_FAILED || at == text.len)
            return result;
    }
}

static void compare(Regex *regex, Machine *machine, Text text)
{
    for (size_t from = 0;; from += text_skip(text_from(text, from), 1)) {
        Span found, wanted;
        TryResult result = plain_find(machine, text, from, &wanted);
        if (result == TRY_RAN_AWAY)
            return;
        bool exists = result == TRY_MATCHED;
        if (!from && regex_test(regex, text) != exists)
            finding("regex_test() is wrong");
        if (regex_find(regex, text, from, &found) != exists ||
            (exists && (found.start != wanted.start || found.end != wanted.end)))
            finding("regex_find() is wrong from %zu", from);
        if (from == text.len)
            return;
    }
}

static int match(const Case *input)
{
    unsigned flags = REGEX_PERL | (input->choices & 1) * REGEX_IGNORE_CASE |
                     (input->choices >> 1 & 7) * REGEX_LIST;
    Buf subject = {0};
    buf_reserve(&subject, 1);
    buf_add(&subject, (Text){input->parts[1].data, min_size(input->parts[1].len, LONGEST_SUBJECT)});
    const char *error;
    Regex *regex = regex_compile(input->parts[0], flags, &error);
    Pattern pattern = {0};
    if (!perl_parse(&pattern, input->parts[0], flags) && pattern.states <= MOST_STATES) {
        Machine machine;
        machine_init(&machine, plain_program(&pattern));
        compare(regex, &machine, buf_text(&subject));
        machine_free(&machine);
    }
    pattern_free(&pattern);
    regex_free(regex);
    buf_free(&subject);
    return 0;
}

void fuzz(const Case *input)
{
    run_as_applet(&(Run){0}, match, input);
}
