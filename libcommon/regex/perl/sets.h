/* The parts of Perl's syntax that stand for one character: escapes, classes and brackets. */
#pragma once

#include "libcommon/regex/syntax/build.h"

/* Each starts after the backslash, or after the opening bracket. */
Node *perl_parse_escaped_atom(Parser *parser);
Node *perl_parse_brackets(Parser *parser);

Node *perl_build_char(Parser *parser, uint32_t code);
Node *perl_build_line_break(Parser *parser); /* \v */

/* Passes over any \Q and \E, which set and clear `*quoting`. */
void perl_skip_quote_marks(Parser *parser, bool *quoting);
