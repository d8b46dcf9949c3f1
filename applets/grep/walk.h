/* From operands to searches: folders, filters, and what is said about each file. */
#pragma once

#include <sys/stat.h>

#include "applets/grep/filter.h"
#include "applets/grep/search.h"

/* In the order of the names that -d and -D take. */
typedef enum Action { ACTION_READ, ACTION_SKIP, ACTION_RECURSE, ACTION_DEFAULT } Action;

typedef struct Walk {
    Query query;
    Filter files, folders;
    Action on_folder;
    Action on_device; /* by default, only those named as operands are read */
    bool follow_links;
    bool names_chosen; /* by -H or -h */
    bool silent;       /* about files that cannot be read */
    const char *label; /* of standard input */

    bool selected, failed; /* in any file */

    Buf path;
    struct stat output;
} Walk;

/* `operands` ends in NULL. */
void walk_operands(Walk *walk, char *const *operands);
