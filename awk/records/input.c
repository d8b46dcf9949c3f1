#include "awk/records/input.h"

#include <errno.h>
#include <limits.h>
#include <poll.h>

#include "awk/records/csv.h"
#include "awk/runtime/runtime.h"
#include "libcommon/base/diag.h"

/*
 * Each way of finding a record's end reads as much as it needs, and gives the terminator's offsets
 * in the unread bytes. At the end of the input, that is empty.
 */

static Text unread(const Input *input)
{
    return reader_unread(&input->reader);
}

static bool times_out(Runtime *rt, const Input *input)
{
    Value *setting = input->name ? stream_setting(rt, input->name, "READ_TIMEOUT") : NULL;
    size_t milliseconds = setting ? min_size(number_to_size(to_number(rt, setting)), INT_MAX) : 0;
    struct pollfd readable = {.fd = input->reader.fd, .events = POLLIN};
    return milliseconds && poll(&readable, 1, (int)milliseconds) == 0;
}

static bool read_more(Runtime *rt, Input *input)
{
    if (input->reader.at_end || input->timed_out)
        return false;
    input->timed_out = ENABLE_AWK_GNU && times_out(rt, input);
    record_settle(&rt->record);
    bool filled = !input->timed_out && reader_fill(&input->reader);
    if (ENABLE_AWK_GNU && input->is_terminal && input->reader.error == EIO)
        input->reader.error = 0;
    return filled;
}

static bool has_byte_at(Runtime *rt, Input *input, size_t offset)
{
    while (offset >= unread(input).len)
        if (!read_more(rt, input))
            return false;
    return true;
}

static Span end_at_byte(Runtime *rt, Input *input, size_t from, char byte)
{
    while (has_byte_at(rt, input, from)) {
        from += scan_byte(text_from(unread(input), from), byte);
        if (from < unread(input).len)
            return (Span){from, from + 1};
    }
    return (Span){from, from};
}

static bool has_newline_at(Runtime *rt, Input *input, size_t offset)
{
    return has_byte_at(rt, input, offset) && unread(input).data[offset] == '\n';
}

static Span end_of_paragraph(Runtime *rt, Input *input)
{
    Span end = {0, 0};
    do
        end = end_at_byte(rt, input, end.end, '\n');
    while (has_byte_at(rt, input, end.end) && !has_newline_at(rt, input, end.end));
    if (end.end == unread(input).len)
        return end;
    /* Only RT needs the whole run now, and waiting for it would hold up a slow pipe. */
    do
        input->in_blank_lines = ++end.end == unread(input).len && !rt->uses[VAR_RT];
    while (!input->in_blank_lines && has_newline_at(rt, input, end.end));
    return end;
}

static Span end_at_regex(Runtime *rt, Input *input)
{
    Reader *reader = &input->reader;
    Span match = {0, 0};
    if (!has_byte_at(rt, input, 0))
        return match;
    while (!regex_find_in_stream(pattern_of(rt, rt->separator.pattern), unread(input), match.start,
                                 !input->started, reader->at_end, &match)) {
        if (reader->at_end || input->timed_out)
            return (Span){unread(input).len, unread(input).len};
        read_more(rt, input);
    }
    return match;
}

static bool starts_with(Runtime *rt, Input *input, const char *prefix)
{
    for (size_t i = 0; prefix[i]; i++)
        if (!has_byte_at(rt, input, i) || unread(input).data[i] != prefix[i])
            return false;
    return true;
}

static void skip_byte_order_mark(Runtime *rt, Input *input)
{
    if (starts_with(rt, input, "\xff\xfe") || starts_with(rt, input, "\xfe\xff"))
        die("the CSV input is UTF-16; convert it to UTF-8 first");
    if (starts_with(rt, input, "\xef\xbb\xbf"))
        input->reader.start += 3;
}

/* UTF-16 without a mark shows as a NUL beside each of the first two ASCII characters. */
static void refuse_unmarked_utf16(Text line)
{
    const char *c = line.data;
    if (line.len >= 4 && !c[0] == !c[2] && !c[1] == !c[3] && !c[0] != !c[1])
        die("the CSV input looks like UTF-16; convert it to UTF-8 first");
}

