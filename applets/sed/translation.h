/* What y does: a map from characters to characters. */
#pragma once

#include "libcommon/base/alloc.h"
#include "libcommon/text/buf.h"

typedef struct Translation Translation;

/* `from` and `to` have as many characters as each other. The result lives in `arena`. */
const Translation *translation_new(Text from, Text to, Arena *arena);

void translation_apply(const Translation *translation, Text text, Buf *out);
