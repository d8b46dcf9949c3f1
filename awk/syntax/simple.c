/* The statements that hold no other statement. */
#include "awk/syntax/grammar.h"

static bool at_redirection(const Parser *parser)
{
    return parser->token.op == OPERATOR_GREATER || at(parser, TOKEN_APPEND) ||
           at(parser, TOKEN_PIPE) || at(parser, TOKEN_COPROCESS);
}

bool at_print_end(const Parser *parser)
{
    return at_redirection(parser) || at_statement_end(parser) || at(parser, TOKEN_RIGHT_PAREN);
}

static Redirect take_redirection(Parser *parser)
{
    if (accept_token(parser, TOKEN_COMPARE))
        return REDIRECT_FILE;
    return accept_token(parser, TOKEN_APPEND) ? REDIRECT_APPEND : take_pipe(parser);
}

static Node *parse_print_arguments(Parser *parser, NodeKind kind)
{
    if (at_print_end(parser)) {
        if (kind == NODE_PRINT)
            return NULL;
        if (!parser->options.traditional)
            expected(parser, "a format");
        Node *format = new_node(parser, NODE_STRING, NULL); /* old awks print nothing */
        format->text = text_of("");
        return format;
    }
    parser->in_print = true;
    parser->print_start = here(parser);
    Node *arguments = parse_list(parser);
    parser->in_print = false;
    return arguments;
}

/* print $0, like a bare print, prints a record that is a row already. */
static bool makes_row(const Node *arguments)
{
    if (!arguments || arguments->next || arguments->kind != NODE_FIELD)
        return arguments != NULL;
    return arguments->child->kind != NODE_NUMBER || arguments->child->number != 0;
}

static Node *parse_print(Parser *parser)
{
    Node *print = take_node(parser, at(parser, TOKEN_PRINT) ? NODE_PRINT : NODE_PRINTF, NULL);
    Node *arguments = parse_print_arguments(parser, print->kind);
    if (ENABLE_AWK_CSV && parser->options.csv_output && print->kind == NODE_PRINT &&
        makes_row(arguments))
        arguments = hidden_call(parser, ",", arguments);
    if (at_redirection(parser)) {
        print->redirect = take_redirection(parser);
        print->child = parse_operators(parser, PRECEDENCE_PIPE);
    } else {
        print->child = new_node(parser, NODE_EMPTY, NULL);
    }
    print->child->next = arguments;
    return print;
}

static Node *parse_delete(Parser *parser)
{
    Node *node = take_node(parser, NODE_DELETE, NULL);
    bool enclosed = at(parser, TOKEN_LEFT_PAREN);
    if (enclosed) {
        use_common_extension(parser, "delete(...)");
        advance(parser);
    }
    parser->deepest = parser->operators;
    node->child = parse_variable(parser);
    if (enclosed)
        expect(parser, TOKEN_RIGHT_PAREN, "')'");
    return node;
}

NOINLINE Node *parse_simple_statement(Parser *parser)
{
    if (at(parser, TOKEN_PRINT) || at(parser, TOKEN_PRINTF))
        return parse_print(parser);
    if (at(parser, TOKEN_DELETE))
        return parse_delete(parser);
    Node *statement = new_node(parser, NODE_EXPRESSION, NULL);
    statement->child = parse_expression(parser);
    return statement;
}

static COLD _Noreturn void misplaced(const Parser *parser, const char *where)
{
    Text word = lexer_text(&parser->token);
    source_error(parser->sources, here(parser), "%.*s is not allowed outside %s", (int)word.len,
                 word.data, where);
}

static Node *parse_next(Parser *parser)
{
    NodeKind kind = at(parser, TOKEN_NEXTFILE) ? NODE_NEXTFILE : NODE_NEXT;
    bool two_words = at(parser, TOKEN_NEXT) && peek(parser) == TOKEN_NAME;
    if (two_words)
        kind = NODE_NEXTFILE;

    NodeKind item = parser->item->kind;
    if (item != NODE_RULE && item != NODE_FUNCTION &&
        !(item == NODE_BEGINFILE && kind == NODE_NEXTFILE))
        misplaced(parser, "a rule for records or a function");

    Node *node = take_node(parser, kind, NULL);
    if (two_words && at_word(parser, "file")) {
        use_common_extension(parser, "'next file'");
        advance(parser);
    }
    return node;
}

static Node *parse_loop_jump(Parser *parser, NodeKind kind)
{
    if (parser->loops || (kind == NODE_BREAK && parser->switches))
        return take_node(parser, kind, NULL);
    if (!parser->options.traditional || parser->options.posix)
        misplaced(parser, "a loop");
    return parse_next(parser); /* as in the oldest awks */
}

static Node *parse_leaving(Parser *parser, NodeKind kind)
{
    Node *node = take_node(parser, kind, NULL);
    if (!at_statement_end(parser))
        node->child = parse_expression(parser);
    return node;
}

NOINLINE Node *parse_jump(Parser *parser)
{
    switch (parser->token.kind) {
    case TOKEN_BREAK:
        return parse_loop_jump(parser, NODE_BREAK);
    case TOKEN_CONTINUE:
        return parse_loop_jump(parser, NODE_CONTINUE);
    case TOKEN_NEXT:
    case TOKEN_NEXTFILE:
        return parse_next(parser);
    case TOKEN_EXIT:
        return parse_leaving(parser, NODE_EXIT);
    case TOKEN_RETURN:
        if (parser->item->kind != NODE_FUNCTION)
            misplaced(parser, "a function");
        return parse_leaving(parser, NODE_RETURN);
    default:
        return NULL;
    }
}
