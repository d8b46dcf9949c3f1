#include "awk/builtins/tzdata.h"

#include <string.h>

#include "awk/builtins/utc.h"
#include "libcommon/text/take.h"

/* Rules, such as CET-1CEST,M3.5.0,M10.5.0/3. */

/* Three letters or more, or anything between < and >. */
static bool take_name(Text *rule, Season *season)
{
    bool quoted = take_byte(rule, '<');
    size_t len = 0;
    for (; rule->len && (quoted ? *rule->data != '>' : is_alpha(*rule->data));
         *rule = text_from(*rule, 1))
        if (len + 1 < sizeof season->name)
            season->name[len++] = *rule->data;
    take_byte(rule, '>');
    season->name[len < 3 ? 0 : len] = '\0';
    return len >= 3;
}

/* [+-]h[:m[:s]], as seconds. */
static int32_t take_time(Text *rule, int32_t otherwise)
{
    int sign = !take_byte(rule, '+') && take_byte(rule, '-') ? -1 : 1;
    int64_t seconds = take_digits(rule, 3) * HOUR_SECONDS;
    if (seconds < 0)
        return otherwise;
    for (int unit = 60; unit && take_byte(rule, ':'); unit /= 60)
        seconds += take_digits(rule, 2) * unit;
    return sign * (int32_t)seconds;
}

static void take_start(Text *rule, Season *season)
{
    season->form = (char)(take_byte(rule, 'M') ? 'M' : take_byte(rule, 'J') ? 'J' : 0);
    if (season->form == 'M') {
        season->month = (int)take_digits(rule, 2);
        take_byte(rule, '.');
        season->week = (int)take_digits(rule, 1);
        take_byte(rule, '.');
    }
    season->day = (int)take_digits(rule, 3);
    take_byte(rule, '/');
    season->time = take_time(rule, 2 * HOUR_SECONDS);
}

void zone_read_rule(Zone *zone, Text rule)
{
    if (!take_name(&rule, &zone->winter))
        return;
    int32_t behind = take_time(&rule, 0);
    zone->winter.offset = -behind;
    if (!take_name(&rule, &zone->summer))
        return;
    zone->summer.offset = -take_time(&rule, behind - HOUR_SECONDS);
    if (!take_byte(&rule, ',')) /* the dates of the United States, as glibc has it */
        rule = text_of("M3.2.0,M11.1.0");
    take_start(&rule, &zone->summer);
    take_byte(&rule, ',');
    take_start(&rule, &zone->winter);
}

static int64_t first_day(const Season *season, int year)
{
    if (season->form == 'J') /* from 1, and never 29 February */
        return season->day < 60 ? day_number(year, 0, season->day)
                                : day_number(year, 2, season->day - 59);
    if (season->form != 'M')
        return day_number(year, 0, season->day + 1);
    /* The fifth week is the last seven days. */
    int64_t week = season->week < 5 ? day_number(year, season->month - 1, 7 * season->week - 6)
                                    : day_number(year, season->month, -6);
    return week + (season->day - weekday_of(week) + 7) % 7;
}

/* By the clock of the season before. */
static int64_t start_in_year(const Season *season, int year)
{
    return first_day(season, year) * DAY_SECONDS + season->time;
}

static bool is_summer(const Zone *zone, int64_t when)
{
    struct tm date;
    if (!*zone->summer.name || !utc_parts(when + zone->winter.offset, &date))
        return false;
    int64_t start = start_in_year(&zone->summer, date.tm_year) - zone->winter.offset;
    int64_t end = start_in_year(&zone->winter, date.tm_year) - zone->summer.offset;
    return start <= end ? start <= when && when < end : start <= when || when < end;
}

static Offset offset_by_rule(const Zone *zone, int64_t when)
{
    bool summer = is_summer(zone, when);
    const Season *season = summer ? &zone->summer : &zone->winter;
    return (Offset){season->offset, summer, *season->name ? season->name : "UTC"};
}

/* Files. */

enum { COUNTS_AT = 20, HEADER_SIZE = 44, TYPE_SIZE = 6, SUMMER_AT = 4, NAME_AT = 5 };

/* Signed, with the high byte first. */
static int64_t integer_at(const char *bytes, size_t size)
{
    int64_t integer = (int64_t)(signed char)bytes[0];
    for (size_t i = 1; i < size; i++)
        integer = integer * 256 + (unsigned char)bytes[i];
    return integer;
}

static bool indexes_are_below(const char *first, size_t count, size_t step, size_t limit)
{
    for (size_t i = 0; i < count; i++)
        if ((unsigned char)first[i * step] >= limit)
            return false;
    return true;
}

/* A header, and the tables that it counts. */
static bool take_tables(Text *file, Zone *zone)
{
    enum { UTC_FLAGS, STANDARD_FLAGS, LEAPS, CHANGES, TYPES, NAME_BYTES, COUNTS };
    if (file->len < HEADER_SIZE || !text_starts_with(*file, text_of("TZif")))
        return false;
    const uint8_t sizes[COUNTS] = {
        1, 1, (uint8_t)(zone->time_size + 4), (uint8_t)(zone->time_size + 1), TYPE_SIZE, 1};
    size_t counts[COUNTS];
    uint64_t size = HEADER_SIZE;
    for (size_t i = 0; i < COUNTS; i++) {
        counts[i] = (uint32_t)integer_at(file->data + COUNTS_AT + 4 * i, 4);
        size += (uint64_t)counts[i] * sizes[i];
    }
    if (size > file->len || !counts[TYPES])
        return false;

    zone->changes = counts[CHANGES];
    zone->change_times = file->data + HEADER_SIZE;
    zone->change_types = zone->change_times + zone->changes * zone->time_size;
    zone->types = zone->change_types + zone->changes;
    zone->names = zone->types + counts[TYPES] * TYPE_SIZE;
    *file = text_from(*file, (size_t)size);
    return indexes_are_below(zone->change_types, zone->changes, 1, counts[TYPES]) &&
           indexes_are_below(zone->types + NAME_AT, counts[TYPES], TYPE_SIZE, counts[NAME_BYTES]) &&
           !zone->names[counts[NAME_BYTES] - 1];
}

/* Since version 2, the tables come again with wider times, and then a rule between newlines. */
bool zone_read_file(Zone *zone, Text file)
{
    Zone found = {.time_size = 4};
    if (!take_tables(&file, &found))
        return false;
    if (file.len) {
        found.time_size = 8;
        if (!take_tables(&file, &found) || !take_byte(&file, '\n'))
            return false;
        zone_read_rule(&found, file);
    }
    *zone = found;
    return true;
}

Offset zone_offset(const Zone *zone, int64_t when)
{
    size_t past = 0; /* how many changes */
    for (size_t end = zone->changes; past < end;) {
        size_t middle = (past + end) / 2;
        if (integer_at(zone->change_times + middle * zone->time_size, zone->time_size) <= when)
            past = middle + 1;
        else
            end = middle;
    }
    if (!zone->types || (past == zone->changes && *zone->winter.name))
        return offset_by_rule(zone, when);
    size_t index = past ? (unsigned char)zone->change_types[past - 1] : 0;
    const char *type = zone->types + index * TYPE_SIZE;
    return (Offset){integer_at(type, 4), type[SUMMER_AT],
                    zone->names + (unsigned char)type[NAME_AT]};
}
