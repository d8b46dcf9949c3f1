/* awk from end to end: compiles a program and runs it. */
#pragma once

#include "awk/runtime/options.h"
#include "awk/syntax/source.h"

typedef struct AwkJob {
    Options options;
    bool list_code;
    Sources sources;
    char **assignments; /* NAME=VALUE, to be made before BEGIN */
    size_t assignment_count;
    char **operands; /* ends in NULL */
} AwkJob;

/* Returns the program's exit status; any error ends in fail(). */
int awk_run(AwkJob *job);
