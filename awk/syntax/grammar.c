/* The parser's tools: reading tokens, making nodes, bounding depth and checking the dialect. */
#include "awk/syntax/grammar.h"

enum { SHOWN_TOKEN_MAX = 40 };

bool at_word(const Parser *parser, const char *word)
{
    return text_equal(lexer_text(&parser->token), text_of(word));
}

bool at_statement_end(const Parser *parser)
{
    return at(parser, TOKEN_NEWLINE) || at(parser, TOKEN_SEMICOLON) ||
           at(parser, TOKEN_RIGHT_BRACE);
}

NOINLINE TokenKind peek(const Parser *parser)
{
    Lexer ahead = parser->token;
    lexer_advance(&ahead);
    return ahead.kind;
}

bool accept_token(Parser *parser, TokenKind kind)
{
    if (!at(parser, kind))
        return false;
    advance(parser);
    return true;
}

void expect(Parser *parser, TokenKind kind, const char *description)
{
    if (!accept_token(parser, kind))
        expected(parser, description);
}

void skip_newlines(Parser *parser)
{
    while (at(parser, TOKEN_NEWLINE))
        advance(parser);
}

void expected(const Parser *parser, const char *description)
{
    Text found = lexer_text(&parser->token);
    const char *quote = "'";
    if (at(parser, TOKEN_EOF) || at(parser, TOKEN_NEWLINE)) {
        bool last = parser->token.span.end == parser->token.end;
        found = text_of(last ? "the end of the program" : "the end of the line");
        quote = "";
    }
    source_error(parser->sources, here(parser), "syntax error: expected %s, found %s%.*s%s",
                 description, quote, (int)min_size(found.len, SHOWN_TOKEN_MAX), found.data, quote);
}

Node *new_node(Parser *parser, NodeKind kind, Node *child)
{
    Node *node = arena_alloc(&parser->tree.arena, sizeof *node);
    node->kind = kind;
    node->place = here(parser);
    node->child = child;
    return node;
}

Node *take_node(Parser *parser, NodeKind kind, Node *child)
{
    Node *node = new_node(parser, kind, child);
    node->op = parser->token.op;
    advance(parser);
    return node;
}

static Node *take_as(Parser *parser, NodeKind kind, Text text)
{
    text = keep_text(parser, text);
    Node *node = take_node(parser, kind, NULL);
    node->text = text;
    return node;
}

Node *take_name(Parser *parser, NodeKind kind)
{
    return take_as(parser, kind, lexer_text(&parser->token));
}

Node *take_global(Parser *parser, NodeKind kind)
{
    if (!ENABLE_AWK_GNU)
        return take_name(parser, kind);
    Text name = complete_name(parser);
    parser->tree.names_tables |=
        text_equal(name, text_of("SYMTAB")) || text_equal(name, text_of("FUNCTAB"));
    return take_as(parser, kind, name);
}

Node *hidden_call(Parser *parser, const char *name, Node *arguments)
{
    Node *call = new_node(parser, NODE_CALL, arguments);
    call->place = arguments->place;
    call->text = text_of(name);
    return call;
}

Text keep_text(Parser *parser, Text text)
{
    char *copy = arena_alloc(&parser->tree.arena, text.len + 1);
    copy_bytes(copy, text.data, text.len);
    return (Text){copy, text.len};
}

Node **append(Node **tail, Node *nodes)
{
    *tail = nodes;
    while (*tail)
        tail = &(*tail)->next;
    return tail;
}

static void check_depth(const Parser *parser, unsigned depth)
{
    if (depth > MAX_NESTING)
        source_error(parser->sources, here(parser), "nesting is deeper than the limit of %d levels",
                     MAX_NESTING);
    if (stack_is_low())
        source_error(parser->sources, here(parser),
                     "nesting is too deep for the stack; raise ulimit -s to reach %d levels",
                     MAX_NESTING);
}

void enter_brackets(Parser *parser)
{
    check_depth(parser, ++parser->brackets);
}

void enter_operator(Parser *parser)
{
    if (++parser->operators > parser->deepest)
        parser->deepest = parser->operators;
    check_depth(parser, parser->operators);
}

void wrap_operand(Parser *parser)
{
    check_depth(parser, ++parser->deepest);
}

void check_extension(const Parser *parser, const char *what, bool refused)
{
    if (refused)
        source_error(parser->sources, here(parser), "%s is an extension, which --%s turns off",
                     what, parser->options.posix ? "posix" : "traditional");
    if (ENABLE_AWK_DEBUG && parser->options.lint)
        source_warning(parser->sources, here(parser), "%s is an extension that POSIX lacks", what);
}
