/* What stands between binary operators: constants, names, fields, groups and unary operators. */
#include "awk/syntax/grammar.h"
#include "awk/syntax/literal.h"

static Node *parse_primary(Parser *parser);

bool is_target(const Node *node)
{
    return !node->parenthesized &&
           (node->kind == NODE_VARIABLE || node->kind == NODE_ELEMENT || node->kind == NODE_FIELD);
}

void require_target(const Parser *parser, const Node *node)
{
    if (!is_target(node))
        source_error(parser->sources, node->place,
                     "syntax error: only a variable, an element or a field can be assigned to");
}

static Node *take_quoted(Parser *parser, NodeKind kind)
{
    if (kind != NODE_STRING)
        lexer_reread_as_regex(&parser->token);
    Text token = lexer_text(&parser->token);
    Text inside = text_slice(token, (Span){1, token.len - 1});
    if (scan_byte(inside, '\n') < inside.len)
        use_common_extension(parser, "a line break inside a constant");

    parser->scratch.len = 0;
    if (kind == NODE_STRING)
        buf_add_unescaped(&parser->scratch, inside, parser->options.posix);
    else
        buf_add_regex(&parser->scratch, inside, parser->options.posix);

    Node *node = new_node(parser, kind, NULL);
    node->text = keep_text(parser, buf_text(&parser->scratch));
    if (ENABLE_AWK_GNU && kind == NODE_STRING)
        warn_of_escapes(parser->sources, &node->place, inside, parser->options.posix);
    if (ENABLE_AWK_DEBUG && kind != NODE_STRING && parser->options.lint)
        warn_of_lazy_repeat(parser, node);
    advance(parser);
    return node;
}

static Node *take_number(Parser *parser)
{
    double number = parser->token.number, decimal;
    if (ENABLE_AWK_DEBUG && parser->options.lint) {
        decode_number(lexer_text(&parser->token), true, &decimal);
        if (decimal != number)
            use_common_extension(parser, "a hexadecimal or octal constant");
    }
    Node *node = take_name(parser, NODE_NUMBER);
    node->number = number;
    return node;
}

NOINLINE Node *parse_constant(Parser *parser)
{
    if (at(parser, TOKEN_NUMBER))
        return take_number(parser);
    if (at(parser, TOKEN_STRING))
        return take_quoted(parser, NODE_STRING);
    if (parser->token.op == OPERATOR_DIVIDE)
        return take_quoted(parser, NODE_REGEX);
    if (!at(parser, TOKEN_AT) || lexer_next_byte(&parser->token) != '/')
        return NULL;
    use_gawk_extension(parser, "a typed regex");
    advance(parser);
    return take_quoted(parser, NODE_TYPED_REGEX);
}

/* A list after the opening bracket at the current token, up to `closer`. */
static Node *parse_enclosed(Parser *parser, TokenKind closer)
{
    bool in_print = parser->in_print;
    parser->in_print = false;
    enter_brackets(parser);
    advance(parser);
    Node *list = parse_list(parser);
    expect(parser, closer, closer == TOKEN_RIGHT_PAREN ? "')'" : "']'");
    parser->brackets--;
    parser->in_print = in_print;
    return list;
}

Node *parse_arguments(Parser *parser)
{
    if (!at(parser, TOKEN_LEFT_PAREN))
        expected(parser, "'('");
    if (peek(parser) != TOKEN_RIGHT_PAREN)
        return parse_enclosed(parser, TOKEN_RIGHT_PAREN);
    advance(parser);
    advance(parser);
    return NULL;
}

static bool at_call(const Parser *parser)
{
    return at(parser, TOKEN_NAME) && lexer_next_byte(&parser->token) == '(';
}

/* A name, and any subscripts. */
Node *parse_variable(Parser *parser)
{
    if (!at(parser, TOKEN_NAME) || at_call(parser))
        expected(parser, "a variable");
    note_variable(parser);
    Node *node = take_global(parser, NODE_VARIABLE);
    while (at(parser, TOKEN_LEFT_BRACKET)) {
        if (node->kind == NODE_ELEMENT) {
            use_gawk_extension(parser, "an array of arrays");
            wrap_operand(parser);
        }
        node = new_node(parser, NODE_ELEMENT, node);
        node->place = node->child->place;
        node->child->next = parse_enclosed(parser, TOKEN_RIGHT_BRACKET);
    }
    return node;
}

static Node *parse_call(Parser *parser)
{
    bool may_be_bare = at_word(parser, "length");
    Node *call = take_global(parser, NODE_CALL);
    if (!may_be_bare || at(parser, TOKEN_LEFT_PAREN))
        call->child = parse_arguments(parser);
    else if (ENABLE_AWK_DEBUG && parser->options.lint)
        source_warning(parser->sources, call->place, "length without parentheses is not portable");
    return call;
}

static NOINLINE bool at_column(const Parser *parser)
{
    if (!ENABLE_AWK_CSV || !at(parser, TOKEN_AT))
        return false;
    Lexer ahead = parser->token;
    lexer_advance(&ahead);
    if (ahead.kind == TOKEN_STRING && !parser->options.header)
        source_error(parser->sources, here(parser), "@\"name\" needs --header");
    return parser->options.header && (ahead.kind != TOKEN_NAME || lexer_next_byte(&ahead) != '(');
}

