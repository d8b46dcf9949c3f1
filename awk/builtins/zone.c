#include "awk/builtins/zone.h"

#include "awk/builtins/builtins.h"
#include "libcommon/base/ascii.h"

typedef struct Offset {
    long seconds;     /* ahead of UTC */
    const char *name; /* libc's, which lasts until TZ changes */
} Offset;

/*
 * Tuned builds remember periods of six days. No zone has changed its clocks and changed them back
 * that soon, so a period whose two ends agree has one offset throughout.
 */
enum { PERIOD_BITS = 19, PERIOD_COUNT = 512 };

typedef struct Period {
    time_t start;
    bool is_known, is_even;
    Offset offset;
} Period;

static void set_zone(const char *zone)
{
    if (setenv("TZ", zone, true) != 0)
        out_of_memory();
}

/* A program chooses its time zone by assigning to ENVIRON["TZ"]. */
static void follow_environ(Runtime *rt)
{
    if (!ENABLE_AWK_ENVIRON || !rt->environment || rt->options.sandbox)
        return;
    Value *element = array_find_named(rt->environment, "TZ");
    Buf *zone = begin_result(rt);
    if (element)
        buf_add_value(&rt->conv, zone, element, AS_CONVFMT);
    const char *current = getenv("TZ");
    if (element ? current && !strcmp(current, buf_string(zone)) : !current)
        return;
    if (element)
        set_zone(buf_string(zone));
    else
        unsetenv("TZ");
    free(rt->zone_periods);
    rt->zone_periods = NULL;
}

/* As EST5EDT does. */
static bool lacks_summer_dates(const char *zone)
{
    const char *offset = strpbrk(zone, "0123456789");
    return offset && !strpbrk(zone, ",/<") && zone[0] != ':' &&
           is_alpha(offset[strspn(offset, "0123456789:")]);
}

/*
 * Given no dates, musl keeps summer time all year and glibc takes those of the United States.
 * Returns what leave_zone() must put back for commands to see, or NULL.
 */
static char *enter_zone(Runtime *rt)
{
    const char *zone = getenv("TZ");
    char *original = zone && lacks_summer_dates(zone) ? xstrndup(zone, strlen(zone)) : NULL;
    if (original) {
        Buf *dated = begin_result(rt);
        buf_printf(dated, "%s,M3.2.0,M11.1.0", original);
        set_zone(buf_string(dated));
    }
    tzset();
    return original;
}

static void leave_zone(char *original)
{
    if (original)
        set_zone(original);
    free(original);
}

static Offset ask_libc(Runtime *rt, time_t when)
{
    struct tm parts;
    char *zone = enter_zone(rt);
    bool fits = localtime_r(&when, &parts);
    leave_zone(zone);
    return fits ? (Offset){parts.tm_gmtoff, parts.tm_zone} : (Offset){0, ""};
}

static Offset offset_at(Runtime *rt, time_t when)
{
    if (!ENABLE_TUNED)
        return ask_libc(rt, when);
    if (!rt->zone_periods)
        rt->zone_periods = xcalloc(PERIOD_COUNT, sizeof(Period));
    const time_t within = (1 << PERIOD_BITS) - 1, start = when & ~within;
    Period *period = &rt->zone_periods[((uint64_t)when >> PERIOD_BITS) % PERIOD_COUNT];
    if (!period->is_known || period->start != start) {
        Offset first = ask_libc(rt, start), last = ask_libc(rt, start + within);
        *period = (Period){start, true,
                           first.seconds == last.seconds && !strcmp(first.name, last.name), first};
    }
    return period->is_even ? period->offset : ask_libc(rt, when);
}

bool zone_parts(Runtime *rt, Moment *moment)
{
    follow_environ(rt);
    Offset offset = offset_at(rt, moment->seconds);
    if (!gmtime_r(&(time_t){moment->seconds + offset.seconds}, &moment->parts))
        return false;
    moment->parts.tm_gmtoff = offset.seconds;
    moment->parts.tm_zone = offset.name;
    return true;
}

/* Guesses settle within three steps, except in a skipped hour, where they take turns. */
static long offset_of_local(Runtime *rt, time_t local)
{
    enum { MOST_STEPS = 3 };
    long guess = rt->zone_guess;
    for (int step = 1;; step++) {
        long found = offset_at(rt, local - guess).seconds;
        if (found == guess || step == MOST_STEPS)
            return rt->zone_guess = found < guess ? found : guess;
        guess = found;
    }
}

time_t zone_seconds(Runtime *rt, struct tm *parts)
{
    follow_environ(rt);
    if (parts->tm_isdst >= 0) { /* the program has said which offset it means */
        char *zone = enter_zone(rt);
        time_t seconds = mktime(parts);
        leave_zone(zone);
        return seconds;
    }
    parts->tm_wday = -1; /* stays if the year is out of range */
    time_t local = timegm(parts);
    return parts->tm_wday < 0 ? -1 : local - offset_of_local(rt, local);
}
