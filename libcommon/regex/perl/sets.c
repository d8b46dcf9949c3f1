/* As in GNU grep 3.8, \d, \s, \w and the POSIX classes hold only ASCII, whatever the locale. */
#include "libcommon/regex/perl/sets.h"

#include "libcommon/base/ascii.h"
#include "libcommon/regex/perl/script_table.h"
#include "libcommon/text/category.h"

enum { CODE_END = UTF8_INVALID + BYTE_END };

/* In the form of script_edges. */
static const uint16_t blanks[] = {'\t',   '\n',   ' ',    '!',    0xA0,   0xA1,   0x1680,
                                  0x1681, 0x180E, 0x180F, 0x2000, 0x200B, 0x202F, 0x2030,
                                  0x205F, 0x2060, 0x3000, 0x3001, NO_EDGE};
static const uint16_t line_breaks[] = {'\n', '\r' + 1, 0x85, 0x86, 0x2028, 0x202A, NO_EDGE};

static void add_range(Parser *parser, CharSet *set, uint32_t first, uint32_t last)
{
    charset_add_range(set, &parser->pattern->arena, first, last);
}

/* With `opposite`, each of the add_ functions adds all the other characters instead. */
static void add_stretches(Parser *parser, CharSet *set, const uint16_t *edges, bool opposite)
{
    uint32_t first = 0;
    for (bool inside = opposite; first < CODE_END; inside = !inside, edges++) {
        uint32_t end = *edges == NO_EDGE ? CODE_END : first + (uint16_t)(*edges - first);
        if (inside)
            add_range(parser, set, first, end - 1);
        first = end;
    }
}

static void add_ascii_classes(Parser *parser, CharSet *set, unsigned classes, bool opposite)
{
    for (uint32_t code = 0; code < ASCII_END; code++)
        if (!(char_classes(code) & classes) == opposite)
            bitmap_add(set->bitmap, code);
    if (opposite)
        add_range(parser, set, ASCII_END, CODE_END - 1);
}

static bool is_named(Text name, const char *lower_case)
{
    size_t at = 0;
    while (at < name.len && lower_case[at] && to_lower(name.data[at]) == lower_case[at])
        at++;
    return at == name.len && !lower_case[at];
}

/* Reads what follows \p: one letter, or a name in braces. */
static void add_property(Parser *parser, CharSet *set, bool opposite)
{
    Text name = {parser->at, parser->at < parser->end};
    if (parser_skip(parser, '{')) {
        opposite ^= parser_skip(parser, '^');
        name = parser_take_until(parser, '}', "unmatched { after \\p");
    } else {
        parser->at += name.len;
    }
    for (size_t i = 0; i < COUNT_OF(scripts); i++) {
        if (is_named(name, scripts[i].name)) {
            add_stretches(parser, set, script_edges + scripts[i].start, opposite);
            return;
        }
    }
    uint32_t categories = is_named(name, "any") ? ALL_CATEGORIES : categories_named(name);
    if (!categories)
        parser_fail(parser, "\\p with this property is not supported");
    set->categories |= opposite ? ~categories : categories;
}

/* If an escape such as \d comes next, less its backslash, takes it. */
static bool add_class_escape(Parser *parser, CharSet *set, bool opposite)
{
    int letter = to_lower(parser_peek(parser, 0));
    if (letter <= 0 || !strchr("dhpsvw", letter))
        return false;
    parser->at++;
    unsigned classes = letter == 'd' ? CLASS_DIGIT : letter == 's' ? CLASS_SPACE : CLASS_WORD;
    if (letter == 'p')
        add_property(parser, set, opposite);
    else if (letter == 'h' || letter == 'v')
        add_stretches(parser, set, letter == 'h' ? blanks : line_breaks, opposite);
    else
        add_ascii_classes(parser, set, classes, opposite);
    return true;
}

static uint32_t take_digits(Parser *parser, unsigned base, size_t most)
{
    size_t code = 0;
    for (; most && digit_value(parser_peek(parser, 0)) < base; most--)
        code = min_size(code * base + digit_value(*parser->at++), UTF8_INVALID);
    if (code >= (utf8_mode() ? UTF8_INVALID : BYTE_END))
        parser_fail(parser, "character code too large");
    return parser->error ? 0 : (uint32_t)code;
}

static uint32_t take_braced_digits(Parser *parser, unsigned base)
{
    bool has_digits = parser_skip(parser, '{') && digit_value(parser_peek(parser, 0)) < base;
    uint32_t code = take_digits(parser, base, SIZE_MAX);
    if (!has_digits || !parser_skip(parser, '}'))
        parser_fail(parser, "invalid character code in braces");
    return code;
}

static uint32_t take_control(Parser *parser)
{
    int byte = parser_peek(parser, 0);
    if (byte >= ' ' && byte <= '~')
        return (uint32_t)to_upper(*parser->at++) ^ 0x40;
    parser_fail(parser, "\\c needs a printable ASCII character");
    return 0;
}

