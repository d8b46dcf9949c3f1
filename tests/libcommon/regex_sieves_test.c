/*
 * The short cuts change no answer. Patterns full of words meet texts long enough for sieves to
 * sharpen, learn and fall back and for skippers to swap and rest, with and without AVX2. The judge
 * is a DFA that has no sieve. An argument gives the number of patterns.
 */
#include "libcommon/base/cpu.h"
#include "libcommon/regex/dfa/search.h"
#include "libcommon/regex/regex.h"
#include "tests/support/check.h"

enum { PATTERNS = 400, TEXTS = 3, LONGEST_TEXT = 12000 };

#define PICK(choices) text_of((choices)[random_below(COUNT_OF(choices))])

#define AGREE(trial, condition, what)                                                              \
    CHECK(condition, "%s: /%s/ with flags %u%s, at level %d", what, buf_string(&(trial)->source),  \
          (trial)->flags, utf8_mode() ? " in UTF-8" : "", cpu_level)

typedef struct Trial {
    Buf source, text;
    Buf words; /* those of the pattern, to plant in the text */
    unsigned flags;
    const char *const *letters;
    size_t letter_count;
    Regex *regex;
    Searcher judge;
} Trial;

static void choose_letters(Trial *trial)
{
    static const char *const letters[] = {"a",  "b",    "q", "r", "B", "1", " ", "_",  "s",  "t",
                                          "é",  "É",    "ж", "Ж", "σ", "ς", "Σ", "中", "文", "语",
                                          "书", "\xa9", "c", "d", "e", "Q", "0", "@",  "`"};
    size_t first = random_below(2) ? 0 : random_below(COUNT_OF(letters) - 2);
    trial->letters = letters + first;
    trial->letter_count = 2 + random_below(COUNT_OF(letters) - first - 1);
}

static Text any_letter(const Trial *trial)
{
    return text_of(trial->letters[random_below(trial->letter_count)]);
}

static void add_word(Trial *trial, size_t shortest)
{
    for (size_t count = shortest + random_below(random_below(12) ? 5 : 36); count; count--) {
        Text letter = any_letter(trial);
        buf_add(&trial->source, letter);
        buf_add(&trial->words, letter);
    }
}

static void add_list(Trial *trial)
{
    size_t shortest = 1 + random_below(6);
    Text prefix = text_of(random_below(4) ? "" : "aB");
    buf_add_byte(&trial->source, '(');
    for (size_t count = 2 + random_below(random_below(3) ? 10 : 120); count; count--) {
        buf_add(&trial->source, prefix);
        buf_add(&trial->words, prefix);
        add_word(trial, shortest);
        buf_add_byte(&trial->source, count > 1 ? '|' : ')');
    }
}

static void add_branch(Trial *trial)
{
    static const char *const others[] = {
        "[ab]",
        "[a-r]+",
        "[^ ]*",
        ".",
        "[0-9_]",
        "[^a]{2}",
        "\\w+",
        "[aBé]?",
        "[ж-中]+",
        "[А-яé]",
        "[qσ中-语]{2}",
        "[q1 @]",
        ".{0,9}",
        "^",
        "$",
        "\\<",
        "\\y",
        "b*",
        "(ab|q)+",
        "[[:upper:]]",
        "[\t!1BSdu\x85\x96\xa9]",
    };
    for (size_t count = 1 + random_below(3); count; count--) {
        size_t kind = random_below(5);
        if (kind == 0)
            add_list(trial);
        else if (kind <= 2)
            add_word(trial, 1);
        else
            buf_add(&trial->source, PICK(others));
    }
}

static void make_text(Trial *trial)
{
    Buf *text = &trial->text;
    size_t len = random_below(LONGEST_TEXT), line_len = 2 + random_below(200);
    size_t sparseness = 2 + random_below(300);
    for (text->len = 0; text->len < len;) {
        Text piece = random_below(line_len) ? any_letter(trial) : text_of("\n");
        if (trial->words.len && !random_below(sparseness)) {
            piece = text_from(buf_text(&trial->words),
                              random_below(2) * random_below(trial->words.len));
            piece.len = min_size(piece.len, random_below(60));
        }
        buf_add(text, piece);
    }
    buf_add_byte(text, '\n');
    /* What follows a subject may be anything. */
    memset(buf_reserve(text, SCAN_PAD), *any_letter(trial).data, SCAN_PAD);
}

