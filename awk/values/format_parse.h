/* The text of a printf format, to pieces. What is no conversion is literal text, as in gawk. */
#pragma once

#include "awk/values/str.h"
#include "libcommon/number/number.h"

/* Some literal text, then a conversion. Arguments are counted from 1, and 0 is none. */
typedef struct Piece {
    Span literal;
    NumberFormat spec; /* its conversion may be 'c' or 's' too, or 0 for none */
    uint32_t argument, width_argument, precision_argument;
} Piece;

/* Start from {0}. */
typedef struct Format {
    Str *source;
    Piece *pieces;
    size_t count, capacity;
    size_t arguments; /* how many it needs */
} Format;

void format_parse(Format *format, Str *source);
void format_free(Format *format);
