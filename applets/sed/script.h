/* A sed script, parsed. Parsing opens no file, prints nothing and does not exit on a bad script. */
#pragma once

#include "applets/sed/translation.h"
#include "libcommon/base/alloc.h"
#include "libcommon/regex/regex.h"

typedef enum AddressKind {
    ADDRESS_NONE,
    ADDRESS_LINE,     /* line */
    ADDRESS_STEP,     /* line~step */
    ADDRESS_LAST,     /* $ */
    ADDRESS_REGEX,    /* /regex/ */
    ADDRESS_COUNT,    /* ,+step */
    ADDRESS_MULTIPLE, /* ,~step */
} AddressKind;

typedef struct Address {
    AddressKind kind;
    uint64_t line, step;
    Regex *regex; /* NULL for //, which is the regex last used */
} Address;

/* One part of a replacement. */
typedef struct Piece {
    enum { PIECE_TEXT, PIECE_GROUP, PIECE_CASE } kind;
    unsigned char which; /* the group's number, or one of the letters "ULEul" */
    Text text;
    struct Piece *next;
} Piece;

enum { MAX_GROUPS = 10 }; /* & and \1 to \9 */

typedef struct Substitution {
    Regex *regex; /* NULL for //, which is the regex last used */
    Piece *replacement;
    size_t last_group;   /* the highest that the replacement uses */
    uint64_t occurrence; /* the first match to replace, from 1 */
    bool global, print;
    bool execute;       /* the result is a command, to be replaced with its output */
    bool print_command; /* p came before e */
} Substitution;

/* Commands that name the same file for the same use share one of these. */
typedef struct ScriptFile {
    const char *path;
    bool written; /* by w, W or s///w; otherwise R reads it */
    size_t index; /* below Script.file_count */
    struct ScriptFile *next;
} ScriptFile;

#define NO_NUMBER UINT64_MAX

enum { TRACE = '?' };

/*
 * Blocks are flat: { is followed by the commands inside it, and jumps past them on a line that it
 * does not select. Labels, comments and } leave no command. Under --debug, each command has one
 * named TRACE before it, whose text is its source.
 */
typedef struct Command {
    char name;
    bool negated;
    Address first, last;
    size_t jump;            /* { b t T: the index of a command, or the count of them */
    const ScriptFile *file; /* R w W, and s if it has the w flag */
    union {
        Text text;       /* a c e i: with its newline, or empty; r: the path, ended by a NUL */
        uint64_t number; /* l q Q: or NO_NUMBER */
        Substitution *substitution;
        const Translation *translation;
    };
} Command;

typedef struct Script {
    Command *commands;
    size_t count;
    ScriptFile *files;
    size_t file_count;
    bool quiet; /* it starts with #n */
    bool posix; /* N at the end prints nothing, and a missing group is empty */

    const char *error; /* NULL if the script is good */
    size_t error_at;   /* how much of the source had been read by then */
    bool lacks_label;  /* that is the error */

    Arena arena;
} Script;

typedef enum Conformance {
    CONFORM_GNU,
    CONFORM_POSIX,  /* POSIXLY_CORRECT: POSIX decides where GNU contradicts it */
    CONFORM_STRICT, /* --posix: and the extensions are off */
} Conformance;

typedef struct ScriptSyntax {
    bool extended;  /* -E */
    bool sandbox;   /* refuse the commands that open files or run programs */
    bool nul_lines; /* -z */
    bool debug;
    Conformance conformance;
} ScriptSyntax;

/* The result borrows nothing from `source`. Free it even if it holds an error. */
Script script_parse(Text source, ScriptSyntax syntax);
void script_free(Script *script);
