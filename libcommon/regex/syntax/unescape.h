/* The escapes that awk and sed replace before a pattern is parsed. */
#pragma once

#include "libcommon/text/buf.h"

/* Adds `source` to `out`, with the escapes of the dialect in `flags` turned into bytes. */
void regex_unescape(Buf *out, Text source, unsigned flags);
