/* Text to bytecode. */
#pragma once

#include "awk/compile/program.h"
#include "awk/runtime/options.h"
#include "awk/syntax/source.h"

/*
 * Parses and compiles `sources`, or dies with a message. It adds the constant regexes to
 * `patterns`, and to `options` what the program's directives ask for.
 */
void compile_program(Program *program, Options *options, Patterns *patterns, Sources *sources);
