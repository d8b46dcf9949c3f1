/* What the command line says about the language. */
#pragma once

#include "libcommon/base/base.h"

typedef struct Options {
    bool traditional, posix, lint;
    bool posix_escapes;          /* in the replacements of sub() and gsub() */
    bool no_operand_assignments; /* under -E, a=b is a file */
    bool sandbox, hide_environment;
    bool csv, non_decimal_data, in_place;
} Options;
