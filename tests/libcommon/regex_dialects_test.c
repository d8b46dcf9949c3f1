/* What patterns mean in each dialect, as gawk, GNU grep and GNU sed answer, and the limits. */
#include "libcommon/base/alloc.h"
#include "libcommon/regex/regex.h"
#include "libcommon/text/utf8.h"
#include "tests/support/check.h"

enum {
    AWK = REGEX_AWK,
    POSIX_AWK = REGEX_AWK | REGEX_NO_GNU,
    GREP = REGEX_BASIC | REGEX_LIST,
    EGREP = REGEX_EXTENDED | REGEX_LIST,
    FGREP = REGEX_FIXED | REGEX_LIST,
    SED = REGEX_BASIC | REGEX_SED_ESCAPES,
    SED_E = REGEX_EXTENDED | REGEX_SED_ESCAPES,
    ICASE = REGEX_IGNORE_CASE,
    UTF8 = 1 << 15,
};

/*
 * The answer is the subject with its first match between < and >, and then each group after a
 * space, or - if it is unset. It is empty for no match, and ! and the reason for a bad pattern.
 */
typedef struct Case {
    unsigned flags;
    const char *pattern, *subject, *answer;
} Case;

static const Case cases[] = {
    {AWK, "", "a", "<>a"},
    {AWK, "a|ab|abc", "xabcd", "x<abc>d"},
    {AWK, "^|$", "a", "<>a"},
    {AWK, "x|^y*|z*$", "az", "<>az"},
    {AWK, "^mount$|", "umount", "<>umount"},
    {AWK, "^(|w\\.)(.*)", "w.x", "<w.x> w. x"},
    {AWK, "(|a|ab)(.*)", "abc", "<abc> a bc"},
    {AWK, "(|x|a)(.*)", "ab", "<ab>  ab"},
    {AWK, "(.*)(\\.git|$)", "r.git", "<r.git> r .git"},
    {AWK, "(.*)(\\.git$|$)", "r.git", "<r.git> r.git "},
    {AWK, "(.*)(\\.t\\.gz$|\\.gz$)", "r.t.gz", "<r.t.gz> r .t.gz"},
    {AWK, "(a+){0,2}", "aaa", "<aaa> a"},
    {AWK, "*a", "x*a", "x<*a>"},
    {AWK, "b|+a", "x+a", "x<+a>"},
    {AWK, "^?a", "?a", "<?a>"},
    {AWK, "a+?*", "aab", "<aa>b"},
    {AWK, "a)", "a)", "<a)>"},
    {AWK, "a^b|a$b", "a^b a$b", ""},
    {AWK, "{1}a", "x{1}a", "x<{1}a>"},
    {AWK, "{{user}}", "a {{user}}", "a <{{user}}>"},
    {AWK, "a{1,", "a{1,", "<a{1,>"},
    {AWK, "a{,2}", "aaa", "<aa>a"},
    {AWK, "a{,}", "aaa", "<aaa>"},
    {AWK, "a{1}{2}", "aaa", "<aa>a"},
    {AWK, "ba{0}c", "bac bc", "bac <bc>"},
    {AWK, "\\/\\\"\\d\\8\\.", "/\"d8.", "</\"d8.>"},
    {AWK, "\\t\\b\\101\\x42\\xg", "\t\bABxg", "<\t\bABxg>"},
    {AWK, "a\\x2a", "aa*", "<aa>*"},
    {AWK, "\\\\t", "\t\\t", "\t<\\t>"},
    {AWK, "[\\]\\\\\\t]+", "a]\\\t", "a<]\\\t>"},
    {AWK, "[a\\-z]", "b-", "b<->"},
    {AWK, "[\\w]", "\\w", "\\<w>"},
    {AWK, "[]a][^]a][--/][a-]", "]b.-", "<]b.->"},
    {AWK, "[[.a.]-c][[=a=]][[.].]]", "ba]", "<ba]>"},
    {AWK, "[:alpha:]+", "b:a", "b<:a>"},
    {AWK, "[[:punct:]]+[[:xdigit:]]+[[:blank:]]", "g_~fF9\t", "g<_~fF9\t>"},
    {AWK, ".[^a]", "\n\n", "<\n\n>"},
    {AWK, "[^\\0-\\377]+", "a\xff", ""},
    {AWK, "[\\200-\\377]+", "aé", "a<é>"},
    {AWK, "\\ya\\B.\\>", "ba a ab", "ba a <ab>"},
    {AWK, "\\<\\w+\\s\\S\\W", "-a_1 b-", "-<a_1 b->"},
    {AWK, "\\`a|b\\'", "bab", "ba<b>"},
    {AWK | ICASE, "[^a]b[[:upper:]]", "Abc xBc", "Abc <xBc>"},
    {AWK, "(a", "", "!unmatched ("},
    {AWK, "[a", "", "!unmatched ["},
    {AWK, "[[:alpha:", "", "!unmatched ["},
    {AWK, "a\\", "", "!trailing backslash"},
    {AWK, "a{}", "", "!invalid repeat count"},
    {AWK, "a{2,1}", "", "!invalid repeat count"},
    {AWK, "a{1,2,3}", "", "!invalid repeat count"},
    {AWK, "a{32768}", "", "!repeat count above 32767"},
    {AWK, "a{1,99999999999999999999}", "", "!repeat count above 32767"},
    {AWK, "((a{1000}){1000}){1000}", "", "!more than 1000000 states once repeats are expanded"},
    {AWK, "[z-a]", "", "!invalid range end"},
    {AWK, "[a-c-e]+", "da-ed", "d<a-e>d"},
    {EGREP, "[a-c-e]", "", "!invalid range end"},
    {AWK, "[[:digit:]-z]+", "y1-zy", "y<1-z>y"},
    {SED, "[[:alpha:]-z]", "", "!invalid range end"},
    {AWK, "[a-[:digit:]]", "", "!invalid range end"},
    {AWK, "[[:foo:]]", "", "!invalid character class name"},
    {AWK, "[[.ab.]]", "", "!invalid collating element"},
    {POSIX_AWK, "\\w\\<", "aw<", "a<w<>"},
    {POSIX_AWK, "a\\052", "aa*", "a<a*>"},

    {AWK | UTF8, "^.{2}", "é€a", "<é€>a"},
    {AWK | UTF8, "a..b",
     "a\xff\xc3"
     "b",
     "<a\xff\xc3"
     "b>"},
    {AWK | UTF8, "\\xc3\\xa9+", "éé", "<éé>"},
    {AWK | UTF8, "\\xa9", "é\xa9", "é<\xa9>"},
    {AWK | UTF8, "[à-ü]+", "aéüÿ", "a<éü>ÿ"},
    {AWK | UTF8, "[^\\x00-\\x7f]+", "a€\xff", "a<€\xff>"},
    {AWK | UTF8, "[\\200-\\377]+", "a€\xff", "a<€\xff>"},
    {AWK | UTF8, "\\w+", "«é漢»", "«<é漢>»"},
    {AWK | UTF8, "\\<a", "éa —a", "éa —<a>"},
    {AWK | UTF8, "[[:upper:]][[:lower:]][[:punct:]]", "яЯя…", "я<Яя…>"},
    {AWK | UTF8 | ICASE, "é[а-я]σ", "ÉЖς", "<ÉЖς>"},

    {GREP, "a|b+?(c){1}", "a|b+?(c){1}", "<a|b+?(c){1}>"},
    {GREP, "x\\|a\\+b\\?c\\{2\\}", "aacc", "<aacc>"},
    {GREP, "\\(*a\\)", "*a", "<*a> *a"},
    {GREP, "^*a^$b$", "*a^$b", "<*a^$b>"},
    {GREP, "x\\|\\(^a$\\)", "a", "<a> a"},
    {GREP, "[\\n]+", "\\+", "<\\+>"},
    {GREP, "\\bb\\y", "aby by", "aby <by>"},
    {GREP, "\\(a\\)\\1\n\\(b\\)\\1", "abb", "a<bb> - b"},
    {GREP, "\\<\\(\\w\\+\\) \\1\\>", "this is is it", "this <is is> it is"},
    {GREP, "\\(a*\\)*b\\1", "b", "<b> "},
    {GREP, "^\\(a*\\)*\\1b", "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaacb", ""},
    {GREP | ICASE, "\\(a\\)\\1", "aA", "<aA> a"},
    {GREP | UTF8, "\\(.\\)\\1", "èéé", "è<éé> é"},
    {GREP, "a\\)", "", "!unmatched )"},
    {GREP, "a\\{1", "", "!invalid repeat count"},
    {GREP, "\\(a\\1\\)", "", "!invalid back reference"},
    {GREP, "[:space:]", "", "!character class syntax is [[:space:]], not [:space:]"},
    {EGREP, "*a", "*a", "*<a>"},
    {EGREP, ",{\"id\")", ",{\"id\")", "<,{\"id\")>"},
    {EGREP, "(a|ab)(c|bcd)\\1?", "abcda", "<abcda> a bcd"},
    {EGREP, "(a)|b\\1", "", "!invalid back reference"},
    {EGREP | REGEX_WHOLE_WORD, "a|a-b", "a-bc", "<a>-bc"},
    {EGREP | REGEX_WHOLE_TEXT, "a|b", "ab", ""},
    {FGREP, "a.\n[b\\\na.c", "ax a.c", "ax <a.c>"},
    {FGREP, "x\n", "a", "<>a"},
    {FGREP | REGEX_WHOLE_WORD, "-a", "b-a -a", "b-a <-a>"},

    {SED, "\\n[\\t]\\d065\\o102\\x43\\cA", "\n\tABC\1", "<\n\tABC\1>"},
    {SED, "\\(.*\\) \\(.*\\)", "a b c", "<a b c> a b c"},
    {SED, "^\\(.*\\)\\n\\1$", "ab\nab", "<ab\nab> ab"},
    {SED | REGEX_MULTILINE, "^b.*$", "a\nb\nc", "a\n<b>\nc"},
    {SED | REGEX_MULTILINE, "\\`b", "a\nb", ""},
    {SED_E, "(a|ab)(b*)", "abb", "<abb> a bb"},
    {SED_E, "((a)|b)+(x)?", "ab", "<ab> b a -"},
    {SED_E, "^(|u)mount$", "mount", "<mount> "},
    {SED_E, "(b?){1,2}a", "ba", "<ba> b"},
    {SED_E, "(a*)+", "aa", "<aa> aa"},
    {SED_E, "(a|b){2,3}", "aab", "<aab> b"},
    {SED_E, "^((a|aa)*c|(a*)b)", "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaab",
     "<aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaab> "
     "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaab - "
     "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa"},
    {SED, "\\{1\\}", "", "!nothing to repeat"},
    {SED_E, "*a", "", "!nothing to repeat"},
    {SED_E, "a{", "", "!invalid repeat count"},
    {SED_E, "a)", "", "!unmatched )"},
};

