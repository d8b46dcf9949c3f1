/*
 * Text to tree. The parser reports every error that needs no knowledge of what a name means:
 * grammar, assignment to what is no target, a misplaced break, continue, return, next or nextfile,
 * duplicate cases, and syntax that the dialect or the build leaves out.
 */
#pragma once

#include "awk/syntax/tree.h"

typedef enum NameKind {
    NAME_FREE,
    NAME_STANDARD,  /* a function of POSIX: a reserved word */
    NAME_EXTENSION, /* any other built-in function: a program may take the name for itself */
} NameKind;

typedef struct ParseOptions {
    bool traditional; /* no gawk extensions */
    bool posix;       /* nor the common ones, such as ** and func; implies `traditional` */
    bool lint;        /* warn of syntax that POSIX lacks */
    bool sandbox;     /* refuse @include */
    bool header;      /* @"name" is a field */
    bool csv_output;  /* print quotes its arguments */
    NameKind (*classify)(Text name);
} ParseOptions;

/* Parses all of `sources`, to which @include adds. Free the result with arena_free(). */
Tree parse_program(Sources *sources, const ParseOptions *options);

/* Appends `text` with a string constant's escapes replaced: for -v, -F and operands. */
void buf_add_unescaped(Buf *buf, Text text, bool posix);

/*
 * Warns, once for each letter, of the escapes in `text` that mean nothing: mawk keeps their
 * backslash and we do not. `place` is NULL for text from the command line.
 */
void warn_of_escapes(Sources *sources, const Place *place, Text text, bool posix);

/* The length of the unqualified name that `text` starts with, or 0. */
size_t name_length(Text text);

/* Whether `name` is a word of the grammar that no variable can be called. */
bool is_reserved_word(Text name);
