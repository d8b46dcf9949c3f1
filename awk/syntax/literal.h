/*
 * How numbers, strings and regexes are spelled. The functions that measure one take the rest of
 * the program, which ends in a newline.
 */
#pragma once

#include "libcommon/text/buf.h"

/* The length of the backslash and line break that `text` starts with, or 0. */
size_t continuation_length(Text text);

/* Returns the length of the constant. Unless `decimal_only`, 0x1F and 037 are hex and octal. */
size_t decode_number(Text text, bool decimal_only, double *number);

/* These count both delimiters, and return 0 if the line ends first. */
size_t string_length(Text text);
size_t regex_length(Text text);

/* `text` follows a backslash. Returns the length of its u and up to 8 hex digits, or 0. */
size_t unicode_escape(Text text, uint32_t *code);

/* Appends `text` less line continuations and \u. Other escapes are the regex parser's business. */
void buf_add_regex(Buf *buf, Text text, bool posix);

/* The offset of the first repeat in a regex that a ? follows, or its length. */
size_t find_lazy_repeat(Text regex);
