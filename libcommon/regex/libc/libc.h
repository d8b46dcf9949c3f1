/* Matching with regcomp and regexec, for patterns without back-references. */
#pragma once

#include "libcommon/regex/syntax/pattern.h"

typedef struct LibcMatcher LibcMatcher;

LibcMatcher *libc_matcher_new(const Pattern *pattern);
void libc_matcher_free(LibcMatcher *matcher);

Outcome libc_matcher_find(LibcMatcher *matcher, const Subject *subject, size_t from, Span *match);

/* As regex_capture(), but it leaves alone the groups that took no part. */
void libc_matcher_capture(LibcMatcher *matcher, Text text, Span *groups, size_t count);
