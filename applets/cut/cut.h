/* What cut's options ask for, and its two ways through a file. */
#pragma once

#include "applets/cut/list.h"
#include "libcommon/io/reader.h"
#include "libcommon/regex/regex.h"

/* -F takes a regex only in a build that has the engine anyway, which is many times cut's size. */
enum { CUT_HAS_REGEX = ENABLE_AWK || ENABLE_GREP || ENABLE_SED };

typedef struct Cut {
    int unit; /* the option that gave the list: 'b', 'c', 'f' or 'F' */
    List list;
    bool whole_characters, only_delimited;
    bool as_listed; /* -D */
    Text delimiter, joiner;
    Regex *separator; /* for -F; NULL for runs of white space */
    char terminator;
} Cut;

/* In one pass over each line, whatever its length. The list is sorted, and the unit is not 'F'. */
void cut_in_order(const Cut *cut, Reader *reader);

/* For -D and -F, which hold a line and pick from it. */
void cut_by_picking(const Cut *cut, Reader *reader);
