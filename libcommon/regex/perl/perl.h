/* Perl's regular expressions, for grep -P: the first branch that leads to a match wins. */
#pragma once

#include "libcommon/regex/dfa/search.h"

typedef struct PerlMatcher PerlMatcher;

/*
 * As pattern_parse(). What is left in `pattern` is regular: it matches every subject that the
 * source does, and perhaps others. Makes a matcher too, unless POSIX's rule gives the very same
 * matches.
 */
const char *perl_compile(PerlMatcher **matcher, Pattern *pattern, Text source, unsigned flags);
void perl_free(PerlMatcher *matcher);

/* Whether the regular pattern matches no other subjects, so that only where is left to ask. */
bool perl_is_regular(const PerlMatcher *matcher);

/* As regex_name_subjects(). */
void perl_name_subjects(PerlMatcher *matcher, const char *name);

/* As regex_test() and regex_find(), given the searcher of the regular pattern. */
bool perl_test(PerlMatcher *matcher, Searcher *searcher, Text text);
bool perl_find(PerlMatcher *matcher, Searcher *searcher, Text text, size_t from, Span *match);
