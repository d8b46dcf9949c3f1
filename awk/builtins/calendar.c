#include "awk/builtins/calendar.h"

#include "awk/builtins/utc.h"
#include "libcommon/base/ascii.h"
#include "libcommon/number/digits.h"

COMPILE_FOR_SPEED;

const char day_names[] = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday ";
const char month_names[] = "January February March April May June July August September October "
                           "November December ";

/* What follows a percent sign: flags and a width, then a letter. */
typedef struct Directive {
    char pad;               /* one of "-_0", or 0 for the letter's own way */
    bool upper, other_case; /* ^ and # */
    int width;
    char letter;
} Directive;

/* A number, and how it is padded unless the directive says otherwise. */
typedef struct Figure {
    long long number;
    int width;
    char pad;
} Figure;

static bool is_flag(char byte)
{
    return byte == '-' || byte == '_' || byte == '0' || byte == '^' || byte == '#';
}

static size_t read_directive(Text text, Directive *directive)
{
    enum { WIDEST = 9999 };
    size_t at = 1;
    for (; at < text.len && is_flag(text.data[at]); at++) {
        if (text.data[at] == '^')
            directive->upper = true;
        else if (text.data[at] == '#')
            directive->other_case = true;
        else
            directive->pad = text.data[at];
    }
    for (; at < text.len && is_digit(text.data[at]) && directive->width < WIDEST; at++)
        directive->width = directive->width * 10 + (text.data[at] - '0');
    at += at < text.len && (text.data[at] == 'E' || text.data[at] == 'O');
    if (at < text.len)
        directive->letter = text.data[at++];
    return at;
}

static int days_in(long long year)
{
    return 365 + (year % 4 == 0 && (year % 100 != 0 || year % 400 == 0));
}

/* ISO 8601: a week starts on Monday, and belongs to the year that holds its Thursday. */
static Figure iso_figure(char letter, const struct tm *parts)
{
    long long year = parts->tm_year + 1900LL;
    int thursday = parts->tm_yday - (parts->tm_wday + 6) % 7 + 3;
    if (thursday < 0)
        thursday += days_in(--year);
    else if (thursday >= days_in(year))
        thursday -= days_in(year++);
    if (letter == 'G')
        return (Figure){year, 1, '0'};
    return (Figure){letter == 'g' ? (year % 100 + 100) % 100 : thursday / 7 + 1, 2, '0'};
}

/* The width is 0 if the letter stands for no number. */
static Figure figure_for(char letter, const Moment *moment)
{
    const struct tm *parts = &moment->parts;
    long long year = parts->tm_year + 1900LL;
    int weekday = parts->tm_wday, since_monday = (weekday + 6) % 7;
    switch (letter) {
    case 'C':
        return (Figure){floor_divide(year, 100), 2, '0'};
    case 'd':
    case 'e':
        return (Figure){parts->tm_mday, 2, letter == 'd' ? '0' : '_'};
    case 'G':
    case 'g':
    case 'V':
        return iso_figure(letter, parts);
    case 'H':
    case 'k':
        return (Figure){parts->tm_hour, 2, letter == 'H' ? '0' : '_'};
    case 'I':
    case 'l':
        return (Figure){(parts->tm_hour + 11) % 12 + 1, 2, letter == 'I' ? '0' : '_'};
    case 'j':
        return (Figure){parts->tm_yday + 1, 3, '0'};
    case 'M':
        return (Figure){parts->tm_min, 2, '0'};
    case 'm':
        return (Figure){parts->tm_mon + 1, 2, '0'};
    case 'S':
        return (Figure){parts->tm_sec, 2, '0'};
    case 's':
        return (Figure){moment->seconds, 1, '_'};
    case 'U':
    case 'W':
        return (Figure){(parts->tm_yday + 7 - (letter == 'U' ? weekday : since_monday)) / 7, 2,
                        '0'};
    case 'u':
    case 'w':
        return (Figure){letter == 'u' ? since_monday + 1 : weekday, 1, '0'};
    case 'Y':
        return (Figure){year, 1, '0'};
    case 'y':
        return (Figure){(year % 100 + 100) % 100, 2, '0'};
    default:
        return (Figure){0};
    }
}

