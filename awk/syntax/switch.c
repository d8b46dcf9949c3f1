/* The switch statement, whose three words are free for a program's own use elsewhere. */
#include "awk/syntax/grammar.h"

static bool at_label(const Parser *parser)
{
    return at_word(parser, "case") || at_word(parser, "default");
}

/*
 * Reads `switch (value) {` and returns the value. If no case follows a brace on a later line, or
 * there is no brace, this is a call or a concatenation: reads nothing, and returns NULL.
 */
static NOINLINE Node *parse_head(Parser *parser)
{
    if (peek(parser) != TOKEN_LEFT_PAREN)
        return NULL;
    Lexer start = parser->token;
    advance(parser);
    Node *value = parse_arguments(parser);
    bool certain = at(parser, TOKEN_LEFT_BRACE);
    skip_newlines(parser);
    if (value && !value->next && accept_token(parser, TOKEN_LEFT_BRACE)) {
        skip_newlines(parser);
        certain |= at_label(parser) || at(parser, TOKEN_RIGHT_BRACE);
    } else {
        certain = false;
    }

    Lexer body = parser->token;
    parser->token = start;
    if (!certain)
        return NULL;
    use_gawk_extension(parser, "switch");
    parser->token = body;
    return value;
}

/* A number keeps its spelling in .text, since that is what makes two cases duplicates. */
static Node *parse_case_constant(Parser *parser)
{
    bool negative = parser->token.op == OPERATOR_SUBTRACT;
    if (accept_token(parser, TOKEN_ADD) && !at(parser, TOKEN_NUMBER))
        expected(parser, "a number");
    Node *constant = parse_constant(parser);
    if (!constant)
        expected(parser, "a constant");
    if (negative) {
        constant->number = -constant->number;
        parser->scratch.len = 0;
        buf_printf(&parser->scratch, "-%s", constant->text.data);
        constant->text = keep_text(parser, buf_text(&parser->scratch));
    }
    return constant;
}

static NOINLINE Node *parse_label(Parser *parser)
{
    if (!at_label(parser))
        expected(parser, "'case' or 'default'");
    Node *constant = at_word(parser, "default") ? new_node(parser, NODE_EMPTY, NULL) : NULL;
    Node *label = take_node(parser, NODE_CASE, constant);
    if (!constant)
        label->child = parse_case_constant(parser);
    expect(parser, TOKEN_COLON, "':'");
    skip_newlines(parser);
    return label;
}

static bool same_constant(const Node *a, const Node *b)
{
    return (a->kind == NODE_EMPTY) == (b->kind == NODE_EMPTY) && text_equal(a->text, b->text);
}

static size_t hash_text(Text text)
{
    uint32_t hash = 2166136261U; /* FNV-1a */
    for (size_t i = 0; i < text.len; i++)
        hash = (hash ^ (unsigned char)text.data[i]) * 16777619U;
    return hash;
}

/* Hashes the constants, because a generated program may have very many. */
static NOINLINE void refuse_duplicates(Parser *parser, const Node *cases)
{
    size_t slots = 1;
    for (const Node *label = cases; label; label = label->next)
        slots += 2;
    const Node **seen = arena_alloc(&parser->tree.arena, slots * sizeof(const Node *));

    for (const Node *label = cases; label; label = label->next) {
        const Node *constant = label->child;
        if (constant->kind == NODE_REGEX || constant->kind == NODE_TYPED_REGEX)
            continue;
        size_t slot = hash_text(constant->text) % slots;
        for (; seen[slot]; slot = (slot + 1) % slots)
            if (same_constant(seen[slot], constant))
                source_error(parser->sources, label->place, "duplicate %s in a switch",
                             constant->kind == NODE_EMPTY ? "default" : "case");
        seen[slot] = constant;
    }
}

Node *parse_switch(Parser *parser)
{
    Place place = here(parser);
    Node *value = parse_head(parser);
    if (!ENABLE_AWK_GNU || !value)
        return NULL;
    Node *node = new_node(parser, NODE_SWITCH, value);
    node->place = place;

    enter_brackets(parser);
    parser->switches++;
    for (Node *last = value; !accept_token(parser, TOKEN_RIGHT_BRACE); last = last->next) {
        last->next = parse_label(parser);
        Node **tail = &last->next->child->next;
        while (!at_label(parser) && !at(parser, TOKEN_RIGHT_BRACE))
            tail = append(tail, parse_statement(parser));
    }
    parser->switches--;
    parser->brackets--;

    refuse_duplicates(parser, value->next);
    skip_newlines(parser);
    return node;
}
