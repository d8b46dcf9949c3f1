/* The labels of a script, and the commands that jump to them. */
#pragma once

#include "applets/sed/lexer.h"

/* Labels, or jumps. Start from {0}. */
typedef struct Marks {
    void **items;
    size_t count, capacity;
} Marks;

/* Reads a label, and returns it. `command` is the one after the label, or the jump itself. */
Text marks_read(Marks *marks, Lexer *lexer, size_t command);

/* Sets each jump's destination in the lexer's script, and frees both lists. */
void marks_resolve(Marks *jumps, Marks *labels, Lexer *lexer);
