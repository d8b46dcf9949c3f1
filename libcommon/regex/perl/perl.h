/* Perl's regular expressions, for grep -P: the first branch that leads to a match wins. */
#pragma once

#include "libcommon/regex/syntax/pattern.h"

typedef struct PerlMatcher PerlMatcher;

/*
 * As pattern_parse(), and makes a matcher if all is well. What is left in `pattern` is regular: it
 * matches every subject that the source does, and perhaps others.
 */
const char *perl_compile(PerlMatcher **matcher, Pattern *pattern, Text source, unsigned flags);
void perl_free(PerlMatcher *matcher);

/* Whether the regular pattern matches no other subjects, so that only where is left to ask. */
bool perl_is_regular(const PerlMatcher *matcher);

/* As regex_find(). If backtracking runs away it dies, with `name`, if not NULL, in the message. */
bool perl_find(PerlMatcher *matcher, Text text, size_t from, Span *match, const char *name);