static Node *parse_indirect_call(Parser *parser)
{
    use_gawk_extension(parser, "an indirect call");
    Node *call = take_node(parser, NODE_INDIRECT, NULL);
    if (!at_call(parser))
        expected(parser, "a variable and '(' after '@'");
    note_variable(parser);
    call->child = take_global(parser, NODE_VARIABLE);
    call->child->next = parse_arguments(parser);
    return call;
}

/* Only a built-in function may have a space before its arguments. */
static NOINLINE bool at_spaced_call(Parser *parser)
{
    return parser->options.classify(lexer_text(&parser->token)) == NAME_EXTENSION &&
           peek(parser) == TOKEN_LEFT_PAREN && read_as_extension(parser);
}

static Node *parse_name(Parser *parser)
{
    if (at_call(parser) || at_spaced_call(parser))
        return parse_call(parser);
    /* _"text" is gettext's unless the program has a variable _, which settle_names() will know. */
    if (lexer_next_byte(&parser->token) == '"' && at_word(parser, "_") &&
        !parser->options.traditional && read_as_extension(parser)) {
        advance(parser);
        return parse_constant(parser);
    }
    return parse_variable(parser);
}

/* (a), or (a, b) in array, or all the arguments of a print. */
static Node *parse_group(Parser *parser)
{
    bool starts_print = parser->in_print && here(parser) == parser->print_start;
    Node *list = parse_enclosed(parser, TOKEN_RIGHT_PAREN);
    if (!list->next)
        list->parenthesized = true;
    else if (at(parser, TOKEN_IN))
        return parse_membership(parser, list);
    else if (!starts_print || !at_print_end(parser))
        expected(parser, "'in' after a list in parentheses");
    return list;
}

static Node *parse_post_step(Parser *parser, Node *operand)
{
    bool steps = at(parser, TOKEN_STEP) && is_target(operand);
    return steps ? take_node(parser, NODE_POST_STEP, operand) : operand;
}

/* $number or @name. A field takes its own ++, so $$i++ is $($i++), and $i++ is ($i)++. */
static Node *parse_field(Parser *parser)
{
    bool by_name = ENABLE_AWK_CSV && at(parser, TOKEN_AT);
    Node *field = take_node(parser, NODE_FIELD, NULL);
    if (at_word(parser, "_"))
        note_variable(parser); /* $_"text" is Perl's habit, not gettext */
    enter_operator(parser);
    field->child = parse_primary(parser);
    if (by_name)
        field->child = hidden_call(parser, "@", field->child);
    parser->operators--;
    return parse_post_step(parser, field);
}

static Node *parse_target(Parser *parser)
{
    Node *target = at(parser, TOKEN_DOLLAR) || at_column(parser) ? parse_field(parser)
                                                                 : parse_variable(parser);
    require_target(parser, target);
    return target;
}

static Node *parse_pre_step(Parser *parser)
{
    Node *step = take_node(parser, NODE_PRE_STEP, NULL);
    step->child = parse_target(parser);
    return step;
}

static Node *parse_unary(Parser *parser)
{
    NodeKind kind = at(parser, TOKEN_NOT)              ? NODE_NOT
                    : parser->token.op == OPERATOR_ADD ? NODE_PLUS
                                                       : NODE_NEGATE;
    Node *node = take_node(parser, kind, NULL);
    node->op = OPERATOR_NONE;
    node->child = parse_nested(parser, PRECEDENCE_POWER);
    return node;
}

/* What may follow a $. */
static Node *parse_primary(Parser *parser)
{
    Node *constant = parse_constant(parser);
    if (constant)
        return constant;

    switch (parser->token.kind) {
    case TOKEN_NAME:
        return parse_name(parser);
    case TOKEN_BUILTIN:
        return parse_call(parser);
    case TOKEN_AT:
        return at_column(parser) ? parse_field(parser) : parse_indirect_call(parser);
    case TOKEN_DOLLAR:
        return parse_field(parser);
    case TOKEN_LEFT_PAREN:
        return parse_group(parser);
    case TOKEN_STEP:
        return parse_pre_step(parser);
    case TOKEN_NOT:
    case TOKEN_ADD:
        return parse_unary(parser);
    default:
        expected(parser, "an expression");
    }
}

Node *parse_getline(Parser *parser, Redirect redirect)
{
    Node *node = new_node(parser, NODE_GETLINE, NULL);
    expect(parser, TOKEN_GETLINE, "'getline'");
    bool has_target = at(parser, TOKEN_DOLLAR) || (at(parser, TOKEN_NAME) && !at_call(parser));
    node->child = has_target ? parse_target(parser) : new_node(parser, NODE_EMPTY, NULL);
    node->redirect = redirect;
    if (redirect)
        return node;

    if (parser->token.op == OPERATOR_LESS) {
        advance(parser);
        node->redirect = REDIRECT_FILE;
        node->child->next = parse_nested(parser, PRECEDENCE_ADD);
    } else if (ENABLE_AWK_GNU &&
               (parser->item->kind == NODE_BEGINFILE || parser->item->kind == NODE_ENDFILE)) {
        source_error(parser->sources, node->place,
                     "getline needs a redirection in BEGINFILE and ENDFILE");
    }
    return node;
}

/* Tail calls here and in parse_primary() keep a level of nesting cheap in stack. */
Node *parse_operand(Parser *parser)
{
    if (at(parser, TOKEN_GETLINE))
        return parse_getline(parser, REDIRECT_NONE);
    if (at(parser, TOKEN_NAME) || at(parser, TOKEN_DOLLAR))
        return parse_post_step(parser, parse_primary(parser));
    return parse_primary(parser);
}
