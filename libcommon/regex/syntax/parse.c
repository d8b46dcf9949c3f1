/*
 * From text to a tree, by recursive descent, for every dialect.
 *
 *     choice   = sequence { "|" sequence }
 *     sequence = { atom { repeat } }
 *
 * Lists are built in loops, so only parentheses cost stack. Where POSIX leaves a pattern undefined,
 * each dialect does what its GNU tool does. Take an extended `*a`: to awk the star is a character,
 * to grep it repeats nothing, and to sed it is an error.
 */
#include "libcommon/base/ascii.h"
#include "libcommon/base/diag.h"
#include "libcommon/regex/syntax/build.h"
#include "libcommon/regex/syntax/unescape.h"

static Node *parse_choice(Parser *parser);

/* The length of the operator `symbol` if it comes next, or 0. */
static size_t operator_length(const Parser *parser, char symbol)
{
    if (!in_basic(parser) || symbol == '*')
        return parser_peek(parser, 0) == symbol;
    if (parser->flags & REGEX_NO_GNU && (symbol == '|' || symbol == '+' || symbol == '?'))
        return 0;
    return parser_peek(parser, 0) == '\\' && parser_peek(parser, 1) == symbol ? 2 : 0;
}

/* A short cut: most of a pattern is letters and digits, which are never operators. */
static ALWAYS_INLINE bool at_plain_char(const Parser *parser)
{
    return ENABLE_TUNED && parser->at < parser->end && is_word(*parser->at);
}

static bool skip_operator(Parser *parser, char symbol)
{
    size_t len = operator_length(parser, symbol);
    parser->at += len;
    return len;
}

static Node *new_class(Parser *parser, unsigned classes, bool negated)
{
    CharSet set = {0};
    charset_add_classes(&set, classes);
    return build_set(parser, &set, negated);
}

static Node *new_anchor(Parser *parser, unsigned at_edge, unsigned at_newline)
{
    if (!has_flag(parser, REGEX_MULTILINE))
        return build_assertion(parser, at_edge);
    parser->pattern->sees_lines = true;
    return build_assertion(parser, at_edge | at_newline);
}

/* A dot is the negation of an empty list. */
static Node *parse_set(Parser *parser, bool is_dot)
{
    CharSet set = {0};
    bool negated = is_dot || parser_skip(parser, '^');
    if (!is_dot)
        parse_bracket_list(parser, &set);
    if (negated && has_flag(parser, REGEX_MULTILINE)) {
        bitmap_add(set.bitmap, '\n');
        bitmap_add(set.bitmap, parser->pattern->line_end);
    }
    return build_set(parser, &set, negated);
}

/* What a backslash and `code` mean to GNU, or NULL. */
static Node *new_gnu_operator(Parser *parser, uint32_t code)
{
    if (code == (in_awk(parser) ? 'y' : 'b'))
        return build_word_assertion(parser, WORD_START | WORD_END);
    switch (code) {
    case 'B':
        return build_word_assertion(parser, ~(WORD_START | WORD_END));
    case '<':
        return build_word_assertion(parser, WORD_START);
    case '>':
        return build_word_assertion(parser, WORD_END);
    case '`':
        return build_assertion(parser, AFTER(SIDE_EDGE));
    case '\'':
        return build_assertion(parser, BEFORE(SIDE_EDGE));
    case 's':
    case 'S':
        return new_class(parser, CLASS_SPACE, code == 'S');
    case 'w':
    case 'W':
        return new_class(parser, CLASS_WORD, code == 'W');
    default:
        return NULL;
    }
}

static Node *parse_escape(Parser *parser)
{
    if (parser->at == parser->end) {
        parser_fail(parser, TRAILING_BACKSLASH);
        return build_char(parser, '\\');
    }
    uint32_t code = parser_take_char(parser);
    if (code >= '1' && code <= '9' && !in_awk(parser)) {
        if (!(parser->closed_groups >> (code - '0') & 1))
            parser_fail(parser, BAD_REFERENCE);
        parser->pattern->has_backrefs = true;
        return build_node(parser, NODE_BACKREF, parser->groups_before + code - '0', NULL);
    }
    Node *node = parser->flags & REGEX_NO_GNU ? NULL : new_gnu_operator(parser, code);
    return node ? node : build_char(parser, code);
}

static Node *parse_group(Parser *parser)
{
    uint32_t group = ++parser->pattern->group_count;
    parser_descend(parser);
    Node *inside = parse_choice(parser);
    parser->depth--;
    if (!skip_operator(parser, ')'))
        parser_fail(parser, UNMATCHED_GROUP);
    if (group - parser->groups_before <= 9)
        parser->closed_groups |= 1u << (group - parser->groups_before);
    return build_node(parser, NODE_GROUP, group, inside);
}

static bool at_sequence_end(const Parser *parser)
{
    if (at_plain_char(parser))
        return false;
    return parser->at == parser->end || operator_length(parser, '|') ||
           (parser->depth && operator_length(parser, ')'));
}

/* For an operator where an atom should be, unless the dialect takes it for a character. */
static const char *stray_operator_fault(const Parser *parser)
{
    if ((in_basic(parser) || in_sed(parser)) && operator_length(parser, ')'))
        return "unmatched )";
    return in_sed(parser) && operator_length(parser, '{') ? NOTHING_TO_REPEAT : NULL;
}

