/* What gawk loads from files, built in: a static program in an empty root can load nothing. */
#pragma once

#include "awk/builtins/builtins.h"

/* Adds the functions of the extension `name`, as @load and -l do. Returns why not, or NULL. */
const char *library_load(Options *options, const char *name);

/* Appends the library in awk that `path` names, and returns its number from 1; or returns 0. */
unsigned library_source(const char *path, Buf *text);

/* The extensions' functions. */
extern const Builtin ordchr_functions[];
