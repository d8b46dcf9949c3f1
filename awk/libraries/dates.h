/* strptime() in the C locale, with GNU's letters, several of which musl's lacks. */
#pragma once

#include <time.h>

#include "libcommon/base/base.h"

typedef struct Date {
    struct tm parts; /* those not given are from the start of 1900 */
    bool has_offset; /* if not, the time is local */
    int64_t offset;  /* seconds ahead of UTC */
} Date;

/* Returns false unless `text` starts with what `format` describes. */
bool date_parse(Date *date, Text text, Text format);
