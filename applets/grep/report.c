#include "applets/grep/report.h"

#include <stdlib.h>

#include "libcommon/base/diag.h"
#include "libcommon/io/writer.h"
#include "libcommon/number/number.h"
#include "libcommon/text/utf8.h"

COMPILE_FOR_SPEED;

#define SGR_BYTES "0123456789;"

static void set_color(Format *format, const char *name, Text value)
{
    static const char names[COLOR_COUNT][3] = {"ms", "mc", "sl", "cx", "fn", "ln", "bn", "se"};
    bool any_match = strncmp(name, "mt", 2) == 0;
    for (int color = 0; color < COLOR_COUNT; color++)
        if (strncmp(name, names[color], 2) == 0 || (any_match && color <= COLOR_CONTEXT_MATCH))
            format->colors[color] = value;
}

/* Stops at anything but SGR parameters, which could otherwise drive the terminal. */
static bool read_colors(Format *format, const char *setting)
{
    bool reversed = false;
    while (setting && *setting) {
        Text item = {setting, strcspn(setting, ":")};
        if (item.len > 2 && setting[2] == '=') {
            if (strspn(setting + 3, SGR_BYTES) < item.len - 3)
                break;
            set_color(format, setting, (Text){setting + 3, item.len - 3});
        }
        reversed |= text_equal(item, text_of("rv"));
        format->keep_rest_of_line |= text_equal(item, text_of("ne"));
        setting += item.len + (setting[item.len] == ':');
    }
    return reversed;
}

COLD void format_use_colors(Format *format, bool inverted)
{
    format->colored = true;
    read_colors(format, "mt=01;31:fn=35:ln=32:bn=32:se=36");
    const char *old = getenv("GREP_COLOR");
    if (old && *old && !old[strspn(old, SGR_BYTES)])
        set_color(format, "mt", text_of(old));
    if (read_colors(format, getenv("GREP_COLORS")) && inverted) {
        Text selected = format->colors[COLOR_SELECTED_LINE];
        format->colors[COLOR_SELECTED_LINE] = format->colors[COLOR_CONTEXT_LINE];
        format->colors[COLOR_CONTEXT_LINE] = selected;
    }
    if (format->colors[COLOR_SELECTED_MATCH].data == old ||
        format->colors[COLOR_CONTEXT_MATCH].data == old)
        warning("warning: GREP_COLOR='%s' is deprecated; use GREP_COLORS='mt=%s'", old, old);
}

bool format_is_plain(const Format *format)
{
    return !(format->with_name || format->with_number || format->with_offset ||
             format->only_matching || format->colored);
}

static NOINLINE void put(Text text)
{
    buf_add(&standard_output.buf, text);
}

static NOINLINE void end_with(char byte)
{
    buf_add_byte(&standard_output.buf, byte);
    writer_commit(&standard_output);
}

static COLD void switch_color(const Format *format, Text parameters)
{
    buf_printf(&standard_output.buf, "\033[%.*s%s", (int)parameters.len, parameters.data,
               format->keep_rest_of_line ? "m" : "m\033[K");
}

static NOINLINE void put_colored(const Format *format, Color color, Text text)
{
    if (format->colors[color].len)
        switch_color(format, format->colors[color]);
    put(text);
    if (format->colors[color].len)
        switch_color(format, text_of(""));
}

static void put_name(const Format *format, const char *file, char separator)
{
    put_colored(format, COLOR_FILE_NAME, text_of(file));
    if (format->null_after_name)
        put((Text){"", 1});
    else
        put_colored(format, COLOR_SEPARATOR, (Text){&separator, 1});
}

static void put_number(const Format *format, Color color, uint64_t number, char separator)
{
    char padded[2 * INTEGER_TEXT_MAX];
    char *digits = padded + INTEGER_TEXT_MAX;
    memset(padded, ' ', INTEGER_TEXT_MAX);
    size_t len = integer_to_text(digits, (int64_t)number);
    size_t width = max_size(len, format->number_width);
    put_colored(format, color, (Text){digits + len - width, width});
    put_colored(format, COLOR_SEPARATOR, (Text){&separator, 1});
}

/* For the `part` of a line that is about to be printed. */
static void put_prefix(const Format *format, const Line *line, Span part)
{
    char separator = line->selected ? ':' : '-';
    if (format->with_name)
        put_name(format, line->file, separator);
    if (format->with_number)
        put_number(format, COLOR_LINE_NUMBER, line->number, separator);
    if (format->with_offset)
        put_number(format, COLOR_BYTE_OFFSET, line->offset + part.start, separator);
    if (format->initial_tab && part.start < part.end &&
        (format->with_name || format->with_number || format->with_offset))
        put(text_of("\t"));
}

/* Finds the first match after `*match` that is not empty. */
static NOINLINE bool find_next(Regex *regex, Text text, Span *match, Lookahead *ahead)
{
    size_t from = match->end;
    while (from < text.len && regex_find_next(regex, text, from, match, ahead)) {
        if (match->start < match->end)
            return true;
        from = match->end + text_skip(text_from(text, match->end), 1);
    }
    return false;
}

static Color match_color(const Line *line)
{
    return line->selected ? COLOR_SELECTED_MATCH : COLOR_CONTEXT_MATCH;
}

static void report_matches(const Format *format, const Line *line, Regex *regex)
{
    Lookahead ahead = {0};
    for (Span match = {0}; regex && find_next(regex, line->text, &match, &ahead);) {
        put_prefix(format, line, match);
        put_colored(format, match_color(line), text_slice(line->text, match));
        end_with(format->delimiter);
    }
}

static COLD void put_highlighted(const Format *format, const Line *line, Regex *regex)
{
    Color color = line->selected ? COLOR_SELECTED_LINE : COLOR_CONTEXT_LINE;
    Text text = line->text;
    size_t done = 0;
    if (!format->colors[match_color(line)].len)
        regex = NULL;
    Lookahead ahead = {0};
    for (Span match = {0}; regex && find_next(regex, text, &match, &ahead); done = match.end) {
        if (format->colors[color].len)
            switch_color(format, format->colors[color]);
        put(text_slice(text, (Span){done, match.start}));
        put_colored(format, match_color(line), text_slice(text, match));
    }
    /* Erasing the rest of the line after a carriage return would erase all of it. */
    size_t end = text.len - (done < text.len && text.data[text.len - 1] == '\r');
    if (done < end)
        put_colored(format, color, text_slice(text, (Span){done, end}));
    put(text_from(text, end));
}

void report_line(const Format *format, const Line *line, Regex *regex)
{
    if (format->only_matching) {
        report_matches(format, line, regex);
        return;
    }
    put_prefix(format, line, (Span){0, line->text.len});
    if (format->colored)
        put_highlighted(format, line, regex);
    else
        put(line->text);
    end_with(format->delimiter);
}

COLD void report_group_separator(const Format *format)
{
    if (!format->group_separator)
        return;
    put_colored(format, COLOR_SEPARATOR, text_of(format->group_separator));
    end_with('\n');
}

COLD void report_name(const Format *format, const char *file)
{
    put_colored(format, COLOR_FILE_NAME, text_of(file));
    end_with(format->null_after_name ? '\0' : '\n');
}

COLD void report_count(const Format *format, const char *file, uint64_t count)
{
    if (format->with_name)
        put_name(format, file, ':');
    buf_printf(&standard_output.buf, "%llu", (unsigned long long)count);
    end_with('\n');
}