/* Reads an escape that spells one character, less its backslash. */
static uint32_t take_escaped_char(Parser *parser)
{
    static const char letters[] = "abefnrt", controls[] = "\a\b\033\f\n\r\t";
    if (parser->at == parser->end) {
        parser_fail(parser, TRAILING_BACKSLASH);
        return 0;
    }
    if (digit_value(*parser->at) < 8)
        return take_digits(parser, 8, 3);
    uint32_t code = parser_take_char(parser);
    if (code >= ASCII_END || !is_alpha((int)code))
        return code;
    const char *letter = strchr(letters, (int)code);
    if (letter)
        return (uint32_t)controls[letter - letters];
    if (code == 'x' && parser_peek(parser, 0) != '{')
        return take_digits(parser, 16, 2);
    if (code == 'x' || code == 'o')
        return take_braced_digits(parser, code == 'x' ? 16 : 8);
    if (code == 'c')
        return take_control(parser);
    parser_fail(parser, code == 'X' || code == 'C' ? "\\X and \\C are not supported"
                                                   : "unknown letter after a backslash");
    return 0;
}

Node *perl_build_char(Parser *parser, uint32_t code)
{
    Node *node = build_char(parser, code);
    node->min = parser->pattern->ignore_case;
    return node;
}

Node *perl_build_line_break(Parser *parser)
{
    CharSet set = {0};
    add_stretches(parser, &set, line_breaks, false);
    return build_set(parser, &set, false);
}

Node *perl_parse_escaped_atom(Parser *parser)
{
    CharSet set = {0};
    bool negated = is_upper(parser_peek(parser, 0));
    if (add_class_escape(parser, &set, false))
        return build_set(parser, &set, negated);
    return perl_build_char(parser, take_escaped_char(parser));
}

void perl_skip_quote_marks(Parser *parser, bool *quoting)
{
    for (;;) {
        if (parser_skip_text(parser, "\\E"))
            *quoting = false;
        else if (!*quoting && parser_skip_text(parser, "\\Q"))
            *quoting = true;
        else
            return;
    }
}

/* Whether the rest of [:name:], [.name.] or [=name=] comes next, after the bracket. */
static bool at_posix_name(const Parser *parser)
{
    int mark = parser_peek(parser, 0);
    if (mark != ':' && mark != '.' && mark != '=')
        return false;
    size_t at = 1;
    for (int byte; (byte = parser_peek(parser, at)) >= 0 && byte != '[' && byte != ']';)
        at++;
    return at > 1 && parser_peek(parser, at) == ']' && parser_peek(parser, at - 1) == mark;
}

static void add_posix_class(Parser *parser, CharSet *set)
{
    if (!parser_skip(parser, ':'))
        parser_fail(parser, "collating elements are not supported");
    bool opposite = parser_skip(parser, '^');
    Text name = parser_take_until(parser, ':', BAD_CLASS);
    unsigned classes = text_equal(name, text_of("word"))    ? CLASS_WORD
                       : text_equal(name, text_of("ascii")) ? CLASS_CNTRL | CLASS_PRINT
                                                            : class_named(name);
    if (!classes || !parser_skip(parser, ']'))
        parser_fail(parser, BAD_CLASS);
    if (parser->pattern->ignore_case && classes & (CLASS_UPPER | CLASS_LOWER))
        classes = CLASS_ALPHA;
    add_ascii_classes(parser, set, classes, opposite);
}

/* Returns a character, or adds a class to the set and returns NO_CHAR. */
static uint32_t take_element(Parser *parser, CharSet *set, bool *quoting)
{
    if (parser->at == parser->end) {
        parser_fail(parser, UNMATCHED_BRACKET);
        return NO_CHAR;
    }
    uint32_t code = parser_take_char(parser);
    if (!*quoting && code == '[' && at_posix_name(parser)) {
        add_posix_class(parser, set);
        code = NO_CHAR;
    } else if (!*quoting && code == '\\') {
        bool is_class = add_class_escape(parser, set, is_upper(parser_peek(parser, 0)));
        code = is_class ? NO_CHAR : take_escaped_char(parser);
    }
    perl_skip_quote_marks(parser, quoting);
    return code;
}

/* A hyphen after a class is a character, as it is to Perl. */
static void parse_item(Parser *parser, CharSet *set, bool *quoting)
{
    uint32_t first = take_element(parser, set, quoting), last = first;
    if (first == NO_CHAR)
        return;
    if (!*quoting && parser_skip(parser, '-')) {
        perl_skip_quote_marks(parser, quoting);
        if (!*quoting && parser_peek(parser, 0) == ']')
            add_range(parser, set, '-', '-');
        else
            last = take_element(parser, set, quoting);
    }
    if (last == NO_CHAR || first > last)
        parser_fail(parser, BAD_RANGE);
    else
        add_range(parser, set, first, last);
}

Node *perl_parse_brackets(Parser *parser)
{
    if (at_posix_name(parser))
        parser_fail(parser, BARE_CLASS);
    CharSet set = {0};
    bool quoting = false;
    perl_skip_quote_marks(parser, &quoting);
    bool negated = !quoting && parser_skip(parser, '^');
    perl_skip_quote_marks(parser, &quoting);
    do
        parse_item(parser, &set, &quoting);
    while (!parser->error && (quoting || !parser_skip(parser, ']')));
    return build_set(parser, &set, negated);
}
