/* The text of a script, gathered from -e and -f, and the place in it of an error. */
#pragma once

#include "applets/sed/script.h"
#include "libcommon/text/buf.h"

/* Start from {0}. */
typedef struct Source {
    Buf text;
    struct Fragment *fragments;
    size_t count, capacity;
} Source;

void source_add_expression(Source *source, const char *expression);
void source_add_file(Source *source, const char *path); /* dies if it cannot be read */

/* Parses and frees the source. A bad script is fatal. */
Script source_compile(Source *source, ScriptSyntax syntax);
