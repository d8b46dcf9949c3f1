/* The top level of a program: rules, functions and directives. */
#include <errno.h>

#include "awk/syntax/grammar.h"

static Node **parse_items(Parser *parser, Span range, Node **tail);

static bool at_item_end(const Parser *parser)
{
    return at(parser, TOKEN_NEWLINE) || at(parser, TOKEN_SEMICOLON) || at(parser, TOKEN_EOF);
}

static Node *parse_parameters(Parser *parser)
{
    Node *parameters = NULL;
    expect(parser, TOKEN_LEFT_PAREN, "'('");
    for (Node **tail = &parameters; !accept_token(parser, TOKEN_RIGHT_PAREN);) {
        if (parameters) {
            expect(parser, TOKEN_COMMA, "',' or ')'");
            skip_newlines(parser);
        }
        Text name = lexer_text(&parser->token);
        if (!at(parser, TOKEN_NAME) || (ENABLE_AWK_GNU && name_length(name) < name.len))
            expected(parser, "the name of a parameter");
        tail = append(tail, take_name(parser, NODE_VARIABLE));
    }
    return parameters;
}

static Node *parse_function(Parser *parser)
{
    advance(parser);
    if (!at(parser, TOKEN_NAME))
        expected(parser, "a name that is not built in");
    Node *function = take_global(parser, NODE_FUNCTION);
    Node *parameters = parse_parameters(parser);
    skip_newlines(parser);

    parser->item = function;
    parser->parameters = parameters;
    function->child = parse_block(parser);
    function->child->next = parameters;
    parser->parameters = NULL;
    return function;
}

/* BEGIN and its like. */
static Node *parse_special_rule(Parser *parser, NodeKind kind)
{
    Node *rule = take_node(parser, kind, NULL);
    parser->item = rule;
    rule->child = parse_block(parser);
    return rule;
}

static Node *parse_rule(Parser *parser)
{
    Node *rule = new_node(parser, NODE_RULE, NULL);
    parser->item = rule;
    bool has_pattern = !at(parser, TOKEN_LEFT_BRACE);
    Node **tail = append(&rule->child, has_pattern ? parse_expression(parser)
                                                   : new_node(parser, NODE_EMPTY, NULL));
    if (accept_token(parser, TOKEN_COMMA)) {
        skip_newlines(parser);
        tail = append(tail, parse_expression(parser));
    } else {
        tail = append(tail, new_node(parser, NODE_EMPTY, NULL));
    }
    *tail = at_item_end(parser) ? new_node(parser, NODE_PRINT, new_node(parser, NODE_EMPTY, NULL))
                                : parse_block(parser);
    return rule;
}

/* Whether this is `func name (`, rather than a pattern that starts with a variable. */
static bool at_func(const Parser *parser)
{
    if (!at_word(parser, "func") || peek(parser) != TOKEN_NAME)
        return false;
    Lexer ahead = parser->token;
    lexer_advance(&ahead);
    lexer_advance(&ahead);
    return ahead.kind == TOKEN_LEFT_PAREN;
}

static bool at_file_rule(Parser *parser, const char *word)
{
    if (parser->options.traditional || !at_word(parser, word))
        return false;
    TokenKind next = peek(parser);
    if ((next != TOKEN_LEFT_BRACE && next != TOKEN_NEWLINE) || !read_as_extension(parser))
        return false;
    check_extension(parser, word, false); /* a trimmed build refuses it in settle_names() */
    return true;
}

static Node *parse_item(Parser *parser)
{
    if (at(parser, TOKEN_BEGIN))
        return parse_special_rule(parser, NODE_BEGIN);
    if (at(parser, TOKEN_END))
        return parse_special_rule(parser, NODE_END);
    if (at_file_rule(parser, "BEGINFILE"))
        return parse_special_rule(parser, NODE_BEGINFILE);
    if (at_file_rule(parser, "ENDFILE"))
        return parse_special_rule(parser, NODE_ENDFILE);
    if (at_func(parser))
        use_common_extension(parser, "func");
    else if (!at(parser, TOKEN_FUNCTION))
        return parse_rule(parser);
    return parse_function(parser);
}

