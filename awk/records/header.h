/* --header: the first record of each file names its columns. */
#pragma once

#include "awk/records/record.h"

typedef struct Header {
    struct Input *const *main_input; /* where to see which that is; NULL without --header */
    Array *columns;                  /* from a name to its number */
    Array *names;                    /* FIELDS, or NULL if the program never names it */
} Header;

/* Splits `line` as `record` would be. */
void header_take(const Header *header, const Record *record, Text line);
