/*
 * From Perl's syntax to a tree, by recursive descent.
 *
 *     choice   = sequence { "|" sequence }
 *     sequence = { atom [ repeat [ "?" | "+" ] ] }
 *
 * Where PCRE2 and Perl differ, this follows PCRE2 as GNU grep sets it up: $ is only the very end.
 */
#include "libcommon/base/ascii.h"
#include "libcommon/regex/perl/sets.h"
#include "libcommon/regex/perl/tree.h"

#define RECURSION "recursion is not supported"
#define BAD_NAME  "invalid group name"

static const char mode_letters[] = "imsxU";

enum {
    MODE_CASELESS = 1 << 0,
    MODE_MULTILINE = 1 << 1,
    MODE_DOT_ALL = 1 << 2,
    MODE_SPACED = 1 << 3,
    MODE_UNGREEDY = 1 << 4,
};

/* A group's name, or a use of one. */
typedef struct Name {
    struct Name *next;
    Text text;
    Node *node;
} Name;

/* For one line of a list: each has its own modes, names and numbers. */
typedef struct Line {
    Parser *parser;
    unsigned modes;
    bool quoting; /* between \Q and \E */
    bool in_lookaround;
    uint32_t highest_reference;
    Name *names, *uses;
} Line;

static Node *parse_choice(Line *line);

/* Passes over all that means nothing: \Q, \E, comments, and white space under (?x). */
static void skip_filler(Line *line)
{
    Parser *parser = line->parser;
    for (;;) {
        perl_skip_quote_marks(parser, &line->quoting);
        if (line->quoting)
            return;
        if (parser_skip_text(parser, "(?#"))
            parser_take_until(parser, ')', UNMATCHED_GROUP);
        else if (line->modes & MODE_SPACED && parser_skip(parser, '#'))
            parser_take_until(parser, '\n', NULL);
        else if (line->modes & MODE_SPACED && is_space(parser_peek(parser, 0)))
            parser->at++;
        else
            return;
    }
}

static Node *refuse(Parser *parser, const char *error)
{
    parser_fail(parser, error);
    return build_list(parser, NODE_SEQUENCE, NULL);
}

static Node *build_pair(Parser *parser, NodeKind kind, Node *first, Node *second)
{
    first->sibling = second;
    return build_list(parser, kind, first);
}

static void add_name(Parser *parser, Name **list, int closer, Node *node)
{
    Text text = parser_take_until(parser, (char)closer, BAD_NAME);
    bool is_valid = text.len && !is_digit(text.data[0]);
    for (size_t i = 0; i < text.len; i++)
        is_valid &= is_word(text.data[i]);
    if (!is_valid)
        parser_fail(parser, BAD_NAME);
    Name *name = arena_alloc(&parser->pattern->arena, sizeof *name);
    *name = (Name){*list, text, node};
    *list = name;
}

static const Name *find_name(const Name *name, Text text)
{
    while (name && !text_equal(name->text, text))
        name = name->next;
    return name;
}

static Node *new_dot(Parser *parser, bool takes_newline)
{
    CharSet set = {0};
    if (!takes_newline)
        bitmap_add(set.bitmap, '\n');
    return build_set(parser, &set, true);
}

static Node *new_reference(Line *line, uint32_t group)
{
    Pattern *pattern = line->parser->pattern;
    pattern->has_backrefs = true;
    line->highest_reference = (uint32_t)max_size(line->highest_reference, group);
    Node *node = build_node(line->parser, NODE_BACKREF, group, new_dot(line->parser, true));
    node->min = pattern->ignore_case;
    return node;
}

static Node *parse_named_reference(Line *line, int closer)
{
    Node *node = new_reference(line, 0);
    add_name(line->parser, &line->uses, closer, node);
    return node;
}

/* A reference may come before its group, so this waits for the end of the line. */
static void resolve_references(const Line *line)
{
    for (const Name *use = line->uses; use; use = use->next) {
        const Name *name = find_name(line->names, use->text);
        if (name)
            use->node->value = name->node->value;
        else
            parser_fail(line->parser, BAD_REFERENCE);
    }
    if (line->highest_reference > line->parser->pattern->group_count)
        parser_fail(line->parser, BAD_REFERENCE);
}

