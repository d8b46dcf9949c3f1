/* printf formats, applied to values. */
#pragma once

#include "awk/values/converter.h"
#include "awk/values/value.h"

/* Arguments that lie scattered among the variables. */
typedef struct Arguments {
    Value *const *list;
    size_t count;
} Arguments;

static inline Value *argument(Arguments arguments, size_t i)
{
    return arguments.list[i];
}

static inline Arguments arguments_from(Arguments arguments, size_t first)
{
    return (Arguments){arguments.list + first, arguments.count - first};
}

/* Appends what printf makes of `arguments`, the first of which is the format. */
void format_values(Converter *conv, Buf *out, Arguments arguments);

/* Applies CONVFMT or OFMT. */
void format_number(Converter *conv, Buf *out, const Format *format, double number);

/* For what lies beyond 2^53: every digit of it, or a signed inf or nan. */
void format_huge_number(Buf *out, double number);