enum { MAX_GROUPS = 4 };

static void describe_match(Buf *answer, Regex *regex, Text subject)
{
    Span groups[MAX_GROUPS];
    if (!regex_find(regex, subject, 0, &groups[0]))
        return;
    buf_add(answer, text_slice(subject, (Span){0, groups[0].start}));
    buf_add_byte(answer, '<');
    buf_add(answer, text_slice(subject, groups[0]));
    buf_add_byte(answer, '>');
    buf_add(answer, text_slice(subject, (Span){groups[0].end, subject.len}));
    regex_capture(regex, subject, groups, MAX_GROUPS);
    for (size_t i = 1; i <= regex_group_count(regex); i++) {
        buf_add_byte(answer, ' ');
        buf_add(answer,
                groups[i].end == REGEX_UNSET ? text_of("-") : text_slice(subject, groups[i]));
    }
}

static bool is_built(unsigned flags)
{
    if (flags & UTF8 && !ENABLE_UTF8)
        return false;
    if (flags & REGEX_SED_ESCAPES)
        return ENABLE_SED;
    return (flags & REGEX_DIALECT) == REGEX_AWK || ENABLE_GREP;
}

static void check_case(const Case *test)
{
    Buf subject = {0}, answer = {0};
    buf_add(&subject, text_of(test->subject));
    utf8_chosen = test->flags & UTF8;
    const char *error = NULL;
    Regex *regex = regex_compile(text_of(test->pattern), test->flags & ~(unsigned)UTF8, &error);
    if (regex) {
        describe_match(&answer, regex, buf_text(&subject));
        CHECK(regex_test(regex, buf_text(&subject)) == (answer.len > 0), "/%s/", test->pattern);
    } else {
        buf_printf(&answer, "!%s", error);
    }
    Text expected = text_of(test->answer);
    if (!REGEX_CAPTURES && regex && regex_group_count(regex)) { /* only the whole match is known */
        expected.len = scan_byte_last(expected, '>');
        answer.len = scan_byte_last(buf_text(&answer), '>');
    }
    CHECK(text_equal(buf_text(&answer), expected), "/%s/ gives %s, not %s", test->pattern,
          buf_string(&answer), test->answer);
    regex_free(regex);
    buf_free(&subject);
    buf_free(&answer);
}

