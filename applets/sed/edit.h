/* The commands that rewrite the pattern space. `scratch` is empty before and after. */
#pragma once

#include "applets/sed/script.h"
#include "applets/sed/space.h"

/* s, with `regex` in place of the substitution's own. Returns whether anything was replaced. */
bool edit_substitute(Space *space, const Substitution *substitution, Regex *regex, Buf *scratch);

/* y */
void edit_transliterate(Space *space, const Translation *translation, Buf *scratch);
