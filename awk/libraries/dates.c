#include "awk/libraries/dates.h"

#include "awk/builtins/calendar.h"
#include "libcommon/base/ascii.h"
#include "libcommon/text/take.h"

typedef enum Part {
    CENTURY,
    SHORT_YEAR,
    YEAR,
    MONTH,
    DAY,
    DAY_OF_YEAR,
    HOUR,
    CLOCK_HOUR,
    AFTERNOON,
    MINUTE,
    SECOND,
    IGNORED, /* a week or a weekday, which must be there but decides nothing */
    PART_COUNT,
} Part;

typedef struct Scan {
    Text rest;
    Date *date;
    int parts[PART_COUNT];
    bool given[PART_COUNT];
    int64_t count; /* of seconds, from %s, which overrules the rest; or -1 */
} Scan;

typedef struct Figure {
    char letter;
    uint8_t part, least, digits;
    uint16_t most;
} Figure;

static const Figure figures[] = {
    {'C', CENTURY, 0, 2, 99},      {'y', SHORT_YEAR, 0, 2, 99}, {'Y', YEAR, 0, 4, 9999},
    {'m', MONTH, 1, 2, 12},        {'d', DAY, 1, 2, 31},        {'e', DAY, 1, 2, 31},
    {'j', DAY_OF_YEAR, 1, 3, 366}, {'H', HOUR, 0, 2, 23},       {'k', HOUR, 0, 2, 23},
    {'I', CLOCK_HOUR, 1, 2, 12},   {'l', CLOCK_HOUR, 1, 2, 12}, {'M', MINUTE, 0, 2, 59},
    {'S', SECOND, 0, 2, 61},       {'u', IGNORED, 1, 1, 7},     {'w', IGNORED, 0, 1, 6},
    {'U', IGNORED, 0, 2, 53},      {'W', IGNORED, 0, 2, 53},    {'V', IGNORED, 0, 2, 53},
    {'g', IGNORED, 0, 2, 99},      {'G', IGNORED, 0, 4, 9999},
};

/* In either case. */
static bool take_word(Text *text, Text word)
{
    for (size_t i = 0; i < word.len; i++)
        if (i == text->len || to_lower(text->data[i]) != to_lower(word.data[i]))
            return false;
    *text = text_from(*text, word.len);
    return true;
}

static bool set_part(Scan *scan, Part part, int value)
{
    scan->parts[part] = value;
    return scan->given[part] = true;
}

static bool read_figure(Scan *scan, const Figure *figure)
{
    skip_spaces(&scan->rest);
    int number = (int)take_digits(&scan->rest, figure->digits);
    return number >= figure->least && number <= figure->most &&
           set_part(scan, figure->part, number);
}

/* One of `count` names, whole or abbreviated. The first is number 1. */
static bool read_name(Scan *scan, Part part, const char *names, int count)
{
    for (int i = 0; i < count; i++)
        if (take_word(&scan->rest, word_in(names, i, false)) ||
            take_word(&scan->rest, word_in(names, i, true)))
            return set_part(scan, part, i + 1);
    return false;
}

static bool read_half_of_day(Scan *scan)
{
    bool afternoon = take_word(&scan->rest, text_of("pm"));
    return (afternoon || take_word(&scan->rest, text_of("am"))) &&
           set_part(scan, AFTERNOON, afternoon);
}

/* Z, +hh, +hhmm or +hh:mm. */
static bool read_offset(Scan *scan)
{
    Text *text = &scan->rest;
    skip_spaces(text);
    if (take_byte(text, 'Z'))
        return scan->date->has_offset = true;
    int sign = take_byte(text, '-') ? -1 : take_byte(text, '+');
    int64_t hours = take_digits(text, 2);
    take_byte(text, ':');
    int64_t minutes = take_digits(text, 2);
    scan->date->offset = sign * (hours * 60 + (minutes < 0 ? 0 : minutes)) * 60;
    return scan->date->has_offset = sign && hours >= 0 && minutes < 60;
}

/* Names such as IST mean too many things to be of use. */
static bool skip_zone_name(Text *text)
{
    skip_spaces(text);
    while (text->len && !is_space(text->data[0]))
        *text = text_from(*text, 1);
    return true;
}

static bool read_format(Scan *scan, Text format);

static bool read_directive(Scan *scan, char letter)
{
    for (size_t i = 0; i < COUNT_OF(figures); i++)
        if (figures[i].letter == letter)
            return read_figure(scan, &figures[i]);
    switch (letter) {
    case 'A':
    case 'a':
        return read_name(scan, IGNORED, day_names, 7);
    case 'B':
    case 'b':
    case 'h':
        return read_name(scan, MONTH, month_names, 12);
    case 'p':
    case 'P':
        return read_half_of_day(scan);
    case 's':
        scan->count = take_digits(&scan->rest, LONGEST_DIGITS);
        return scan->count >= 0;
    case 'z':
        return read_offset(scan);
    case 'Z':
        return skip_zone_name(&scan->rest);
    case '%':
        return take_byte(&scan->rest, '%');
    default:
        return shorthand_for(letter) && read_format(scan, text_of(shorthand_for(letter)));
    }
}

static bool read_format(Scan *scan, Text format)
{
    for (size_t at = 0; at < format.len; at++) {
        char byte = format.data[at];
        if (byte == '%') {
            while (++at < format.len && strchr("-_0^#EO", format.data[at]))
                continue;
            if (at == format.len || !read_directive(scan, format.data[at]))
                return false;
        } else if (is_space(byte)) {
            skip_spaces(&scan->rest);
        } else if (!take_byte(&scan->rest, byte)) {
            return false;
        }
    }
    return true;
}

/* POSIX puts 69 to 99 in the twentieth century. */
static int full_year(const Scan *scan)
{
    int year = scan->parts[SHORT_YEAR];
    if (scan->given[CENTURY])
        return scan->parts[CENTURY] * 100 + year;
    return scan->given[SHORT_YEAR] ? year + (year < 69 ? 2000 : 1900) : scan->parts[YEAR];
}

bool date_parse(Date *date, Text text, Text format)
{
    *date = (Date){0};
    Scan scan = {text, date, {[YEAR] = 1900, [MONTH] = 1, [DAY] = 1}, .count = -1};
    if (!read_format(&scan, format))
        return false;
    if (scan.count >= 0) {
        *date = (Date){{.tm_year = 70, .tm_mday = 1}, true, -scan.count};
        return true;
    }
    const int *parts = scan.parts;
    bool by_day_of_year = scan.given[DAY_OF_YEAR] && !scan.given[DAY];
    date->parts = (struct tm){
        .tm_year = full_year(&scan) - 1900,
        .tm_mon = by_day_of_year ? 0 : parts[MONTH] - 1,
        .tm_mday = parts[by_day_of_year ? DAY_OF_YEAR : DAY],
        .tm_hour =
            scan.given[CLOCK_HOUR] ? parts[CLOCK_HOUR] % 12 + 12 * parts[AFTERNOON] : parts[HOUR],
        .tm_min = parts[MINUTE],
        .tm_sec = parts[SECOND],
        .tm_isdst = -1,
    };
    return true;
}