static void add_copies(Buf *buf, const char *text, size_t count)
{
    while (count--)
        buf_add(buf, text_of(text));
}

/* Whether the first match is all of the subject but its first and last bytes. Frees both. */
static bool matches_inside(Buf *pattern, Buf *subject)
{
    const char *error = NULL;
    Regex *regex = regex_compile(buf_text(pattern), REGEX_AWK, &error);
    Span match;
    bool found = regex && regex_find(regex, buf_text(subject), 0, &match) && match.start == 1 &&
                 match.end == subject->len - 1;
    regex_free(regex);
    buf_free(pattern);
    buf_free(subject);
    return found;
}

static bool nests(size_t depth)
{
    Buf pattern = {0}, subject = {0};
    add_copies(&pattern, "(", depth);
    add_copies(&pattern, "a", 1);
    add_copies(&pattern, ")", depth);
    add_copies(&subject, "-a-", 1);
    return matches_inside(&pattern, &subject);
}

static bool repeats(const char *source, size_t count)
{
    Buf pattern = {0}, subject = {0};
    add_copies(&pattern, source, 1);
    add_copies(&subject, "-x", 1);
    add_copies(&subject, "a", count);
    add_copies(&subject, "x-", 1);
    return matches_inside(&pattern, &subject);
}

static bool chooses_among(unsigned branches)
{
    Buf pattern = {0}, subject = {0};
    for (unsigned i = 0; i < branches; i++)
        buf_printf(&pattern, "%s%u", i ? "|" : "x(", i);
    buf_add_byte(&pattern, ')');
    buf_printf(&subject, "-x%u-", branches - 1);
    return matches_inside(&pattern, &subject);
}

