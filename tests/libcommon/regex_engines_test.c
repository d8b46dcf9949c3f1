/*
 * The engines agree. Random patterns meet random subjects, as bytes and as UTF-8, and regexec's
 * answers are held against those of the sieves, the DFA and the backtracker. An argument gives the
 * number of patterns.
 */
#include "tests/libcommon/regex_trial.h"

enum { PATTERNS = 1500, PATTERNS_PER_LIST = 125, SUBJECTS = 8 };

#define PICK(choices) text_of((choices)[random_below(COUNT_OF(choices))])

/* The pattern is to have no choice and repeat no group, so that regexec can judge its groups. */
static bool is_flat;

static void add_choice(Trial *trial, unsigned depth);

static void add_piece(Trial *trial, unsigned depth)
{
    static const char *const atoms[] = {
        "a",           "a",    "b",    "b",       "c",       "A",           " ",
        "1",           "\\n",  "\\0",  "é",       "É",       "€",           "\\xa9",
        ".",           "[ab]", "[^a]", "[^ \\n]", "[a-c1é]", "[^é]",        "[ ,1Abd_]",
        "[[:upper:]]", "\\w",  "\\W",  "\\s",     "[0-9]",   "[ ,1Abd_z~]",
    };
    static const char *const assertions[] = {"^", "^", "$", "$", "\\<", "\\>", "\\y", "\\B"};
    static const char *const repeats[] = {"*",   "*",     "+",    "+",     "?",
                                          "{2}", "{0,2}", "{2,}", "{1,5}", "{0}"};
    size_t kind = random_below(10);
    if (kind == 0) {
        buf_add(&trial->source, PICK(assertions));
        return;
    }
    bool is_group = kind <= 2 && depth;
    if (is_group) {
        buf_add_byte(&trial->source, '(');
        add_choice(trial, depth - 1);
        buf_add_byte(&trial->source, ')');
    } else {
        buf_add(&trial->source, PICK(atoms));
    }
    if (random_below(3) == 0 && !(is_group && is_flat))
        buf_add(&trial->source, PICK(repeats));
}

static void add_choice(Trial *trial, unsigned depth)
{
    for (;;) {
        for (size_t count = random_below(12) ? 1 + random_below(3) : 0; count; count--)
            add_piece(trial, depth);
        if (is_flat || random_below(3))
            return;
        buf_add_byte(&trial->source, '|');
    }
}

/* Few kinds of character make for long matches, and for tries that fail late. */
static void make_subject(Buf *subject)
{
    static const char *const characters[] = {
        "a", "b", " ", "é",    "c",    "1",        "\n",           "A",        "É", "€", "",
        ",", "z", "_", "\xa9", "\xc3", "\xc0\x80", "\xe0\x83\xa9", "\xe2\x82", "😀"};
    size_t kinds = 2 + random_below(COUNT_OF(characters) - 1);
    subject->len = 0;
    for (size_t count = random_below(random_below(8) ? 12 : 300); count; count--) {
        const char *character = characters[random_below(kinds)];
        buf_add(subject, (Text){character, max_size(strlen(character), 1)});
    }
    /* What follows a subject may be anything. */
    memset(buf_reserve(subject, SCAN_PAD), *PICK(characters).data, SCAN_PAD);
}

/* Uses up the trial, which has its source and flags. */
static void judge(Trial *trial)
{
    const char *error = trial_compile(trial);
    AGREE(trial, !error, error);
    for (size_t i = 0; !error && i < SUBJECTS; i++) {
        if (i == SUBJECTS / 2 && trial->searcher.lead)
            sieve_sharpen(trial->searcher.lead);
        if (i == SUBJECTS / 2 && trial->searcher.filter)
            sieve_sharpen(trial->searcher.filter);
        if (i == 1 && trial->searcher.forward) /* as in a run so long that the count wraps */
            trial->searcher.forward->round = UINT32_MAX;
        make_subject(&trial->subject);
        trial_check(trial);
    }
    trial_free(trial);
}

static void run_trial(void)
{
    Trial trial = {.flags = REGEX_AWK};
    is_flat = random_below(3) == 0;
    for (unsigned flag = REGEX_IGNORE_CASE; flag <= REGEX_NUL_LINES; flag *= 2)
        if (flag != REGEX_NO_GNU && flag != REGEX_SED_ESCAPES && flag != REGEX_LIST)
            trial.flags |= random_below(flag == REGEX_IGNORE_CASE ? 5 : 12) ? 0 : flag;
    add_choice(&trial, 2);
    judge(&trial);
}

/* A list so long that regcomp gets it in several parts, whose best match must win. */
static void run_list_trial(void)
{
    enum { WORDS = 300 };
    static const char *const openings[] = {"(", "c?(", "^(", "(1|c)("};
    static const char *const letters[] = {"a", "b", " ", "é"};
    Trial trial = {.flags = REGEX_AWK};
    buf_add(&trial.source, PICK(openings));
    for (size_t left = WORDS; left--;) {
        for (size_t count = 3 + random_below(4); count; count--)
            buf_add(&trial.source, PICK(letters));
        buf_add_byte(&trial.source, left ? '|' : ')');
    }
    judge(&trial);
}

int main(int argc, char **argv)
{
    for (long left = argc > 1 ? strtol(argv[1], NULL, 10) : PATTERNS; left > 0; left--) {
        utf8_chosen = left % 2;
        run_trial();
        if (left % PATTERNS_PER_LIST == 0)
            run_list_trial();
    }
    return check_status();
}
