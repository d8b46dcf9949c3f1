/* The ways to read a pattern, and the constants that callers and engines share. */
#pragma once

#include "libcommon/base/base.h"

enum {
    /* One dialect. The GNU operators, such as \< and \w, are part of the first three. */
    REGEX_BASIC = 0,
    REGEX_EXTENDED = 1,
    REGEX_AWK = 2, /* extended, with awk's escapes, in brackets too; \y, and no back-references */
    REGEX_FIXED = 3,
    REGEX_DIALECT = 3, /* the mask of these */

    REGEX_IGNORE_CASE = 1 << 2,
    REGEX_NO_GNU = 1 << 3,      /* the GNU operators are plain characters */
    REGEX_SED_ESCAPES = 1 << 4, /* \n, \t, \xHH and the like, as GNU sed reads them */
    REGEX_MULTILINE = 1 << 5,   /* sed's M flag: ^ and $ also match beside a newline */
    REGEX_LIST = 1 << 6,        /* each line of the pattern is an alternative, as in grep */
    REGEX_WHOLE_WORD = 1 << 7,  /* grep -w */
    REGEX_WHOLE_TEXT = 1 << 8,  /* grep -x */
    REGEX_NUL_LINES = 1 << 9,   /* sed -z: the lines of REGEX_MULTILINE end in NUL instead */
    REGEX_PERL = 1 << 10,       /* grep -P, in place of a dialect; needs CONFIG_GREP_PERL */
};

#define REGEX_UNSET SIZE_MAX /* both ends of a group that took no part in the match */

/* Whether this build has a dialect with back-references. */
#define REGEX_BACKREFS (ENABLE_GREP || ENABLE_SED)

/* Whether this build has a use for regex_capture(). Without one, it sets no group. */
#define REGEX_CAPTURES (ENABLE_GREP || ENABLE_SED || ENABLE_AWK_GNU)
