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
    char csv_separator; /* from -F, or 0 */
    bool interactive;   /* standard input and output go line by line */
    bool bignum;
    char **command_line; /* for PROCINFO["argv"]; ends in NULL, or is NULL */
    /* Tables of functions that exist only on request; see builtins_add(). Ends in NULL. */
    const struct Builtin *added_functions[MOST_ADDED_TABLES + 1];
} Options;
