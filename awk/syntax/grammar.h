/*
 * What the parts of the parser share. It descends recursively, with one token of lookahead: each
 * parse_ function starts on its first token and stops on the one after its last.
 */
#pragma once

#include "awk/syntax/lexer.h"
#include "libcommon/base/diag.h"

typedef struct Namespace {
    const char *name; /* NULL for awk */
    Place end;        /* of the source that chose it */
} Namespace;

typedef struct Parser {
    Lexer token;
    ParseOptions options;
    Sources *sources;
    Tree tree;
    Buf scratch;
    Namespace namespace;

    const Node *item;             /* the rule or function being read */
    const Node *parameters;       /* its own, if it is a function */
    struct NameUse *name_uses;    /* see names.c */
    unsigned loops, switches;     /* those around the current statement */
    unsigned brackets, operators; /* the nesting at the current token */
    unsigned deepest;             /* the most `operators` that the current operand has reached */
    bool in_print;                /* > and | are redirections here */
    Place print_start;            /* the one place where a list may stand in parentheses */
} Parser;

/* Tokens: grammar.c */

static inline bool at(const Parser *parser, TokenKind kind)
{
    return parser->token.kind == kind;
}

static inline Place here(const Parser *parser)
{
    return parser->token.span.start;
}

static inline void advance(Parser *parser)
{
    lexer_advance(&parser->token);
}

bool at_word(const Parser *parser, const char *word);
bool at_statement_end(const Parser *parser);
TokenKind peek(const Parser *parser);
bool accept_token(Parser *parser, TokenKind kind);
void expect(Parser *parser, TokenKind kind, const char *description);
void skip_newlines(Parser *parser);
COLD _Noreturn void expected(const Parser *parser, const char *description);

/* Nodes: grammar.c. A new node takes its place from the current token. */

Node *new_node(Parser *parser, NodeKind kind, Node *child);
Node *take_node(Parser *parser, NodeKind kind, Node *child); /* also takes .op, and advances */
Node *take_name(Parser *parser, NodeKind kind);              /* also takes .text, and advances */
Node *take_global(Parser *parser, NodeKind kind);            /* the same, within the namespace */
Node *hidden_call(Parser *parser, const char *name, Node *arguments); /* see builtins/columns.c */
Text keep_text(Parser *parser, Text text);

/* Puts `nodes`, a list, at `tail`, and returns the new tail. */
Node **append(Node **tail, Node *nodes);

/*
 * Nesting: grammar.c. Brackets and operators are counted apart, as a reader would count them, so
 * -(-(x)) is two levels deep and not four. The caller leaves a level by decrementing its counter.
 */

void enter_brackets(Parser *parser); /* also the body of a statement, and an included file */
void enter_operator(Parser *parser); /* one that nests to its right, as in a = b = c and !!a */
void wrap_operand(Parser *parser);   /* one that nests to its left, as in a[1][2] and a ~ b ~ c */

/* Dialects: grammar.c. Each refuses the construct at the current token, or lets --lint warn. */

void check_extension(const Parser *parser, const char *what, bool refused);

static inline void use_common_extension(const Parser *parser, const char *what)
{
    check_extension(parser, what, parser->options.posix);
}

/* Inline, so that a trimmed build drops the code that follows a call. */
static inline __attribute__((always_inline)) void use_gawk_extension(const Parser *parser,
                                                                     const char *what)
{
    if (!ENABLE_AWK_GNU)
        source_trimmed(parser->sources, here(parser), what, "AWK_GNU");
    check_extension(parser, what, parser->options.traditional);
}

/* names.c: the name at the current token, where both the program and an extension may claim it. */

bool at_parameter(const Parser *parser);
void note_variable(Parser *parser);
bool read_as_extension(Parser *parser);
bool settle_names(Parser *parser); /* at the end: false if a guess was wrong */

/* namespace.c */

void enter_namespace(Parser *parser, const Node *name);
const char *current_namespace(const Parser *parser); /* NULL for awk */
Text complete_name(Parser *parser); /* of the current token; lasts until the next one */

/* doubts.c */

void warn_of_lazy_repeat(const Parser *parser, const Node *regex);

/* operand.c */

Node *parse_operand(Parser *parser);
Node *parse_constant(Parser *parser); /* NULL if there is none */
Node *parse_variable(Parser *parser);
Node *parse_arguments(Parser *parser);
Node *parse_getline(Parser *parser, Redirect redirect);
bool is_target(const Node *node);
void require_target(const Parser *parser, const Node *node);

/* expression.c */

typedef enum Precedence {
    PRECEDENCE_NONE,
    PRECEDENCE_CONDITIONAL,
    PRECEDENCE_OR,
    PRECEDENCE_AND,
    PRECEDENCE_IN,
    PRECEDENCE_MATCH,
    PRECEDENCE_COMPARE,
    PRECEDENCE_ASSIGN, /* towards its left, so a && b = 1 assigns; on its right it takes all */
    PRECEDENCE_PIPE,
    PRECEDENCE_CONCAT,
    PRECEDENCE_ADD,
    PRECEDENCE_MULTIPLY,
    PRECEDENCE_POWER,
} Precedence;

/* An expression whose operators bind at least as tightly as `loosest`. */
Node *parse_operators(Parser *parser, Precedence loosest);
Node *parse_nested(Parser *parser, Precedence loosest); /* the same, one level down */
Node *parse_list(Parser *parser);
Node *parse_membership(Parser *parser, Node *subscripts);
Redirect take_pipe(Parser *parser);

static inline Node *parse_expression(Parser *parser)
{
    return parse_operators(parser, PRECEDENCE_CONDITIONAL);
}

/* statement.c, simple.c and switch.c. A statement takes the newlines after it. */

bool at_print_end(const Parser *parser);
Node *parse_statement(Parser *parser);
Node *parse_block(Parser *parser);
Node *parse_simple_statement(Parser *parser); /* print, delete or an expression, unterminated */
Node *parse_jump(Parser *parser);             /* unterminated too; NULL if there is none */
Node *parse_switch(Parser *parser);           /* NULL if this `switch` is the program's own name */
