/* What the command line says about the language. */
#pragma once

#include "libcommon/base/base.h"

enum { MOST_ADDED_TABLES = 8 };

typedef struct Options {
    bool traditional, posix, lint;
    bool posix_escapes;          /* in the replacements of sub() and gsub() */
    bool no_operand_assignments; /* under -E, a=b is a file */
    bool sandbox, hide_environment;
    bool csv, non_decimal_data, in_place;
    bool header, csv_output;
    bool bignum;
    /* Tables of functions that exist only on request; see builtins_add(). Ends in NULL. */
    const struct Builtin *added_functions[MOST_ADDED_TABLES + 1];
} Options;
