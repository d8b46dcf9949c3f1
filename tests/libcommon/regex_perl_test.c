/*
 * Perl's matcher may end a match elsewhere than POSIX would, but must start it at the same place,
 * be its repeats greedy or lazy. An argument gives the number of patterns.
 */
#include "libcommon/regex/regex.h"
#include "libcommon/text/buf.h"
#include "libcommon/text/utf8.h"
#include "tests/support/check.h"

enum { PATTERNS = 2500, SUBJECTS = 8 };

#define PICK(choices) ((choices)[random_below(COUNT_OF(choices))])

/* One pattern, in both syntaxes. */
typedef struct Sources {
    Buf perl, posix;
} Sources;

static void add(Sources *sources, const char *text)
{
    buf_add(&sources->perl, text_of(text));
    buf_add(&sources->posix, text_of(text));
}

static void add_repeat(Sources *sources, bool of_group)
{
    static const char *const bounded[] = {"?", "{2}", "{0,2}", "{1,3}"};
    static const char *const endless[] = {"*", "+", "{2,}"};
    add(sources, of_group || random_below(2) ? PICK(bounded) : PICK(endless));
    if (!random_below(3))
        buf_add_byte(&sources->perl, '?');
}

static void add_choice(Sources *sources, unsigned depth);

static void add_piece(Sources *sources, unsigned depth)
{
    static const char *const atoms[] = {"a", "a", "b",    " ",    "B",    "é",    "É",
                                        "€", ".", "[ab]", "[^a]", "[^é]", "[bé€]"};
    static const char *const anchors[] = {"^", "$"};
    size_t kind = random_below(12);
    if (kind == 0) {
        add(sources, PICK(anchors));
        return;
    }
    bool is_group = kind <= 2 && depth;
    if (is_group) {
        add(sources, "(");
        add_choice(sources, depth - 1);
        add(sources, ")");
    } else {
        add(sources, PICK(atoms));
    }
    if (random_below(2))
        add_repeat(sources, is_group);
}

static void add_choice(Sources *sources, unsigned depth)
{
    for (;; add(sources, "|")) {
        for (size_t count = 1 + random_below(3); count; count--)
            add_piece(sources, depth);
        if (random_below(3))
            return;
    }
}

static void make_subject(Buf *subject)
{
    static const char *const characters[] = {"a", "é", "b", " ", "€", "B", "É", "😀"};
    size_t kinds = 1 + random_below(COUNT_OF(characters));
    subject->len = 0;
    buf_reserve(subject, 0);
    for (size_t count = random_below(random_below(6) ? 10 : 30); count; count--)
        buf_add(subject, text_of(characters[random_below(kinds)]));
}

static bool start_alike(Regex *perl, Regex *posix, Text subject)
{
    if (regex_test(perl, subject) != regex_test(posix, subject))
        return false;
    for (size_t from = 0;;) {
        Span found, longest;
        bool exists = regex_find(posix, subject, from, &longest);
        if (regex_find(perl, subject, from, &found) != exists)
            return false;
        if (!exists)
            return true;
        if (found.start != longest.start || found.end > longest.end)
            return false;
        from = found.end + max_size(text_skip(text_from(subject, found.end), 1), 1);
    }
}

static void run_trial(void)
{
    Sources sources = {0};
    Buf subject = {0};
    add_choice(&sources, 1);
    unsigned flags = random_below(4) ? 0 : REGEX_IGNORE_CASE;
    const char *error = NULL;
    Regex *perl = regex_compile(buf_text(&sources.perl), flags | REGEX_PERL, &error);
    Regex *posix = regex_compile(buf_text(&sources.posix), flags | REGEX_EXTENDED, &error);
    CHECK(!error, "/%s/: %s", buf_string(&sources.perl), error);
    for (size_t i = 0; !error && i < SUBJECTS; i++) {
        make_subject(&subject);
        CHECK(start_alike(perl, posix, buf_text(&subject)), "/%s/ with flags %u%s on \"%s\"",
              buf_string(&sources.perl), flags, utf8_mode() ? " in UTF-8" : "",
              buf_string(&subject));
    }
    regex_free(perl);
    regex_free(posix);
    buf_free(&sources.perl);
    buf_free(&sources.posix);
    buf_free(&subject);
}

int main(int argc, char **argv)
{
    if (!ENABLE_GREP_PERL)
        return 0;
    for (long left = argc > 1 ? strtol(argv[1], NULL, 10) : PATTERNS; left > 0; left--) {
        utf8_chosen = left % 2;
        run_trial();
    }
    return check_status();
}
