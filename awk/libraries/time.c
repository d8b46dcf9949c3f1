/* gettimeofday(), sleep() and strptime(). */
#include <errno.h>

#include "awk/builtins/utc.h"
#include "awk/builtins/zone.h"
#include "awk/libraries/dates.h"
#include "awk/libraries/libraries.h"

static Value time_of_day(const Call *call)
{
    (void)call;
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    return number_value((double)now.tv_sec + (double)now.tv_nsec / 1e9);
}

static Value sleep_for(const Call *call)
{
    double seconds = number_argument(call, 0);
    if (!(seconds >= 0)) {
        set_errno_text(&call->rt->streams.settings, EINVAL, "sleep: argument is negative");
        return number_value(-1);
    }
    struct timespec left = {.tv_sec = INT32_MAX};
    if (seconds < INT32_MAX)
        left = (struct timespec){(time_t)seconds, (long)((seconds - truncated(seconds)) * 1e9)};
    return system_result(call, nanosleep(&left, NULL) == 0);
}

static Value parse_time(const Call *call)
{
    Str *text = str_argument(call, 0), *format = str_argument(call, 1);
    Date date;
    bool parsed = date_parse(&date, str_text(text), str_text(format));
    str_release(text);
    str_release(format);
    if (!parsed)
        return number_value(-1);
    return number_value((double)(date.has_offset ? utc_seconds(&date.parts) - date.offset
                                                 : zone_seconds(call->rt, &date.parts)));
}

const Builtin time_functions[] = {
    ADDED(time_of_day, "gettimeofday", 0, ""),
    ADDED(sleep_for, "sleep", 1, "s"),
    ADDED(parse_time, "strptime", 2, "ss"),
    {0},
};
