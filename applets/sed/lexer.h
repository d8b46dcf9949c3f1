/*
 * The tokens of a sed script. The first error is recorded in the script and puts the lexer at the
 * end of the source, so that its callers run out without checking each step.
 */
#pragma once

#include "applets/sed/script.h"
#include "libcommon/text/buf.h"

enum { END_OF_SCRIPT = -1 };

#define UNTERMINATED_S "unterminated `s' command"

typedef struct Lexer {
    Text source;
    size_t at;
    ScriptSyntax syntax;
    Script *script;
    Buf token;
} Lexer;

void lex_fail(Lexer *lexer, const char *reason);
void lex_extension(Lexer *lexer); /* what was just read is not POSIX's */

int lex_peek(const Lexer *lexer);
int lex_next(Lexer *lexer);
bool lex_accept(Lexer *lexer, char byte);
void lex_skip_blanks(Lexer *lexer);
void lex_end_of_command(Lexer *lexer);

uint64_t lex_number(Lexer *lexer, uint64_t if_absent); /* saturates */

/* These three return slices of the source. */
Text lex_rest_of_line(Lexer *lexer);
Text lex_label(Lexer *lexer);
Text lex_delimiter(Lexer *lexer);

/* A copy of `text`, with a NUL after it, that lasts as long as the script. */
Text lex_keep(Lexer *lexer, Text text);

/* What these four return lasts as long as the script. Those given a delimiter read past it. */
Text lex_regex(Lexer *lexer, Text delimiter, const char *if_unterminated);
Piece *lex_replacement(Lexer *lexer, Text delimiter);
Text lex_string(Lexer *lexer, Text delimiter); /* one half of y */
Text lex_text(Lexer *lexer);                   /* the argument of a, c, e or i */
