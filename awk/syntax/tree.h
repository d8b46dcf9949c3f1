/*
 * The syntax tree. A node's children are a list, and a flat chain such as a + b - c is one node,
 * so the depth of a tree is the nesting of its program, which the parser bounds.
 */
#pragma once

#include "awk/syntax/source.h"
#include "libcommon/base/alloc.h"

/* Each kind is followed by its children in order; [x] may be missing, and x... repeats. */
typedef enum NodeKind {
    NODE_EMPTY, /* stands for a part that was left out, as in for (;;) */

    NODE_NUMBER,      /* .number, and its spelling in .text */
    NODE_STRING,      /* .text, with its escapes replaced */
    NODE_REGEX,       /* .text, as written between the slashes */
    NODE_TYPED_REGEX, /* .text: @/.../ */
    NODE_VARIABLE,    /* .text */
    NODE_FIELD,       /* index */
    NODE_ELEMENT,     /* array subscript...; an array is a VARIABLE or, in a[i][j], an ELEMENT */
    NODE_IN,          /* array subscript... */
    NODE_ASSIGN,      /* target value; .op is OPERATOR_NONE, or the operator of += and its like */
    NODE_PRE_STEP,    /* target; .op is OPERATOR_ADD for ++ or OPERATOR_SUBTRACT for -- */
    NODE_POST_STEP,   /* likewise */
    NODE_CONDITIONAL, /* (condition value)... value: a ? b : c ? d : e */
    NODE_OR,          /* operand operand... */
    NODE_AND,         /* operand operand... */
    NODE_NOT,         /* operand */
    NODE_MATCH,       /* subject regex; !~ is a NOT of this */
    NODE_COMPARE,     /* left right; .op */
    NODE_CONCAT,      /* operand operand... */
    NODE_ARITHMETIC,  /* operand operand..., folded leftmost first by each later .joined_by */
    NODE_NEGATE,      /* operand */
    NODE_PLUS,        /* operand */
    NODE_CALL,        /* argument...; .text names a built-in or the program's own function */
    NODE_INDIRECT,    /* variable argument...: @f(...) */
    NODE_GETLINE,     /* target-or-EMPTY [file or command]; .redirect */

    NODE_BLOCK,      /* statement...; the empty statement is an empty block */
    NODE_EXPRESSION, /* expression */
    NODE_PRINT,      /* destination-or-EMPTY argument...; .redirect */
    NODE_PRINTF,     /* likewise */
    NODE_IF,         /* (condition statement)... [statement]: if, else if, else */
    NODE_FOR,        /* statement condition-or-EMPTY statement body; also while */
    NODE_DO,         /* body condition */
    NODE_FOR_IN,     /* variable array body */
    NODE_SWITCH,     /* value CASE... */
    NODE_CASE,       /* constant-or-EMPTY statement...; EMPTY is default */
    NODE_BREAK,
    NODE_CONTINUE,
    NODE_NEXT,
    NODE_NEXTFILE,
    NODE_EXIT,   /* [status] */
    NODE_RETURN, /* [value] */
    NODE_DELETE, /* VARIABLE or ELEMENT */

    NODE_BEGIN,     /* block */
    NODE_END,       /* block */
    NODE_BEGINFILE, /* block */
    NODE_ENDFILE,   /* block */
    NODE_RULE,      /* pattern-or-EMPTY range-end-or-EMPTY statement; a missing action is a PRINT */
    NODE_FUNCTION,  /* block VARIABLE...: the body, then the parameters; .text */
} NodeKind;

typedef enum Operator {
    OPERATOR_NONE,
    OPERATOR_ADD,
    OPERATOR_SUBTRACT,
    OPERATOR_MULTIPLY,
    OPERATOR_DIVIDE,
    OPERATOR_MODULO,
    OPERATOR_POWER,
    OPERATOR_LESS,
    OPERATOR_LESS_EQUAL,
    OPERATOR_EQUAL,
    OPERATOR_NOT_EQUAL,
    OPERATOR_GREATER_EQUAL,
    OPERATOR_GREATER,
} Operator;

typedef enum Redirect {
    REDIRECT_NONE,
    REDIRECT_FILE, /* < for getline, > for print */
    REDIRECT_APPEND,
    REDIRECT_PIPE,
    REDIRECT_COPROCESS,
} Redirect;

typedef struct Node {
    NodeKind kind;
    Operator op, joined_by;
    Redirect redirect;
    bool parenthesized;
    Place place;
    struct Node *child; /* the first */
    struct Node *next;  /* the sibling */
    double number;
    Text text; /* in the tree's arena, with a NUL after it */
} Node;

typedef struct Tree {
    Arena arena;
    Node *items;       /* rules and functions, in the order written */
    bool in_place;     /* the program says @include "inplace" */
    Node *loads;       /* the STRING of each @load */
    bool names_tables; /* SYMTAB or FUNCTAB */
} Tree;
