/* Which texts are numbers to awk. A text here is followed by padding. */
#pragma once

#include "awk/values/converter.h"
#include "libcommon/number/short.h"

/* Reads the number that `text` starts with, or 0. Returns whether that is all there is to it. */
bool text_to_number(const Converter *conv, Text text, double *number);

/* The same, with the commonest case inline. */
static ALWAYS_INLINE bool text_to_number_inline(const Converter *conv, Text text, double *number)
{
    return (ENABLE_TUNED && likely(!conv->non_decimal_data) && number_parse_short(text, number)) ||
           text_to_number(conv, text, number);
}

/* The same, but 0x marks hexadecimal and a leading 0 octal. */
bool text_to_number_in_any_base(Text text, double *number);
unsigned numeral_base(Text text);
