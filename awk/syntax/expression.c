/* Binary operators and ?:, by precedence climbing. */
#include "awk/syntax/grammar.h"

/* A token that starts an operand is, after another operand, a concatenation. */
static const uint8_t precedences[TOKEN_KINDS] = {
    [TOKEN_QUESTION] = PRECEDENCE_CONDITIONAL,
    [TOKEN_OR] = PRECEDENCE_OR,
    [TOKEN_AND] = PRECEDENCE_AND,
    [TOKEN_IN] = PRECEDENCE_IN,
    [TOKEN_MATCH] = PRECEDENCE_MATCH,
    [TOKEN_NO_MATCH] = PRECEDENCE_MATCH,
    [TOKEN_COMPARE] = PRECEDENCE_COMPARE,
    [TOKEN_ASSIGN] = PRECEDENCE_ASSIGN,
    [TOKEN_PIPE] = PRECEDENCE_PIPE,
    [TOKEN_COPROCESS] = PRECEDENCE_PIPE,
    [TOKEN_NUMBER] = PRECEDENCE_CONCAT,
    [TOKEN_STRING] = PRECEDENCE_CONCAT,
    [TOKEN_NAME] = PRECEDENCE_CONCAT,
    [TOKEN_BUILTIN] = PRECEDENCE_CONCAT,
    [TOKEN_GETLINE] = PRECEDENCE_CONCAT,
    [TOKEN_LEFT_PAREN] = PRECEDENCE_CONCAT,
    [TOKEN_DOLLAR] = PRECEDENCE_CONCAT,
    [TOKEN_AT] = PRECEDENCE_CONCAT,
    [TOKEN_NOT] = PRECEDENCE_CONCAT,
    [TOKEN_STEP] = PRECEDENCE_CONCAT,
    [TOKEN_ADD] = PRECEDENCE_ADD,
    [TOKEN_MULTIPLY] = PRECEDENCE_MULTIPLY,
    [TOKEN_POWER] = PRECEDENCE_POWER,
};

/* The precedence of the current token as an operator after `left`. */
static Precedence precedence_after(const Parser *parser, const Node *left)
{
    if (parser->in_print && at_print_end(parser))
        return PRECEDENCE_NONE;
    if (at(parser, TOKEN_ASSIGN) && parser->token.op == OPERATOR_DIVIDE && !is_target(left))
        return PRECEDENCE_CONCAT; /* a regex, as in "a" /=/ */
    return precedences[parser->token.kind];
}

static NodeKind chain_kind(Precedence precedence)
{
    switch (precedence) {
    case PRECEDENCE_OR:
        return NODE_OR;
    case PRECEDENCE_AND:
        return NODE_AND;
    case PRECEDENCE_CONCAT:
        return NODE_CONCAT;
    default:
        return NODE_ARITHMETIC;
    }
}

/* `first` and all the operands that follow it at this precedence. */
static Node *parse_chain(Parser *parser, Node *first, Precedence precedence)
{
    Node *chain = new_node(parser, chain_kind(precedence), first);
    for (Node *last = first; precedence_after(parser, chain) == precedence; last = last->next) {
        Operator op = chain->kind == NODE_ARITHMETIC ? parser->token.op : OPERATOR_NONE;
        if (precedence != PRECEDENCE_CONCAT)
            advance(parser);
        if (precedence <= PRECEDENCE_AND)
            skip_newlines(parser);
        last->next = parse_operators(parser, precedence + 1);
        last->next->joined_by = op;
    }
    return chain;
}

static void skip_conditional_newlines(Parser *parser)
{
    if (at(parser, TOKEN_NEWLINE))
        use_common_extension(parser, "a line break after ? or :");
    skip_newlines(parser);
}

static Node *parse_conditional(Parser *parser, Node *condition)
{
    Node *chain = new_node(parser, NODE_CONDITIONAL, condition);
    for (Node *last = condition; accept_token(parser, TOKEN_QUESTION); last = last->next->next) {
        skip_conditional_newlines(parser);
        last->next = parse_nested(parser, PRECEDENCE_CONDITIONAL);
        expect(parser, TOKEN_COLON, "':'");
        skip_conditional_newlines(parser);
        last->next->next = parse_operators(parser, PRECEDENCE_OR);
    }
    return chain;
}

Node *parse_membership(Parser *parser, Node *subscripts)
{
    Node *node = take_node(parser, NODE_IN, NULL);
    node->child = parse_variable(parser);
    if (node->child->kind == NODE_ELEMENT)
        use_gawk_extension(parser, "an array of arrays");
    node->child->next = subscripts;
    return node;
}

