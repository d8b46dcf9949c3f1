/* systime(), mktime() and strftime(). */
#include <limits.h>

#include "awk/builtins/builtins.h"
#include "awk/builtins/calendar.h"
#include "awk/runtime/environment.h"
#include "libcommon/base/ascii.h"

Value builtin_systime(const Call *call)
{
    (void)call;
    return number_value((double)time(NULL));
}

static void set_zone(const char *zone)
{
    if (setenv("TZ", zone, true) != 0)
        out_of_memory();
}

/* A program chooses its time zone by assigning to ENVIRON["TZ"]. */
static void follow_time_zone(Runtime *rt)
{
    if (ENABLE_AWK_ENVIRON && rt->environment && !rt->options.sandbox) {
        Value *element = array_find_named(rt->environment, "TZ");
        Buf *zone = begin_result(rt);
        if (element)
            buf_add_value(&rt->conv, zone, element, AS_CONVFMT);
        const char *current = getenv("TZ");
        if (!element)
            unsetenv("TZ");
        else if (!current || strcmp(current, buf_string(zone)) != 0)
            set_zone(buf_string(zone));
    }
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
 * Returns what leave_time_zone() must put back for commands to see, or NULL.
 */
static char *enter_time_zone(Runtime *rt)
{
    follow_time_zone(rt);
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

static void leave_time_zone(char *original)
{
    if (original)
        set_zone(original);
    free(original);
}

static bool wants_utc(const Call *call, size_t i)
{
    return has_argument(call, i) && to_truth(&call->rt->conv, argument(call->arguments, i));
}

/* Reads up to `most` integers, and returns how many there were. */
static size_t read_integers(Text text, int *integers, size_t most)
{
    size_t count = 0;
    for (size_t at = 0; count < most; count++) {
        while (at < text.len && is_space(text.data[at]))
            at++;
        size_t start = at;
        at += at < text.len && (text.data[at] == '-' || text.data[at] == '+');
        while (at < text.len && is_digit(text.data[at]))
            at++;
        double number;
        if (!number_parse(text_slice(text, (Span){start, at}), &number) ||
            fabs(number) > INT_MAX - 1900)
            break;
        integers[count] = (int)number;
    }
    return count;
}

Value builtin_mktime(const Call *call)
{
    enum { YEAR, MONTH, DAY, HOUR, MINUTE, SECOND, SUMMER_TIME, PARTS };
    int parts[PARTS] = {[SUMMER_TIME] = -1};
    Str *date = str_argument(call, 0);
    size_t count = read_integers(str_text(date), parts, PARTS);
    str_release(date);
    if (count <= SECOND)
        return number_value(-1);

    struct tm when = {
        .tm_year = parts[YEAR] - 1900,
        .tm_mon = parts[MONTH] - 1,
        .tm_mday = parts[DAY],
        .tm_hour = parts[HOUR],
        .tm_min = parts[MINUTE],
        .tm_sec = parts[SECOND],
        .tm_isdst = parts[SUMMER_TIME],
    };
    char *zone = enter_time_zone(call->rt);
    time_t seconds = wants_utc(call, 1) ? timegm(&when) : mktime(&when);
    leave_time_zone(zone);
    return number_value((double)seconds);
}

static Str *time_format(const Call *call)
{
    Runtime *rt = call->rt;
    if (has_argument(call, 0))
        return str_argument(call, 0);
    Value *chosen = setting_named(&rt->streams.settings, "strftime");
    return chosen ? to_str(&rt->conv, chosen) : str_new(text_of(DEFAULT_TIME_FORMAT));
}

Value builtin_strftime(const Call *call)
{
    Runtime *rt = call->rt;
    const double latest = sizeof(time_t) < 8 ? 0x1p31 : 0x1p62;
    double seconds = has_argument(call, 1) ? number_argument(call, 1) : (double)time(NULL);
    bool fits = fabs(seconds) < latest;
    Moment moment = {.seconds = fits ? (time_t)seconds : 0};
    bool utc = wants_utc(call, 2);
    Str *format = time_format(call);
    char *zone = enter_time_zone(rt);

    Buf *result = begin_result(rt);
    if (fits && (utc ? gmtime_r : localtime_r)(&moment.seconds, &moment.parts)) {
        if (utc) /* glibc's name for it, which is what scripts have seen */
            moment.parts.tm_zone = "GMT";
        buf_add_time(result, str_text(format), &moment);
    }
    leave_time_zone(zone);
    str_release(format);
    return finish_result(result);
}
