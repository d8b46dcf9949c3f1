/* Text to bytecode. */
#pragma once

#include "awk/compile/program.h"
#include "awk/syntax/source.h"

/*
 * Parses and compiles `sources`, or dies with a message. It tells `rt` which special variables and
 * regexes the program uses; their slots are then ready for variables_start().
 */
void compile_program(Program *program, Runtime *rt, Sources *sources);