static Node *parse_match(Parser *parser, Node *subject)
{
    Node *negation = at(parser, TOKEN_NO_MATCH) ? new_node(parser, NODE_NOT, NULL) : NULL;
    Node *match = take_node(parser, NODE_MATCH, subject);
    subject->next = parse_operators(parser, PRECEDENCE_COMPARE);
    if (ENABLE_AWK_DEBUG && parser->options.lint && subject->next->kind == NODE_STRING)
        warn_of_lazy_repeat(parser, subject->next);
    if (!negation)
        return match;
    negation->child = match;
    return negation;
}

static Node *parse_comparison(Parser *parser, Node *left)
{
    Node *node = take_node(parser, NODE_COMPARE, left);
    left->next = parse_operators(parser, PRECEDENCE_ASSIGN);
    return node;
}

static void check_power_spelling(const Parser *parser)
{
    if (parser->token.op == OPERATOR_POWER && *lexer_text(&parser->token).data == '*')
        use_common_extension(parser, "**");
}

static Node *parse_assignment(Parser *parser, Node *target)
{
    require_target(parser, target);
    check_power_spelling(parser);
    Node *node = take_node(parser, NODE_ASSIGN, target);
    target->next = parse_nested(parser, PRECEDENCE_CONDITIONAL);
    return node;
}

static Node *parse_power(Parser *parser, Node *base)
{
    check_power_spelling(parser);
    Node *node = new_node(parser, NODE_ARITHMETIC, base);
    advance(parser);
    base->next = parse_nested(parser, PRECEDENCE_POWER);
    base->next->joined_by = OPERATOR_POWER;
    return node;
}

Redirect take_pipe(Parser *parser)
{
    if (!ENABLE_AWK_PIPES)
        source_trimmed(parser->sources, here(parser), "a pipe", "AWK_PIPES");
    if (accept_token(parser, TOKEN_PIPE))
        return REDIRECT_PIPE;
    use_gawk_extension(parser, "|&");
    advance(parser);
    return REDIRECT_COPROCESS;
}

static Node *parse_piped_getline(Parser *parser, Node *command)
{
    Node *node = parse_getline(parser, take_pipe(parser));
    node->child->next = command;
    return node;
}

static Node *parse_operator(Parser *parser, Node *left, Precedence precedence)
{
    switch (precedence) {
    case PRECEDENCE_CONDITIONAL:
        return parse_conditional(parser, left);
    case PRECEDENCE_IN:
        return parse_membership(parser, left);
    case PRECEDENCE_MATCH:
        return parse_match(parser, left);
    case PRECEDENCE_COMPARE:
        return parse_comparison(parser, left);
    case PRECEDENCE_ASSIGN:
        return parse_assignment(parser, left);
    case PRECEDENCE_PIPE:
        return parse_piped_getline(parser, left);
    case PRECEDENCE_POWER:
        return parse_power(parser, left);
    default:
        return parse_chain(parser, left, precedence);
    }
}

/* The tightest operator that may take as its left operand what `previous` has made. */
static Precedence tightest_after(Precedence previous)
{
    switch (previous) {
    case PRECEDENCE_NONE:
    case PRECEDENCE_PIPE: /* "cmd" | getline + 1 */
        return PRECEDENCE_POWER;
    case PRECEDENCE_IN: /* k in a == 0 */
        return PRECEDENCE_COMPARE;
    case PRECEDENCE_COMPARE: /* but not a < b < c */
        return PRECEDENCE_MATCH;
    case PRECEDENCE_ASSIGN:
        return PRECEDENCE_NONE;
    default:
        return previous;
    }
}

/* Out of line, so that its large frame is not on the stack while a first operand nests. */
static NOINLINE Node *extend_operand(Parser *parser, Node *left, Precedence loosest,
                                     unsigned deepest_before)
{
    for (Precedence previous = PRECEDENCE_NONE, next;; previous = next) {
        next = precedence_after(parser, left);
        if (next < loosest || next > tightest_after(previous))
            break;
        if (previous && next >= previous)
            wrap_operand(parser);
        left = parse_operator(parser, left, next);
    }
    if (parser->deepest < deepest_before)
        parser->deepest = deepest_before;
    return left;
}

Node *parse_operators(Parser *parser, Precedence loosest)
{
    unsigned deepest_before = parser->deepest;
    parser->deepest = parser->operators;
    return extend_operand(parser, parse_operand(parser), loosest, deepest_before);
}

Node *parse_nested(Parser *parser, Precedence loosest)
{
    enter_operator(parser);
    Node *node = parse_operators(parser, loosest);
    parser->operators--;
    return node;
}

Node *parse_list(Parser *parser)
{
    Node *first = parse_expression(parser);
    for (Node *last = first; accept_token(parser, TOKEN_COMMA); last = last->next) {
        skip_newlines(parser);
        last->next = parse_expression(parser);
    }
    return first;
}