/* After \g: 1, -1, {1}, {-1} or {name}. */
static Node *parse_g_reference(Line *line)
{
    Parser *parser = line->parser;
    if (parser_skip(parser, '<') || parser_skip(parser, '\''))
        return refuse(parser, RECURSION);
    bool is_braced = parser_skip(parser, '{'), is_relative = parser_skip(parser, '-');
    if (is_braced && !is_relative && !is_digit(parser_peek(parser, 0)))
        return parse_named_reference(line, '}');
    uint32_t number = parser_take_count(parser, 0), opened = parser->pattern->group_count;
    if (!number || (is_relative && number > opened - parser->groups_before) ||
        (is_braced && !parser_skip(parser, '}')))
        return refuse(parser, BAD_REFERENCE);
    return new_reference(line, is_relative ? opened + 1 - number : parser->groups_before + number);
}

/* After \k: <name>, {name} or 'name'. */
static Node *parse_k_reference(Line *line)
{
    for (const char *marks = "<>{}''"; *marks; marks += 2)
        if (parser_skip(line->parser, marks[0]))
            return parse_named_reference(line, marks[1]);
    return refuse(line->parser, BAD_REFERENCE);
}

/* Several digits are an octal code, unless they cannot be or there have been as many groups. */
static Node *parse_digits(Line *line)
{
    Parser *parser = line->parser;
    const char *start = parser->at;
    uint32_t number = parser_take_count(parser, 0), group = parser->groups_before + number;
    if (*start != '0' && (number < 10 || *start > '7' || group <= parser->pattern->group_count))
        return new_reference(line, group);
    parser->at = start;
    return perl_parse_escaped_atom(parser);
}

/* \Z is (?=\n?\z). */
static Node *new_last_line_end(Parser *parser)
{
    Node *newline = build_repeat(parser, build_char(parser, '\n'), (Bounds){0, 1}, parser->states);
    Node *rest =
        build_pair(parser, NODE_SEQUENCE, newline, build_assertion(parser, BEFORE(SIDE_EDGE)));
    return build_node(parser, NODE_GROUP, GROUP_AHEAD, rest);
}

/* \R is (?>\r\n|\v). */
static Node *new_line_ending(Parser *parser)
{
    Node *both =
        build_pair(parser, NODE_SEQUENCE, build_char(parser, '\r'), build_char(parser, '\n'));
    Node *either = build_pair(parser, NODE_CHOICE, both, perl_build_line_break(parser));
    return build_node(parser, NODE_GROUP, GROUP_ATOMIC, either);
}

/* Returns false, having read nothing, if there is no brace or it is only a character. */
static bool take_interval(Parser *parser, Bounds *bounds)
{
    const char *start = parser->at;
    if (!is_digit(parser_peek(parser, 1)) || !parser_skip(parser, '{'))
        return false;
    bounds->min = parser_take_count(parser, 0);
    bounds->max = parser_skip(parser, ',') ? parser_take_count(parser, UNBOUNDED) : bounds->min;
    if (!parser_skip(parser, '}')) {
        parser->at = start;
        return false;
    }
    parser_check_bounds(parser, *bounds);
    return true;
}

static Node *parse_escape(Line *line)
{
    Parser *parser = line->parser;
    int letter = parser_peek(parser, 0);
    if (is_digit(letter))
        return parse_digits(line);
    if (letter <= 0 || !strchr("ABGKNRZbgkz", letter))
        return perl_parse_escaped_atom(parser);
    parser->at++;
    switch (letter) {
    case 'A':
        return build_assertion(parser, AFTER(SIDE_EDGE));
    case 'z':
        return build_assertion(parser, BEFORE(SIDE_EDGE));
    case 'Z':
        return new_last_line_end(parser);
    case 'b':
        return build_word_assertion(parser, WORD_START | WORD_END);
    case 'B':
        return build_word_assertion(parser, ~(WORD_START | WORD_END));
    case 'G':
        return build_node(parser, NODE_GROUP, GROUP_RESUME, NULL);
    case 'K':
        if (line->in_lookaround)
            return refuse(parser, "\\K is not allowed in a lookaround");
        return build_node(parser, NODE_GROUP, GROUP_KEEP, NULL);
    case 'N':
        if (parser_peek(parser, 0) == '{' && !is_digit(parser_peek(parser, 1)))
            return refuse(parser, "\\N{NAME} is not supported");
        return new_dot(parser, false);
    case 'R':
        return new_line_ending(parser);
    case 'g':
        return parse_g_reference(line);
    default:
        return parse_k_reference(line);
    }
}

