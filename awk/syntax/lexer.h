/* Text to tokens, one at a time. A copy of a Lexer is a bookmark: to look ahead, or to go back. */
#pragma once

#include "awk/syntax/parser.h"

typedef enum TokenKind {
    TOKEN_EOF,
    TOKEN_NEWLINE,
    TOKEN_SEMICOLON,
    TOKEN_COMMA,
    TOKEN_COLON,
    TOKEN_LEFT_BRACE,
    TOKEN_RIGHT_BRACE,
    TOKEN_LEFT_BRACKET,
    TOKEN_RIGHT_BRACKET,
    TOKEN_LEFT_PAREN,
    TOKEN_RIGHT_PAREN,

    TOKEN_NUMBER,
    TOKEN_STRING,
    TOKEN_NAME,    /* also the words that are keywords only in some places, such as switch */
    TOKEN_BUILTIN, /* a NAME_STANDARD */

    TOKEN_ASSIGN, /* .op, as for the five that follow */
    TOKEN_COMPARE,
    TOKEN_ADD,
    TOKEN_MULTIPLY,
    TOKEN_POWER,
    TOKEN_STEP,
    TOKEN_QUESTION,
    TOKEN_OR,
    TOKEN_AND,
    TOKEN_NOT,
    TOKEN_MATCH,
    TOKEN_NO_MATCH,
    TOKEN_DOLLAR,
    TOKEN_AT,
    TOKEN_APPEND,
    TOKEN_PIPE,
    TOKEN_COPROCESS,

    TOKEN_BEGIN, /* the reserved words, in the order of their spellings in lexer.c */
    TOKEN_END,
    TOKEN_BREAK,
    TOKEN_CONTINUE,
    TOKEN_DELETE,
    TOKEN_DO,
    TOKEN_ELSE,
    TOKEN_EXIT,
    TOKEN_FOR,
    TOKEN_FUNCTION,
    TOKEN_GETLINE,
    TOKEN_IF,
    TOKEN_IN,
    TOKEN_NEXT,
    TOKEN_NEXTFILE,
    TOKEN_PRINT,
    TOKEN_PRINTF,
    TOKEN_RETURN,
    TOKEN_WHILE,

    TOKEN_KINDS
} TokenKind;

typedef struct Lexer {
    TokenKind kind; /* of the current token */
    Operator op;
    Span span;
    double number;

    size_t end; /* of the text to read, whose last byte is a newline */
    const Sources *sources;
    const ParseOptions *options;
} Lexer;

/* Starts on the first token of `range`, which is a run of whole sources. */
void lexer_start(Lexer *lexer, const Sources *sources, Span range, const ParseOptions *options);

void lexer_advance(Lexer *lexer);

/* Only the parser knows that a / or /= opens a regex. This stretches the token to its end. */
void lexer_reread_as_regex(Lexer *lexer);

/* The current token as written. Valid until a source is added. */
static inline Text lexer_text(const Lexer *lexer)
{
    return text_slice(buf_text(&lexer->sources->text), lexer->span);
}

/* The byte just after the current token. */
static inline char lexer_next_byte(const Lexer *lexer)
{
    return lexer->sources->text.data[lexer->span.end];
}