static void add_figure(Buf *out, Figure figure, const Directive *directive)
{
    int pad = directive->pad ? directive->pad : figure.pad;
    int width = pad == '-' || directive->width > figure.width ? directive->width : figure.width;
    if (ENABLE_TUNED && pad == '0' && figure.number >= 0) {
        size_t count = max_size((size_t)width, digit_count((uint64_t)figure.number));
        put_digits(buf_reserve(out, count), count, (uint64_t)figure.number);
        out->len += count;
    } else {
        buf_printf(out, pad == '0' ? "%0*lld" : "%*lld", width, figure.number);
    }
}

Text word_in(const char *list, int index, bool abbreviated)
{
    for (; index; list++)
        index -= *list == ' ';
    return (Text){list, abbreviated ? 3 : scan_byte(text_of(list), ' ')};
}

/* Returns false if the letter stands for no word. */
static bool add_word(Buf *out, char letter, const Moment *moment)
{
    const struct tm *parts = &moment->parts;
    long minutes = (parts->tm_gmtoff < 0 ? -parts->tm_gmtoff : parts->tm_gmtoff) / 60;
    if (letter == 'A' || letter == 'a')
        buf_add(out, word_in(day_names, parts->tm_wday, letter == 'a'));
    else if (letter == 'B' || letter == 'b' || letter == 'h')
        buf_add(out, word_in(month_names, parts->tm_mon, letter != 'B'));
    else if (letter == 'p' || letter == 'P')
        buf_add(out, word_in(letter == 'p' ? "AM PM " : "am pm ", parts->tm_hour / 12, false));
    else if (letter == 'Z')
        buf_add(out, text_of(parts->tm_zone));
    else if (letter == 'z')
        buf_printf(out, "%c%02ld%02ld", parts->tm_gmtoff < 0 ? '-' : '+', minutes / 60,
                   minutes % 60);
    else if (letter == '%')
        buf_add_byte(out, '%');
    else
        return false;
    return true;
}

const char *shorthand_for(char letter)
{
    /* Each is a letter, then what it stands for. */
    static const char *const shorthands[] = {
        "c%a %b %e %T %Y", "D%m/%d/%y", "F%Y-%m-%d", "n\n", "R%H:%M",
        "r%I:%M:%S %p",    "T%H:%M:%S", "t\t",       "X%T", "x%D",
    };
    for (size_t i = 0; i < COUNT_OF(shorthands); i++)
        if (shorthands[i][0] == letter)
            return shorthands[i] + 1;
    return NULL;
}

/* Returns false if the letter is short for no format. */
static bool add_shorthand(Buf *out, char letter, const Moment *moment)
{
    const char *format = shorthand_for(letter);
    if (format)
        buf_add_time(out, text_of(format), moment);
    return format != NULL;
}

/* Applies the flags and width to what was added from `start` on. */
static void adjust_text(Buf *out, size_t start, const Directive *directive)
{
    size_t len = out->len - start, width = (size_t)directive->width;
    char letter = directive->letter;
    bool lower = letter == 'P' || (directive->other_case && (letter == 'p' || letter == 'Z'));
    bool changes = directive->upper || (directive->other_case && !shorthand_for(letter));
    for (size_t i = start; changes && i < out->len; i++)
        out->data[i] = (char)(lower ? to_lower(out->data[i]) : to_upper(out->data[i]));
    if (width <= len)
        return;
    buf_add_repeated(out, ' ', width - len);
    memmove(out->data + out->len - len, out->data + start, len);
    memset(out->data + start, directive->pad == '0' ? '0' : ' ', width - len);
}

/* `format` starts with a percent sign. Returns how much of it was used. */
static size_t add_directive(Buf *out, Text format, const Moment *moment)
{
    Directive directive = {0};
    size_t used = read_directive(format, &directive), start = out->len;
    char letter = directive.letter;
    Figure figure = figure_for(letter, moment);
    if (figure.width)
        add_figure(out, figure, &directive);
    else if (add_word(out, letter, moment) || add_shorthand(out, letter, moment))
        adjust_text(out, start, &directive);
    else
        buf_add(out, (Text){format.data, used});
    return used;
}

void buf_add_time(Buf *out, Text format, const Moment *moment)
{
    for (size_t at = 0; at < format.len;) {
        if (format.data[at] == '%')
            at += add_directive(out, text_from(format, at), moment);
        else
            buf_add_byte(out, format.data[at++]);
    }
}
