/* printf formats: parsed once into pieces, and applied to values. */
#pragma once

#include "awk/values/value.h"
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

/* Arguments that lie scattered among the variables: the ith is slots[list[i]]. */
typedef struct Arguments {
    Value *slots;
    const int32_t *list;
    size_t count;
} Arguments;

static inline Value *argument(Arguments arguments, size_t i)
{
    return &arguments.slots[arguments.list[i]];
}

void format_parse(Format *format, Str *source);
void format_free(Format *format);

/* Appends what printf makes of `arguments`, the first of which is the format. */
void format_values(Runtime *rt, Buf *out, Arguments arguments);

/* Applies CONVFMT or OFMT. */
void format_number(Runtime *rt, Buf *out, const Format *format, double number);

/* For what lies beyond 2^53: every digit of it, or a signed inf or nan. */
void format_huge_number(Buf *out, double number);