/* Whether this is `@word "text"`, not a pattern that starts with an indirect call or a column. */
static bool at_directive(const Parser *parser)
{
    if (!at(parser, TOKEN_AT) || peek(parser) != TOKEN_NAME)
        return false;
    Lexer ahead = parser->token;
    lexer_advance(&ahead);
    if (lexer_next_byte(&ahead) == '(')
        return false;
    if (!ENABLE_AWK_CSV || !parser->options.header)
        return true;
    lexer_advance(&ahead);
    return ahead.kind == TOKEN_STRING;
}

/* The STRING after the directive `what`, whose word is the current token. */
static Node *parse_directive_name(Parser *parser, const char *what)
{
    use_gawk_extension(parser, what);
    advance(parser);
    if (!at(parser, TOKEN_STRING))
        expected(parser, "a name in quotes");
    Node *name = parse_constant(parser);
    if (strlen(name->text.data) != name->text.len)
        source_error(parser->sources, name->place, "a name cannot hold a NUL");
    if (!at_item_end(parser))
        expected(parser, "the end of the line");
    return name;
}

/* The file starts in the namespace `space`. */
static Node **include(Parser *parser, const char *space, Node **tail)
{
    if (parser->options.sandbox)
        source_error(parser->sources, here(parser), "@include is not allowed in the sandbox");
    const Node *path = parse_directive_name(parser, "@include");
    if (names_in_place(path->text.data)) {
        parser->tree.in_place = true;
        return tail;
    }
    size_t start = parser->sources->text.len;
    if (!sources_try_file(parser->sources, path->text.data, true))
        source_error(parser->sources, path->place, "cannot include %s: %s", path->text.data,
                     strerror(errno));

    Lexer outer = parser->token;
    Namespace outer_space = parser->namespace;
    parser->namespace = (Namespace){space, parser->sources->text.len};
    enter_brackets(parser);
    tail = parse_items(parser, (Span){start, parser->sources->text.len}, tail);
    parser->brackets--;
    parser->namespace = outer_space;
    parser->token = outer;
    return tail;
}

static void parse_load(Parser *parser)
{
    if (!ENABLE_AWK_LIBRARIES)
        source_trimmed(parser->sources, here(parser), "@load", "AWK_LIBRARIES");
    Node *name = parse_directive_name(parser, "@load");
    name->next = parser->tree.loads;
    parser->tree.loads = name;
}

static Node **parse_directive(Parser *parser, Node **tail)
{
    advance(parser);
    if (at_word(parser, "load"))
        parse_load(parser);
    else if (!ENABLE_AWK_GNU)
        use_gawk_extension(parser, "a directive");
    else if (at_word(parser, "namespace"))
        enter_namespace(parser, parse_directive_name(parser, "@namespace"));
    else if (at_word(parser, "include"))
        return include(parser, NULL, tail);
    else if (at_word(parser, "nsinclude"))
        return include(parser, current_namespace(parser), tail);
    else
        expected(parser, "'include', 'load' or 'namespace' after '@'");
    return tail;
}

/* Appends the items of `range` at `tail`, and returns the new tail. */
static Node **parse_items(Parser *parser, Span range, Node **tail)
{
    lexer_start(&parser->token, parser->sources, range, &parser->options);
    while (!at(parser, TOKEN_EOF)) {
        if (at_item_end(parser))
            advance(parser);
        else if (at_directive(parser))
            tail = parse_directive(parser, tail);
        else
            tail = append(tail, parse_item(parser));
    }
    return tail;
}

Tree parse_program(Sources *sources, const ParseOptions *options)
{
    Parser parser = {.options = *options, .sources = sources};
    size_t given = sources->count;
    do {
        sources_truncate(sources, given);
        parser.namespace.name = NULL;
        parser.tree.items = parser.tree.loads = NULL;
        parse_items(&parser, (Span){0, sources->text.len}, &parser.tree.items);
        parser.options.lint = false; /* a second pass would repeat the warnings */
    } while (!settle_names(&parser));
    buf_free(&parser.scratch);
    return parser.tree;
}
