/*
 * strftime() in the C locale, with GNU's flags and letters. libc's differs between musl and glibc,
 * and would bring all of stdio's formatting into a static link.
 */
#pragma once

#include <time.h>

#include "libcommon/text/buf.h"

typedef struct Moment {
    time_t seconds;
    struct tm parts; /* with tm_zone and tm_gmtoff */
} Moment;

void buf_add_time(Buf *out, Text format, const Moment *moment);
