/* Local time, in the zone that TZ names. */
#pragma once

#include "awk/builtins/calendar.h"
#include "awk/runtime/runtime.h"

/* These use the scratch buffer. */

/* Fills in the parts from the seconds, as localtime_r() does. Returns false if they do not fit. */
bool zone_parts(Runtime *rt, Moment *moment);

/*
 * As mktime(). A time that the clocks skipped moves forwards. One that they showed twice is, as
 * with glibc, taken with the offset of the call before if that fits, which suits reading a log.
 */
int64_t zone_seconds(Runtime *rt, const struct tm *parts);
