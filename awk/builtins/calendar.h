/*
 * strftime() in the C locale, with GNU's flags and letters. libc's differs between musl and glibc,
 * and would bring all of stdio's formatting into a static link.
 */
#pragma once

#include <time.h>

#include "libcommon/text/buf.h"

typedef struct Moment {
    int64_t seconds;
    struct tm parts; /* with tm_zone and tm_gmtoff */
} Moment;

void buf_add_time(Buf *out, Text format, const Moment *moment);

/* Lists of words, each of which ends in a space. */
extern const char day_names[], month_names[];

Text word_in(const char *list, int index, bool abbreviated);

/* The format that a letter such as T is short for, or NULL. */
const char *shorthand_for(char letter);
