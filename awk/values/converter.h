/* What decides how values convert and compare, and the space that converting takes. */
#pragma once

#include "awk/values/format_parse.h"

/* Which variable gives the format of a number that is not whole. */
typedef enum NumberStyle { AS_CONVFMT, AS_OFMT } NumberStyle;

/* Start from {0}, and parse both number formats. */
typedef struct Converter {
    bool ignore_case;
    bool non_decimal_data, as_strtod; /* other ways to read a number */
    bool exact;                       /* -M; see exact.h */
    Buf digits;
    Str *last_key;
    Format number_formats[2]; /* by NumberStyle */
    Format formats[32];       /* those that printf has seen lately */
} Converter;

static inline bool ignores_case(const Converter *conv)
{
    return ENABLE_AWK_GNU && conv->ignore_case;
}
