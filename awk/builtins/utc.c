/* Years here start in March, so that a leap day comes last and five months always have 153 days. */
#include "awk/builtins/utc.h"

#include <limits.h>

COMPILE_FOR_SPEED;

enum { MARCH = 2, DAYS_BEFORE_1970 = 719468, DAYS_IN_400_YEARS = 146097 };

static NOINLINE int64_t start_of_year(int64_t year)
{
    int64_t leap_days = floor_divide(year, 4) - floor_divide(year, 100) + floor_divide(year, 400);
    return 365 * year + leap_days - DAYS_BEFORE_1970;
}

static unsigned days_before_month(unsigned month)
{
    return (153 * month + 2) / 5;
}

NOINLINE int64_t day_number(int64_t year, int64_t month, int64_t day)
{
    int64_t months = (year + 1900) * 12 + month - MARCH, years = floor_divide(months, 12);
    return start_of_year(years) + days_before_month((unsigned)(months - 12 * years)) + day - 1;
}

int weekday_of(int64_t days)
{
    enum { THURSDAY = 4 };
    return (int)(days % 7 + 7 + THURSDAY) % 7;
}

int64_t utc_seconds(const struct tm *parts)
{
    int64_t days = day_number(parts->tm_year, parts->tm_mon, parts->tm_mday);
    return ((days * 24 + parts->tm_hour) * 60 + parts->tm_min) * 60 + parts->tm_sec;
}

bool utc_parts(int64_t seconds, struct tm *parts)
{
    int64_t days = floor_divide(seconds, DAY_SECONDS);
    int64_t year = floor_divide((days + DAYS_BEFORE_1970) * 400, DAYS_IN_400_YEARS);
    year += start_of_year(year + 1) <= days; /* the average length can only fall short */
    unsigned day = (unsigned)(days - start_of_year(year)), month = (5 * day + 2) / 153;
    unsigned clock = (unsigned)(seconds - days * DAY_SECONDS);
    year += (month + MARCH >= 12) - 1900;
    if (year < INT_MIN || year > INT_MAX)
        return false;
    *parts = (struct tm){
        .tm_year = (int)year,
        .tm_mon = (int)((month + MARCH) % 12),
        .tm_mday = (int)(day - days_before_month(month) + 1),
        .tm_yday = (int)(days - day_number(year, 0, 1)),
        .tm_wday = weekday_of(days),
        .tm_hour = (int)(clock / HOUR_SECONDS),
        .tm_min = (int)(clock / 60 % 60),
        .tm_sec = (int)(clock % 60),
    };
    return true;
}