/* It needs a million states, so the DFA's cache is emptied many times on the way. */
static bool survives_many_states(void)
{
    Buf pattern = {0}, subject = {0};
    add_copies(&pattern, "[ab]*a[ab]{20}c", 1);
    buf_add_byte(&subject, '-');
    for (size_t i = 0; i < 100000; i++)
        buf_add_byte(&subject, random_below(2) ? 'a' : 'b');
    add_copies(&subject, "a", 21);
    add_copies(&subject, "c-", 1);
    return matches_inside(&pattern, &subject);
}

/* Too much for the backtracker to keep track of. */
static void check_huge_capture(void)
{
    Buf subject = {0};
    add_copies(&subject, "ab", 600000);
    const char *error = NULL;
    Regex *regex = regex_compile(text_of("(a|b)*(b)"), REGEX_AWK, &error);
    Span groups[3] = {{0, subject.len}};
    regex_capture(regex, buf_text(&subject), groups, COUNT_OF(groups));
    CHECK(groups[1].start == subject.len - 2 && groups[2].start == subject.len - 1, "huge capture");
    regex_free(regex);
    buf_free(&subject);
}

int main(void)
{
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        if (is_built(cases[i].flags))
            check_case(&cases[i]);
    utf8_chosen = false;
    CHECK(nests(1000) && !nests(1001) && !nests(100000), "nesting");
    CHECK(repeats("xa{32767}x", 32767) && !repeats("xa{300}x", 299), "large counts");
    CHECK(repeats("xa{256,1000}x", 777) && !repeats("xa{256,1000}x", 1001), "wide counts");
    CHECK(chooses_among(100000), "a long list of branches");
    CHECK(survives_many_states(), "many states");
    if (REGEX_CAPTURES)
        check_huge_capture();
    return check_status();
}