/* Reads up to and with the closing parenthesis, where the modes become `outer_modes` again. */
static Node *parse_inside(Line *line, unsigned outer_modes)
{
    Parser *parser = line->parser;
    parser_descend(parser);
    Node *inside = parse_choice(line);
    parser->depth--;
    if (!parser_skip(parser, ')'))
        parser_fail(parser, UNMATCHED_GROUP);
    line->modes = outer_modes;
    return inside;
}

/* A name comes first unless `closer`, which ends it, is 0. */
static Node *parse_capture(Line *line, int closer)
{
    Parser *parser = line->parser;
    Node *group = build_node(parser, NODE_GROUP, ++parser->pattern->group_count, NULL);
    if (closer) {
        add_name(parser, &line->names, closer, group);
        if (find_name(line->names->next, line->names->text))
            parser_fail(parser, "two groups have the same name");
    }
    group->child = parse_inside(line, line->modes);
    return group;
}

static void check_lookbehind(Parser *parser, const Node *group)
{
    for (const Node *branch = first_branch(group); branch; branch = branch->sibling) {
        Width width = node_width(branch);
        if (width.least != width.most || width.most == UNBOUNDED)
            parser_fail(parser, "a lookbehind must be of fixed length; try \\K");
    }
}

static Node *parse_special_group(Line *line, uint32_t kind)
{
    Parser *parser = line->parser;
    bool was_in_lookaround = line->in_lookaround;
    line->in_lookaround |= kind != GROUP_ATOMIC;
    parser->pattern->wide |= utf8_mode(); /* or it could hold in the middle of a character */
    Node *group = build_node(parser, NODE_GROUP, kind, parse_inside(line, line->modes));
    line->in_lookaround = was_in_lookaround;
    if (kind >= GROUP_BEHIND && !parser->error)
        check_lookbehind(parser, group);
    return group;
}

static unsigned take_modes(Parser *parser)
{
    unsigned modes = 0;
    for (int letter; (letter = parser_peek(parser, 0)) > 0 && strchr(mode_letters, letter);
         parser->at++)
        modes |= 1u << (strchr(mode_letters, letter) - mode_letters);
    return modes;
}

/* (?i-s:...) or (?i-s), from after the question mark. The second gives NULL. */
static Node *parse_modes(Line *line)
{
    Parser *parser = line->parser;
    unsigned outer_modes = line->modes;
    line->modes |= take_modes(parser);
    if (parser_skip(parser, '-'))
        line->modes &= ~take_modes(parser);
    if (parser_skip(parser, ':'))
        return parse_inside(line, outer_modes);
    if (parser_skip(parser, ')'))
        return NULL;
    return refuse(parser, "flags other than i, m, s, x and U are not supported after (?");
}

/* For what follows "(?", if it is something that we lack. */
static const char *missing_feature(Parser *parser)
{
    int next = parser_peek(parser, 0);
    if (next == 'R' || next == '&' || parser_skip_text(parser, "P>") ||
        is_digit(parser_peek(parser, next == '+' || next == '-')))
        return RECURSION;
    return next == '('   ? "conditionals are not supported"
           : next == '|' ? "branch reset, (?|...), is not supported"
           : next == 'C' ? "callouts are not supported"
                         : NULL;
}

/* From after the parenthesis. Returns NULL for one that only sets something. */
static Node *parse_group(Line *line)
{
    static const char openers[][3] = {">", "=", "!", "<=", "<!"}; /* from GROUP_ATOMIC on */
    Parser *parser = line->parser;
    if (utf8_mode() && (parser_skip_text(parser, "*UTF8)") || parser_skip_text(parser, "*UTF)")))
        return NULL;
    if (parser_skip(parser, '*'))
        return refuse(parser, "verbs such as (*SKIP) and (*UCP) are not supported");
    if (!parser_skip(parser, '?'))
        return parse_capture(line, 0);
    for (uint32_t i = 0; i < COUNT_OF(openers); i++)
        if (parser_skip_text(parser, openers[i]))
            return parse_special_group(line, GROUP_ATOMIC + i);
    if (parser_skip(parser, '<') || parser_skip_text(parser, "P<"))
        return parse_capture(line, '>');
    if (parser_skip(parser, '\''))
        return parse_capture(line, '\'');
    if (parser_skip_text(parser, "P="))
        return parse_named_reference(line, ')');
    const char *missing = missing_feature(parser);
    return missing ? refuse(parser, missing) : parse_modes(line);
}

