/* The s command. */
#pragma once

#include "applets/sed/script.h"
#include "applets/sed/space.h"

/*
 * `regex` takes the place of the substitution's own, and `scratch` is empty before and after.
 * Returns whether anything was replaced.
 */
bool substitute(Space *space, const Substitution *substitution, Regex *regex, Buf *scratch);
