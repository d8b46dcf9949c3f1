/* Backslash escapes as C writes them, shared by strings, regexes and sets. */
#pragma once

#include "libcommon/base/base.h"

/*
 * `text` follows a backslash. If it starts with one of "abfnrtv", one to three octal digits, or
 * (given `hex`) an x and one or two hex digits, stores the byte meant and returns the length of
 * that spelling. Otherwise returns 0.
 */
size_t escape_decode(Text text, bool hex, char *byte);

/* Likewise for sed's escapes: one of "afnrtv", cX for a control character, dNNN, oNNN or xHH. */
size_t escape_decode_sed(Text text, char *byte);