static void check_finds(Trial *trial, Text text)
{
    Lookahead ahead = {0};
    for (size_t from = 0; from < text.len;) {
        Span wanted, found;
        bool exists = searcher_find(&trial->judge, text, from, &wanted);
        AGREE(trial, regex_find_next(trial->regex, text, from, &found, &ahead) == exists, "find");
        if (!exists)
            return;
        AGREE(trial, found.start == wanted.start && found.end == wanted.end, "span");
        from = wanted.end;
        if (wanted.start == wanted.end)
            from += text_skip(text_from(text, from), 1);
    }
}

static void check_records(Trial *trial, Text text)
{
    for (size_t at = 0, skipped_to = 0; at < text.len;) {
        Text record = text_from(text, at);
        if (skipped_to < at && regex_skips_quickly(trial->regex))
            skipped_to = at + regex_skip(trial->regex, record, '\n');
        record.len = scan_byte(record, '\n');
        at += record.len + 1;
        bool matches = searcher_test(&trial->judge, record);
        AGREE(trial, !matches || skipped_to < at, "skip");
        AGREE(trial, regex_test(trial->regex, record) == matches, "test");
        check_finds(trial, record);
    }
}

/* The first match of a stream is the same wherever the stream pauses. */
static void check_pause(Trial *trial, Text text)
{
    Span wanted, found;
    if (!searcher_find(&trial->judge, text, 0, &wanted) || wanted.start == wanted.end)
        return;
    text.len = wanted.start + random_below(wanted.end - wanted.start);
    AGREE(trial, !regex_find_in_stream(trial->regex, text, 0, true, false, &found), "pause");
    AGREE(trial, found.start <= wanted.start, "place to resume");
}

static void run_trial(void)
{
    Trial trial = {.flags = REGEX_AWK};
    trial.flags |= random_below(4) ? 0 : REGEX_IGNORE_CASE;
    trial.flags |= random_below(8) ? 0 : REGEX_WHOLE_WORD;
    choose_letters(&trial);
    for (add_branch(&trial); !random_below(4); add_branch(&trial))
        buf_add_byte(&trial.source, '|');

    Pattern pattern = {0};
    const char *error = pattern_parse(&pattern, buf_text(&trial.source), trial.flags);
    trial.regex = regex_compile(buf_text(&trial.source), trial.flags, &error);
    trial.judge.pattern = &pattern;
    AGREE(&trial, !error, error);
    for (size_t i = 0; !error && i < TEXTS; i++) {
        make_text(&trial);
        check_records(&trial, buf_text(&trial.text));
        check_finds(&trial, buf_text(&trial.text));
        check_pause(&trial, buf_text(&trial.text));
    }
    searcher_free(&trial.judge);
    regex_free(trial.regex);
    pattern_free(&pattern);
    buf_free(&trial.source);
    buf_free(&trial.text);
    buf_free(&trial.words);
}

/* Several DFAs with very many states take turns, so each is emptied while another is at work. */
static void check_shared_cache(void)
{
    enum { REGEXES = 5, GAP = 14, TURNS = 3000, LETTERS = 40 };
    Regex *regexes[REGEXES];
    Buf buf = {0};
    for (int i = 0; i < REGEXES; i++) {
        const char *error;
        buf.len = 0;
        buf_printf(&buf, "^[aé]*a[aé]{%d}$", GAP + i);
        regexes[i] = regex_compile(buf_text(&buf), REGEX_AWK, &error);
    }
    for (size_t turn = 0; turn < TURNS; turn++) {
        size_t which = random_below(REGEXES);
        uint64_t is_a = random_bits();
        buf.len = 0;
        for (size_t left = LETTERS; left--;)
            buf_add(&buf, text_of(is_a >> left & 1 ? "a" : "é"));
        CHECK(regex_test(regexes[which], buf_text(&buf)) == (is_a >> (GAP + which) & 1), "turn %zu",
              turn);
    }
    for (size_t i = 0; i < REGEXES; i++)
        regex_free(regexes[i]);
    buf_free(&buf);
}

int main(int argc, char **argv)
{
    if (!ENABLE_REGEX_DFA)
        return 0;
    CpuLevel best = cpu_ask();
    for (long left = argc > 1 ? strtol(argv[1], NULL, 10) : PATTERNS; left > 0; left--) {
        utf8_chosen = left % 2;
        cpu_level = left % 6 < 2 ? CPU_PLAIN : best;
        run_trial();
    }
    utf8_chosen = true;
    if (ENABLE_UTF8)
        check_shared_cache();
    return check_status();
}