/* `file` has no LF, so a CR between its rows would make one record of them all. */
static void refuse_bare_returns(Text file)
{
    for (size_t from = 0, at; (at = from + scan_byte(text_from(file, from), '\r')) + 1 < file.len;
         from = at + 1)
        if (!csv_ends_in_quotes(text_slice(file, (Span){from, at}), from > 0))
            die("the lines of the CSV input end in CR alone; convert them to LF or CRLF first");
}

static Span end_of_csv_record(Runtime *rt, Input *input, bool *many_lines)
{
    if (!input->started)
        skip_byte_order_mark(rt, input);
    Span end = {0, 0};
    for (bool in_quotes = false;; *many_lines = true) {
        size_t from = end.end;
        end = end_at_byte(rt, input, from, '\n');
        if (end.end == 0)
            return end;
        Text line = text_slice(unread(input), (Span){from, end.start});
        if (!input->started && from == 0)
            refuse_unmarked_utf16(line);
        if (!input->started && from == 0 && end.start == end.end)
            refuse_bare_returns(line);
        in_quotes = csv_ends_in_quotes(line, in_quotes);
        if (!in_quotes) {
            end.start -= line.len && line.data[line.len - 1] == '\r';
            return end;
        }
        if (end.start == end.end && !input->reader.error && !input->timed_out)
            die("a quote is still open at the end of the CSV input");
        if (end.start == end.end)
            return end;
    }
}

static void set_terminator(Runtime *rt, Text terminator)
{
    Value *rt_variable = &rt->variables[VAR_RT];
    if (!is_string(*rt_variable) || !text_equal(str_text(str_of(*rt_variable)), terminator))
        replace(rt_variable, string_value(str_new(terminator)));
}

int input_read(Runtime *rt, Input *input, Text *record)
{
    Reader *reader = &input->reader;
    RecordMode mode = rt->separator.mode;
    bool many_lines = false;
    if (mode == RECORDS_PARAGRAPH || input->in_blank_lines)
        while (has_newline_at(rt, input, 0))
            reader->start++;
    input->in_blank_lines = false;

    Span end;
    if (mode == RECORDS_BYTE)
        end = end_at_byte(rt, input, 0, rt->separator.byte);
    else if (ENABLE_AWK_CSV && mode == RECORDS_CSV)
        end = end_of_csv_record(rt, input, &many_lines);
    else if (mode == RECORDS_PARAGRAPH)
        end = end_of_paragraph(rt, input);
    else
        end = end_at_regex(rt, input);

    if (input->timed_out) {
        input->timed_out = false;
        errno = ETIMEDOUT;
        return stream_setting(rt, input->name, "RETRY") ? -2 : -1;
    }
    if (reader->error && end.start == end.end) {
        errno = reader->error;
        return -1;
    }
    if (end.end == 0)
        return 0;
    if (ENABLE_AWK_GNU && rt->uses[VAR_RT])
        set_terminator(rt, text_slice(unread(input), end));
    char *bytes = reader->data + reader->start;
    *record = many_lines ? csv_drop_returns(bytes, end.start) : (Text){bytes, end.start};
    reader->start += end.end;
    input->started = true;
    return 1;
}

size_t input_skip(Runtime *rt, Input *input, Str *pattern)
{
    Reader *reader = &input->reader;
    Regex *regex = pattern_of(rt, pattern);
    char delimiter = rt->separator.byte;
    if (reader->start == reader->end || !regex_skips_quickly(regex))
        return 0;

    /* The last whole record always stays, since END may want it. */
    Text records = unread(input);
    records.len = scan_byte_last(records, delimiter);
    records.len = scan_byte_last((Text){records.data, records.len - !!records.len}, delimiter);
    records.len = regex_skip(regex, records, delimiter);
    records.len = scan_byte_last(records, delimiter);
    reader->start += records.len;
    return scan_count(records, delimiter);
}
