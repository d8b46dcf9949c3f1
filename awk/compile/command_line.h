/* NAME=VALUE on the command line: the one piece of the language that is read at run time. */
#pragma once

#include "awk/compile/program.h"
#include "awk/runtime/runtime.h"

bool is_assignment(Text word);
Text assigned_name(Text word);

/* Returns false if the program would never know of the assignment. Dies if it cannot be made. */
bool assignment_target(const Program *program, const Options *options, Text word, Slot *slot);

Value assignment_value(Runtime *rt, Text word);
