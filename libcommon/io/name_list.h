/*
 * The list that --files0-from names: file names, each ended by a NUL. It is read as it is needed,
 * so it may be of any length. A name that cannot be meant is reported, and the next gets its turn.
 */
#pragma once

#include "libcommon/io/reader.h"

typedef struct NameList {
    Reader reader;
    const char *path; /* borrowed; "-" is standard input */
    uint64_t count;   /* of the names read so far, bad ones too */
    bool strict;      /* set it to make a bad name fatal */
    bool failed;      /* a name, or the list itself, has been reported */
} NameList;

/* Dies if the list cannot be opened. */
NameList name_list_open(const char *path);

/* Returns the next name, which lasts until the next call. After the last, closes the list: NULL. */
char *name_list_next(NameList *list);
