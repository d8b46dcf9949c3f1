/* The text of a program, which may come from several files, and places in it. */
#pragma once

#include "libcommon/text/buf.h"

/* A byte of the program: an offset into Sources.text. */
typedef size_t Place;

typedef struct Source {
    char *name; /* the path as given, or "cmdline" */
    Span span;
    uint64_t device, inode; /* what tells one file from another; 0 if this is no file */
} Source;

/* Start from {0}. */
typedef struct Sources {
    Buf text; /* every source, less its byte-order mark and ending in a newline */
    Source *list;
    size_t count, capacity;
    /*
     * If set, is offered each path that cannot be read. To supply the text, it appends that and
     * returns a number other than 0, which tells it from the other texts that it has.
     */
    unsigned (*stand_in)(const char *path, Buf *text);
    bool warned_of_escape[ENABLE_AWK_GNU ? 128 : 1];
} Sources;

void sources_add_text(Sources *sources, Text text);

/*
 * Dies if the file cannot be read. With CONFIG_AWK_GNU, it searches AWKPATH for `path` and then for
 * `path`.awk, and skips a file added `once`, as by @include and -i, if it is already there.
 */
void sources_add_file(Sources *sources, const char *path, bool once);

/* The same, but returns false with errno set if the file cannot be read. */
bool sources_try_file(Sources *sources, const char *path, bool once);

/* `path`, less any .awk at its end and any folder where gawk installs its libraries. */
Text library_name(const char *path);

static inline bool names_in_place(const char *path)
{
    return text_equal(library_name(path), text_of("inplace"));
}

/* Forgets all but the first `count` sources. */
void sources_truncate(Sources *sources, size_t count);

void sources_free(Sources *sources);

/* awk::name is just name. */
static inline Text without_default_namespace(Text name)
{
    Text prefix = text_of("awk::");
    return ENABLE_AWK_GNU && text_starts_with(name, prefix) ? text_from(name, prefix.len) : name;
}

const Source *source_at(const Sources *sources, Place place);

typedef struct Location {
    const char *name;
    size_t line, column; /* from 1 */
} Location;

Location sources_locate(const Sources *sources, Place place);

/* "file:line:column: message", the line and a caret; then fail(). */
COLD PRINTF_LIKE(3, 4) _Noreturn void source_error(const Sources *sources, Place place,
                                                   const char *format, ...);

/* "file:line: warning: message". */
COLD PRINTF_LIKE(3, 4) void source_warning(const Sources *sources, Place place, const char *format,
                                           ...);

/* Refuses `what` because the build lacks `flag`, such as "AWK_PIPES". */
COLD _Noreturn void source_trimmed(const Sources *sources, Place place, const char *what,
                                   const char *flag);
