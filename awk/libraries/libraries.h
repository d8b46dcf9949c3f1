/* What gawk loads from files, built in: a static program in an empty root can load nothing. */
#pragma once

#include "awk/builtins/builtins.h"

/* Adds the functions of the extension `name`, as @load and -l do. Returns why not, or NULL. */
const char *library_load(Options *options, const char *name);

/* An extension is known by its functions, though readdir has none. */
extern const Builtin filefuncs_functions[], fnmatch_functions[], ordchr_functions[],
    readdir_functions[], readfile_functions[], time_functions[];

bool library_is_loaded(const Options *options, const Builtin *functions);

/* Gives readdir and readfile, if they are loaded, their say in how files are read. */
void libraries_start(Runtime *rt);

/* Fills in FNM and FNM_NOMATCH. Either is NULL if the program never names it. */
void fnmatch_describe(Array *flags, Value *no_match);

/* As Streams.open_directory. */
bool readdir_open(Input *input, const char *path);

/* Appends the library in awk of that name, and returns its number from 1; or returns 0. */
unsigned library_source(Text name, Buf *text);

/* For the functions themselves. */

/* In the scratch buffer. NULL, with errno set, if it holds a NUL. */
const char *path_argument(const Call *call, size_t i);

/* 0, or else -1 with ERRNO set from errno. */
Value system_result(const Call *call, bool succeeded);
