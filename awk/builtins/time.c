/* systime(), mktime() and strftime(). */
#include <limits.h>

#include "awk/builtins/builtins.h"
#include "awk/builtins/utc.h"
#include "awk/builtins/zone.h"
#include "awk/runtime/environment.h"
#include "libcommon/text/take.h"

Value builtin_systime(const Call *call)
{
    (void)call;
    return number_value((double)time(NULL));
}

static bool wants_utc(const Call *call, size_t i)
{
    return has_argument(call, i) && to_truth(&call->rt->conv, argument(call->arguments, i));
}

/* Reads up to `most` integers, and returns how many there were. */
static size_t read_integers(Text text, int *integers, size_t most)
{
    enum { LARGEST = INT_MAX - 1900 };
    size_t count = 0;
    for (; count < most && skip_spaces(&text); count++) {
        bool negative = !take_byte(&text, '+') && take_byte(&text, '-');
        int64_t number = take_digits(&text, LONGEST_DIGITS);
        if (number < 0 || number > LARGEST)
            break;
        integers[count] = (int)(negative ? -number : number);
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
    int64_t seconds = wants_utc(call, 1) ? utc_seconds(&when) : zone_seconds(call->rt, &when);
    return number_value(utc_parts(seconds, &when) ? (double)seconds : -1);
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
    double seconds = has_argument(call, 1) ? number_argument(call, 1) : (double)time(NULL);
    bool fits = fabs(seconds) < 0x1p62;
    Moment moment = {.seconds = fits ? (int64_t)seconds : 0};
    bool utc = wants_utc(call, 2);
    Str *format = time_format(call);
    fits = fits && (utc ? utc_parts(moment.seconds, &moment.parts) : zone_parts(rt, &moment));
    if (utc) /* glibc's name for it, which is what scripts have seen */
        moment.parts.tm_zone = "GMT";

    Buf *result = begin_result(rt);
    if (fits)
        buf_add_time(result, str_text(format), &moment);
    str_release(format);
    return finish_result(result);
}
