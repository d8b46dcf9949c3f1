/* The values of the special variables, and what assigning to one sets in motion. */
#pragma once

#include "awk/runtime/runtime.h"

/*
 * Gives each its first value, in `variables`, which the caller owns. The costly ones are kept only
 * if the program `uses` them.
 */
void variables_start(Runtime *rt, Value *variables, const bool uses[SPECIAL_COUNT]);

void variable_changed(Runtime *rt, Special special);