static Node *new_anchor(Line *line, unsigned at_edge, unsigned at_newline)
{
    bool is_multiline = line->modes & MODE_MULTILINE;
    line->parser->pattern->sees_lines |= is_multiline;
    return build_assertion(line->parser, at_edge | (is_multiline ? at_newline : 0));
}

static Node *parse_atom(Line *line)
{
    Parser *parser = line->parser;
    parser->pattern->ignore_case = line->modes & MODE_CASELESS;
    uint32_t code = parser_take_char(parser);
    switch (line->quoting ? NO_CHAR : code) {
    case '(':
        return parse_group(line);
    case ')':
        return refuse(parser, "unmatched )");
    case '\\':
        return parse_escape(line);
    case '[':
        return perl_parse_brackets(parser);
    case '.':
        return new_dot(parser, line->modes & MODE_DOT_ALL);
    case '^':
        return new_anchor(line, AFTER(SIDE_EDGE), AFTER(SIDE_NEWLINE) & ~BEFORE(SIDE_EDGE));
    case '$':
        return new_anchor(line, BEFORE(SIDE_EDGE), BEFORE(SIDE_NEWLINE));
    default:
        return perl_build_char(parser, code);
    }
}

static bool skip_operator(Line *line, char symbol)
{
    skip_filler(line);
    return !line->quoting && parser_skip(line->parser, symbol);
}

static bool take_repeat(Line *line, Bounds *bounds)
{
    if (skip_operator(line, '*'))
        *bounds = (Bounds){0, UNBOUNDED};
    else if (skip_operator(line, '+'))
        *bounds = (Bounds){1, UNBOUNDED};
    else if (skip_operator(line, '?'))
        *bounds = (Bounds){0, 1};
    else
        return !line->quoting && take_interval(line->parser, bounds);
    return true;
}

static bool at_bare_assertion(const Line *line)
{
    int first = parser_peek(line->parser, 0), second = parser_peek(line->parser, 1);
    return !line->quoting && (first == '^' || first == '$' ||
                              (first == '\\' && second > 0 && strchr("ABGKZbz", second)));
}

static Node *parse_piece(Line *line)
{
    Parser *parser = line->parser;
    size_t states_before = parser->states;
    Bounds bounds;
    if (take_repeat(line, &bounds))
        return refuse(parser, NOTHING_TO_REPEAT);
    bool can_repeat = !at_bare_assertion(line);
    Node *atom = parse_atom(line);
    if (!atom || !can_repeat || !take_repeat(line, &bounds))
        return atom;
    Node *repeat = build_repeat(parser, atom, bounds, states_before);
    if (skip_operator(line, '+'))
        return build_node(parser, NODE_GROUP, GROUP_ATOMIC, repeat);
    if (skip_operator(line, '?') == !(line->modes & MODE_UNGREEDY))
        repeat->value = REPEAT_LAZY;
    return repeat;
}

static bool at_sequence_end(Line *line)
{
    skip_filler(line);
    int next = parser_peek(line->parser, 0);
    return next < 0 || (!line->quoting && (next == '|' || (next == ')' && line->parser->depth)));
}

static Node *parse_sequence(Line *line)
{
    Node *first = NULL, **link = &first;
    while (!at_sequence_end(line))
        if ((*link = parse_piece(line)))
            link = &(*link)->sibling;
    return build_list(line->parser, NODE_SEQUENCE, first);
}

static Node *parse_choice(Line *line)
{
    Node *first = NULL, **link = &first;
    do {
        *link = parse_sequence(line);
        link = &(*link)->sibling;
    } while (skip_operator(line, '|'));
    return build_list(line->parser, NODE_CHOICE, first);
}

static Node *parse_line(Parser *parser)
{
    Line line = {parser, .modes = parser->flags & REGEX_IGNORE_CASE ? MODE_CASELESS : 0};
    Node *root = parse_choice(&line);
    resolve_references(&line);
    return root;
}

const char *perl_parse(Pattern *pattern, Text source, unsigned flags)
{
    Parser parser = parser_for(pattern, source, flags);
    pattern->line_end = '\n';
    pattern->has_ascii_words = true;
    build_root(&parser, source.len ? source : text_of(""), parse_line);
    return parser.error;
}
