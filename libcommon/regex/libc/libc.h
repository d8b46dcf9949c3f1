/* Matching with regcomp and regexec, for patterns without back-references. */
#pragma once

#include "libcommon/regex/syntax/pattern.h"

typedef struct LibcMatcher LibcMatcher;

LibcMatcher *libc_matcher_new(const Pattern *pattern);
void libc_matcher_free(LibcMatcher *matcher);

bool libc_matcher_test(LibcMatcher *matcher, Text text);
Outcome libc_matcher_find(LibcMatcher *matcher, const Subject *subject, size_t from, Span *match);

/* Whether POSIX's rule for groups, which regexec follows, is sure to give what GNU's does. */
bool libc_places_groups_alike(const Node *node);

/* As regex_capture(), but it leaves alone the groups that took no part. */
void libc_matcher_capture(LibcMatcher *matcher, Text text, Span *groups, size_t count);
