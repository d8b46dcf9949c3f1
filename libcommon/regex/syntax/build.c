#include "libcommon/regex/syntax/build.h"

#include "libcommon/base/ascii.h"
#include "libcommon/base/diag.h"

void parser_descend(Parser *parser)
{
    if (++parser->depth > MAX_NESTING)
        parser_fail(parser, TOO_DEEP);
    else if (stack_is_low())
        parser_fail(parser, "nested too deeply for the stack");
}

Node *build_node(Parser *parser, NodeKind kind, uint32_t value, Node *child)
{
    Node *node = arena_alloc(&parser->pattern->arena, sizeof *node);
    node->kind = kind;
    node->value = value;
    node->child = child;
    parser->states++;
    return node;
}

Node *build_list(Parser *parser, NodeKind kind, Node *first)
{
    return first && !first->sibling ? first : build_node(parser, kind, 0, first);
}

Node *build_char(Parser *parser, uint32_t code)
{
    parser->pattern->wide |= code >= ASCII_END && utf8_mode();
    return build_node(parser, NODE_CHAR, pattern_fold(parser->pattern, code), NULL);
}

Node *build_set(Parser *parser, CharSet *set, bool negated)
{
    Pattern *pattern = parser->pattern;
    charset_finish(set, negated, pattern->ignore_case);
    pattern->wide |= charset_needs_decoding(set);
    pattern->sets =
        xgrow(pattern->sets, &pattern->set_capacity, pattern->set_count + 1, sizeof *set);
    pattern->sets[pattern->set_count] = *set;
    return build_node(parser, NODE_SET, (uint32_t)pattern->set_count++, NULL);
}

Node *build_assertion(Parser *parser, unsigned places)
{
    return build_node(parser, NODE_ASSERT, places & EVERYWHERE, NULL);
}

Node *build_word_assertion(Parser *parser, unsigned places)
{
    parser->pattern->sees_words = true;
    parser->pattern->wide |= utf8_mode();
    return build_assertion(parser, places);
}

unsigned parser_take_count(Parser *parser, unsigned if_absent)
{
    if (!is_digit(parser_peek(parser, 0)))
        return if_absent;
    size_t count = 0;
    while (is_digit(parser_peek(parser, 0)))
        count = min_size(count * 10 + digit_value(*parser->at++), MAX_REPEAT + 1);
    return (unsigned)count;
}

void parser_check_bounds(Parser *parser, Bounds bounds)
{
    if (bounds.min > MAX_REPEAT || bounds.max == MAX_REPEAT + 1)
        parser_fail(parser, "repeat count above 32767");
    if (bounds.min > bounds.max)
        parser_fail(parser, BAD_COUNT);
}

/* Counts the copies of the last `states` states that a repeat will make. */
static void count_copies(Parser *parser, size_t states, Bounds bounds)
{
    size_t copies = bounds.max == UNBOUNDED ? bounds.min : bounds.max;
    if (copies < 2)
        return;
    if (parser->states > parser->state_limit ||
        states > (parser->state_limit - parser->states) / (copies - 1))
        parser_fail(parser, "more than 1000000 states once repeats are expanded");
    else
        parser->states += states * (copies - 1);
}

Node *build_repeat(Parser *parser, Node *body, Bounds bounds, size_t states_before)
{
    count_copies(parser, parser->states - states_before, bounds);
    Node *repeat = build_node(parser, NODE_REPEAT, 0, body);
    repeat->min = (uint16_t)bounds.min;
    repeat->max = (uint16_t)bounds.max;
    return repeat;
}

static Node *enclose(Parser *parser, Node *left, Node *middle, Node *right)
{
    left->sibling = middle;
    middle->sibling = right;
    return build_list(parser, NODE_SEQUENCE, left);
}

static Node *parse_list(Parser *parser, Text source, Node *(*parse_line)(Parser *))
{
    Node *first = NULL, **link = &first;
    for (size_t at = 0; at <= source.len && !parser->error; link = &(*link)->sibling) {
        Text line = text_from(source, at);
        line.len = scan_byte(line, '\n');
        at += line.len + 1;
        parser->at = line.data;
        parser->end = line.data + line.len;
        parser->groups_before = parser->pattern->group_count;
        parser->closed_groups = 0;
        *link = parse_line(parser);
    }
    return build_list(parser, NODE_CHOICE, first);
}

void build_root(Parser *parser, Text source, Node *(*parse_line)(Parser *))
{
    parser->at = source.data;
    parser->end = source.data + source.len;
    Node *root =
        has_flag(parser, REGEX_LIST) ? parse_list(parser, source, parse_line) : parse_line(parser);
    if (has_flag(parser, REGEX_WHOLE_TEXT))
        root = enclose(parser, build_assertion(parser, AFTER(SIDE_EDGE)), root,
                       build_assertion(parser, BEFORE(SIDE_EDGE)));
    else if (has_flag(parser, REGEX_WHOLE_WORD))
        root = enclose(parser, build_word_assertion(parser, ~AFTER(SIDE_WORD)), root,
                       build_word_assertion(parser, ~BEFORE(SIDE_WORD)));
    parser->pattern->root = root;
    parser->pattern->states = parser->states;
}