static Node *parse_atom(Parser *parser, bool is_first)
{
    if (at_plain_char(parser))
        return build_char(parser, parser_take_char(parser));
    if (skip_operator(parser, '('))
        return parse_group(parser);
    const char *fault = stray_operator_fault(parser);
    uint32_t code = parser_take_char(parser);
    if (fault)
        parser_fail(parser, fault);
    if (code == '\\')
        return parse_escape(parser);
    if (code == '.' || code == '[')
        return parse_set(parser, code == '.');
    if (code == '^' && (!in_basic(parser) || is_first))
        return new_anchor(parser, AFTER(SIDE_EDGE), AFTER(SIDE_NEWLINE));
    if (code == '$' && (!in_basic(parser) || at_sequence_end(parser)))
        return new_anchor(parser, BEFORE(SIDE_EDGE), BEFORE(SIDE_NEWLINE));
    return build_char(parser, code);
}

/* Returns false, having read nothing, if there is no brace or it is only a character. */
static bool take_interval(Parser *parser, Bounds *bounds)
{
    const char *start = parser->at;
    if (!skip_operator(parser, '{'))
        return false;
    const char *inside = parser->at;
    bounds->min = parser_take_count(parser, 0);
    bounds->max = parser_skip(parser, ',') ? parser_take_count(parser, UNBOUNDED) : bounds->min;
    bool is_empty = parser->at == inside;
    if (!skip_operator(parser, '}')) {
        if (in_basic(parser) || in_sed(parser) || parser_peek(parser, 0) == ',')
            parser_fail(parser, BAD_COUNT);
        else
            parser->at = start;
        return false;
    }
    if (is_empty)
        parser_fail(parser, BAD_COUNT);
    parser_check_bounds(parser, *bounds);
    return true;
}

static bool take_repeat(Parser *parser, Bounds *bounds)
{
    if (at_plain_char(parser))
        return false;
    if (skip_operator(parser, '*'))
        *bounds = (Bounds){0, UNBOUNDED};
    else if (skip_operator(parser, '+'))
        *bounds = (Bounds){1, UNBOUNDED};
    else if (skip_operator(parser, '?'))
        *bounds = (Bounds){0, 1};
    else
        return take_interval(parser, bounds);
    return true;
}

/* Whether it is *, + or ?, of which any run amounts to one. */
static bool is_plain(Bounds bounds)
{
    return bounds.min <= 1 && (bounds.max == 1 || bounds.max == UNBOUNDED);
}

static Node *parse_repeats(Parser *parser, Node *node, size_t states_before)
{
    unsigned depth = parser->depth;
    for (Bounds bounds; take_repeat(parser, &bounds);) {
        if (node->kind == NODE_REPEAT) {
            if (is_plain(bounds) && is_plain((Bounds){node->min, node->max})) {
                node->min &= (uint16_t)bounds.min;
                node->max |= (uint16_t)bounds.max;
                continue;
            }
            if (++depth > MAX_NESTING)
                parser_fail(parser, TOO_DEEP);
        }
        node = build_repeat(parser, node, bounds, states_before);
    }
    return node;
}

/* Deals with repeats that have no operand. Those that it leaves are characters. */
static void skip_stray_repeats(Parser *parser)
{
    Bounds bounds;
    while (in_dialect(parser, REGEX_EXTENDED) && take_repeat(parser, &bounds)) {
        parser->pattern->repeats_nothing = true;
        if (in_sed(parser))
            parser_fail(parser, NOTHING_TO_REPEAT);
    }
}

static bool can_repeat(const Parser *parser, const Node *atom)
{
    return atom->kind != NODE_ASSERT || (in_dialect(parser, REGEX_EXTENDED) && !in_sed(parser));
}

static Node *parse_sequence(Parser *parser)
{
    Node *first = NULL, **link = &first;
    for (skip_stray_repeats(parser); !at_sequence_end(parser); skip_stray_repeats(parser)) {
        size_t states_before = parser->states;
        Node *atom = parse_atom(parser, link == &first);
        if (can_repeat(parser, atom))
            atom = parse_repeats(parser, atom, states_before);
        *link = atom;
        link = &atom->sibling;
    }
    return build_list(parser, NODE_SEQUENCE, first);
}

static Node *parse_choice(Parser *parser)
{
    Node *first = NULL, **link = &first;
    unsigned closed_before = parser->closed_groups, closed_in_any = 0;
    do {
        parser->closed_groups = closed_before;
        *link = parse_sequence(parser);
        link = &(*link)->sibling;
        closed_in_any |= parser->closed_groups;
    } while (skip_operator(parser, '|'));
    parser->closed_groups = closed_in_any;
    return build_list(parser, NODE_CHOICE, first);
}

static Node *parse_fixed(Parser *parser)
{
    Node *first = NULL;
    for (Node **link = &first; parser->at < parser->end; link = &(*link)->sibling)
        *link = build_char(parser, parser_take_char(parser));
    return build_list(parser, NODE_SEQUENCE, first);
}

const char *pattern_parse(Pattern *pattern, Text source, unsigned flags)
{
    Parser parser = parser_for(pattern, source, flags);
    pattern->ignore_case = flags & REGEX_IGNORE_CASE;
    if (has_flag(&parser, REGEX_MULTILINE) && !has_flag(&parser, REGEX_NUL_LINES))
        pattern->line_end = '\n';

    Buf unescaped = {0};
    if (!source.len || in_awk(&parser) || in_sed(&parser)) {
        regex_unescape(&unescaped, source, flags);
        source = buf_text(&unescaped);
    }
    build_root(&parser, source, in_dialect(&parser, REGEX_FIXED) ? parse_fixed : parse_choice);
    buf_free(&unescaped);

    return parser.error;
}
