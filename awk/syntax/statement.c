/* Blocks, conditions and loops. */
#include "awk/syntax/grammar.h"

Node *parse_block(Parser *parser)
{
    Node *block = new_node(parser, NODE_BLOCK, NULL);
    expect(parser, TOKEN_LEFT_BRACE, "'{'");
    skip_newlines(parser);
    for (Node **tail = &block->child; !accept_token(parser, TOKEN_RIGHT_BRACE);) {
        if (at(parser, TOKEN_EOF))
            expected(parser, "'}'");
        tail = append(tail, parse_statement(parser));
    }
    return block;
}

/* A statement inside another. If it is a block, its braces are the one level that it nests. */
static Node *parse_body(Parser *parser)
{
    skip_newlines(parser);
    enter_brackets(parser);
    Node *body = at(parser, TOKEN_LEFT_BRACE) ? parse_block(parser) : parse_statement(parser);
    parser->brackets--;
    skip_newlines(parser);
    return body;
}

static Node *parse_loop_body(Parser *parser)
{
    parser->loops++;
    Node *body = parse_body(parser);
    parser->loops--;
    return body;
}

static Node *parse_condition(Parser *parser)
{
    expect(parser, TOKEN_LEFT_PAREN, "'('");
    Node *condition = parse_expression(parser);
    expect(parser, TOKEN_RIGHT_PAREN, "')'");
    return condition;
}

static Node *parse_if(Parser *parser)
{
    Node *chain = new_node(parser, NODE_IF, NULL);
    Node **tail = &chain->child;
    while (accept_token(parser, TOKEN_IF)) {
        tail = append(tail, parse_condition(parser));
        tail = append(tail, parse_body(parser));
        if (!accept_token(parser, TOKEN_ELSE))
            return chain;
        skip_newlines(parser);
    }
    *tail = parse_body(parser);
    return chain;
}

static Node *parse_while(Parser *parser)
{
    Node *loop = take_node(parser, NODE_FOR, new_node(parser, NODE_BLOCK, NULL));
    Node **tail = append(&loop->child->next, parse_condition(parser));
    tail = append(tail, new_node(parser, NODE_BLOCK, NULL));
    *tail = parse_loop_body(parser);
    return loop;
}

static Node *parse_do(Parser *parser)
{
    Node *loop = take_node(parser, NODE_DO, NULL);
    loop->child = parse_loop_body(parser);
    expect(parser, TOKEN_WHILE, "'while'");
    loop->child->next = parse_condition(parser);
    accept_token(parser, TOKEN_SEMICOLON);
    skip_newlines(parser);
    return loop;
}

/* The first or last clause of a for, which `closer` follows. */
static Node *parse_clause(Parser *parser, TokenKind closer)
{
    return at(parser, closer) ? new_node(parser, NODE_BLOCK, NULL) : parse_simple_statement(parser);
}

/* Whether `clause` reads `name in array`. */
static bool is_iteration(const Node *clause)
{
    if (clause->kind != NODE_EXPRESSION || clause->child->kind != NODE_IN)
        return false;
    const Node *test = clause->child, *key = test->child->next;
    return !test->parenthesized && key->kind == NODE_VARIABLE && !key->parenthesized && !key->next;
}

static void end_clause(Parser *parser)
{
    expect(parser, TOKEN_SEMICOLON, "';'");
    skip_newlines(parser);
}

static Node *parse_for(Parser *parser)
{
    Node *loop = take_node(parser, NODE_FOR, NULL);
    expect(parser, TOKEN_LEFT_PAREN, "'('");
    Node *first = parse_clause(parser, TOKEN_SEMICOLON);
    Node **tail;
    if (at(parser, TOKEN_RIGHT_PAREN) && is_iteration(first)) {
        Node *array = first->child->child;
        loop->kind = NODE_FOR_IN;
        loop->child = array->next;
        loop->child->next = array;
        tail = &array->next;
    } else {
        tail = append(&loop->child, first);
        end_clause(parser);
        tail = append(tail, at(parser, TOKEN_SEMICOLON) ? new_node(parser, NODE_EMPTY, NULL)
                                                        : parse_expression(parser));
        end_clause(parser);
        tail = append(tail, parse_clause(parser, TOKEN_RIGHT_PAREN));
    }
    expect(parser, TOKEN_RIGHT_PAREN, "')'");
    *tail = parse_loop_body(parser);
    return loop;
}

static Node *parse_terminated(Parser *parser)
{
    Node *statement = parse_jump(parser);
    if (!statement)
        statement = parse_clause(parser, TOKEN_SEMICOLON);
    if (!at_statement_end(parser))
        expected(parser, "the end of the statement");
    accept_token(parser, TOKEN_SEMICOLON);
    skip_newlines(parser);
    return statement;
}

Node *parse_statement(Parser *parser)
{
    switch (parser->token.kind) {
    case TOKEN_LEFT_BRACE:
        return parse_body(parser);
    case TOKEN_IF:
        return parse_if(parser);
    case TOKEN_WHILE:
        return parse_while(parser);
    case TOKEN_DO:
        return parse_do(parser);
    case TOKEN_FOR:
        return parse_for(parser);
    default: {
        Node *statement = at_word(parser, "switch") ? parse_switch(parser) : NULL;
        return statement ? statement : parse_terminated(parser);
    }
    }
}
