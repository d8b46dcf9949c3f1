/* systime(), mktime() and strftime(). */
#include <limits.h>
#include <time.h>

#include "awk/builtins/builtins.h"
#include "libcommon/ascii.h"

Value builtin_systime(const Call *call)
{
    (void)call;
    return number_value((double)time(NULL));
}

/* A program chooses its time zone by assigning to ENVIRON["TZ"]. */
static void follow_time_zone(Runtime *rt)
{
    if (ENABLE_AWK_ENVIRON && rt->uses[VAR_ENVIRON] && !rt->options.sandbox) {
        Value *element = array_find_named(array_of(rt->variables[VAR_ENVIRON]), "TZ");
        Buf *zone = begin_result(rt);
        if (element)
            buf_add_value(rt, zone, element, AS_CONVFMT);
        const char *current = getenv("TZ");
        if (!element)
            unsetenv("TZ");
        else if ((!current || strcmp(current, buf_string(zone)) != 0) &&
                 setenv("TZ", buf_string(zone), true) != 0)
            out_of_memory();
    }
    tzset();
}

static bool wants_utc(const Call *call, size_t i)
{
    return has_argument(call, i) && to_truth(call->rt, argument(call->arguments, i));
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
    follow_time_zone(call->rt);
    return number_value((double)(wants_utc(call, 1) ? timegm(&when) : mktime(&when)));
}

typedef struct Moment {
    time_t seconds;
    struct tm parts;
    bool utc;
} Moment;

/* What follows a percent sign: GNU's flags and width, then a letter. */
typedef struct Directive {
    char pad; /* one of "-_0", or 0 for the letter's own way */
    bool upper;
    size_t width;
    char letter;
} Directive;

static size_t read_directive(Text text, Directive *directive)
{
    size_t at = 1;
    for (; at < text.len && text.data[at] && strchr("-_0^#", text.data[at]); at++) {
        if (text.data[at] == '^' || text.data[at] == '#')
            directive->upper = true;
        else
            directive->pad = text.data[at];
    }
    for (; at < text.len && is_digit(text.data[at]); at++)
        directive->width = min_size(directive->width, 999) * 10 + digit_value(text.data[at]);
    at += at < text.len && (text.data[at] == 'E' || text.data[at] == 'O');
    if (at < text.len)
        directive->letter = text.data[at++];
    return at;
}

/* libc gets only the bare letters of POSIX, which musl and glibc treat alike. */
static bool add_plain_directive(Buf *out, char letter, const Moment *moment)
{
    enum { ROOM = 100 };
    const struct tm *parts = &moment->parts;
    if (letter == 's') {
        buf_printf(out, "%lld", (long long)moment->seconds);
    } else if (letter == 'Y') {
        buf_printf(out, "%lld", parts->tm_year + 1900LL);
    } else if (letter == 'k' || letter == 'l') {
        buf_printf(out, "%2d", letter == 'k' ? parts->tm_hour : (parts->tm_hour + 11) % 12 + 1);
    } else if (letter == 'P') {
        buf_add(out, text_of(parts->tm_hour < 12 ? "am" : "pm"));
    } else if (letter == 'Z' && moment->utc) {
        buf_add(out, text_of("GMT"));
    } else if (letter && strchr("aAbBcCdDeFgGhHIjmMnprRStTuUVwWxXyzZ%", letter)) {
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wformat-nonliteral"
        out->len += strftime(buf_reserve(out, ROOM), ROOM, (char[]){'%', letter, '\0'}, parts);
#pragma GCC diagnostic pop
    } else {
        return false;
    }
    return true;
}

static void add_padded(Buf *out, Text plain, const Directive *directive)
{
    bool numeric = strchr("CdegGHIjklmMsSuUVwWyY", directive->letter);
    bool zeros = directive->pad ? directive->pad == '0' : numeric && plain.data[0] != ' ';
    size_t width = max_size(directive->width, directive->pad == '-' ? 0 : plain.len);
    while (numeric && plain.len > 1 && (plain.data[0] == '0' || plain.data[0] == ' '))
        plain = text_from(plain, 1);
    buf_add_repeated(out, zeros ? '0' : ' ', width - min_size(width, plain.len));
    (directive->upper ? buf_add_upper : buf_add)(out, plain);
}

static void add_time(Buf *out, Buf *plain, Text format, const Moment *moment)
{
    while (format.len) {
        Directive directive = {0};
        size_t used = format.data[0] == '%' ? read_directive(format, &directive) : 1;
        plain->len = 0;
        if (add_plain_directive(plain, directive.letter, moment))
            add_padded(out, buf_text(plain), &directive);
        else
            buf_add(out, (Text){format.data, used});
        format = text_from(format, used);
    }
}

static Str *time_format(const Call *call)
{
    Runtime *rt = call->rt;
    if (has_argument(call, 0))
        return str_argument(call, 0);
    Value *chosen = array_find_named(array_of(rt->variables[VAR_PROCINFO]), "strftime");
    return chosen ? to_str(rt, chosen) : str_new(text_of(DEFAULT_TIME_FORMAT));
}

Value builtin_strftime(const Call *call)
{
    Runtime *rt = call->rt;
    const double latest = sizeof(time_t) < 8 ? 0x1p31 : 0x1p62;
    double seconds = has_argument(call, 1) ? number_argument(call, 1) : (double)time(NULL);
    bool fits = fabs(seconds) < latest;
    Moment moment = {.seconds = fits ? (time_t)seconds : 0, .utc = wants_utc(call, 2)};
    Str *format = time_format(call);
    follow_time_zone(rt);

    Buf *result = begin_result(rt);
    if (fits && (moment.utc ? gmtime_r : localtime_r)(&moment.seconds, &moment.parts))
        add_time(result, &rt->digits, str_text(format), &moment);
    str_release(format);
    return finish_result(result);
}
