/*
 * The Gregorian calendar, without zones or leap seconds. glibc's gmtime_r() and timegm() will not
 * do: they open the file that TZ names, wait if it is a pipe, and count its leap seconds.
 */
#pragma once

#include <time.h>

#include "libcommon/base/base.h"

enum { HOUR_SECONDS = 3600, DAY_SECONDS = 24 * HOUR_SECONDS };

/* Rounds down, whatever the sign. */
static inline int64_t floor_divide(int64_t dividend, int64_t divisor)
{
    return (dividend - (dividend < 0 ? divisor - 1 : 0)) / divisor;
}

/* Days since the start of 1970. The year and month are as in a struct tm, but may overflow. */
int64_t day_number(int64_t year, int64_t month, int64_t day);

/* Sunday is 0. */
int weekday_of(int64_t days);

/* Any part may lie outside its usual range. */
int64_t utc_seconds(const struct tm *parts);

/* Returns false if the year does not fit. */
bool utc_parts(int64_t seconds, struct tm *parts);
