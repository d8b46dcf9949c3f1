#include "awk/runtime/input.h"

#include <errno.h>

#include "awk/runtime/csv.h"
#include "awk/runtime/runtime.h"
#include "libcommon/diag.h"

/*
 * Each way of finding a record's end reads as much as it needs, and gives the terminator's offsets
 * in the unread bytes. At the end of the input, that is empty.
 */

static bool read_more(Runtime *rt, Reader *reader)
{
    if (reader->at_end)
        return false;
    record_settle(&rt->record);
    return reader_fill(reader);
}

static bool has_byte_at(Runtime *rt, Reader *reader, size_t offset)
{
    while (offset >= reader_unread(reader).len)
        if (!read_more(rt, reader))
            return false;
    return true;
}

static Span end_at_byte(Runtime *rt, Reader *reader, size_t from, char byte)
{
    while (has_byte_at(rt, reader, from)) {
        from += scan_byte(text_from(reader_unread(reader), from), byte);
        if (from < reader_unread(reader).len)
            return (Span){from, from + 1};
    }
    return (Span){from, from};
}

static bool has_newline_at(Runtime *rt, Reader *reader, size_t offset)
{
    return has_byte_at(rt, reader, offset) && reader_unread(reader).data[offset] == '\n';
}

static Span end_of_paragraph(Runtime *rt, Reader *reader)
{
    while (has_newline_at(rt, reader, 0))
        reader->start++;
    Span end = {0, 0};
    do
        end = end_at_byte(rt, reader, end.end, '\n');
    while (has_byte_at(rt, reader, end.end) && !has_newline_at(rt, reader, end.end));
    if (end.end == reader_unread(reader).len)
        return end;
    /* Only RT needs the whole run, and waiting for it would hold up a slow pipe. */
    do
        end.end++;
    while (rt->uses[VAR_RT] && has_newline_at(rt, reader, end.end));
    return end;
}

static Span end_at_regex(Runtime *rt, Input *input)
{
    Reader *reader = &input->reader;
    Span match = {0, 0};
    if (!has_byte_at(rt, reader, 0))
        return match;
    while (!regex_find_in_stream(pattern_of(rt, rt->separator.pattern), reader_unread(reader),
                                 match.start, !input->started, reader->at_end, &match)) {
        if (reader->at_end)
            return (Span){reader_unread(reader).len, reader_unread(reader).len};
        read_more(rt, reader);
    }
    return match;
}

static bool starts_with(Runtime *rt, Reader *reader, const char *prefix)
{
    for (size_t i = 0; prefix[i]; i++)
        if (!has_byte_at(rt, reader, i) || reader_unread(reader).data[i] != prefix[i])
            return false;
    return true;
}

static void skip_byte_order_mark(Runtime *rt, Reader *reader)
{
    if (starts_with(rt, reader, "\xff\xfe") || starts_with(rt, reader, "\xfe\xff"))
        die("the CSV input is UTF-16; convert it to UTF-8 first");
    if (starts_with(rt, reader, "\xef\xbb\xbf"))
        reader->start += 3;
}

/* UTF-16 without a mark shows as a NUL beside each of the first two ASCII characters. */
static void refuse_unmarked_utf16(Text line)
{
    const char *c = line.data;
    if (line.len >= 4 && !c[0] == !c[2] && !c[1] == !c[3] && !c[0] != !c[1])
        die("the CSV input looks like UTF-16; convert it to UTF-8 first");
}

static Span end_of_csv_record(Runtime *rt, Input *input, bool *many_lines)
{
    Reader *reader = &input->reader;
    if (!input->started)
        skip_byte_order_mark(rt, reader);
    Span end = {0, 0};
    for (bool in_quotes = false;; *many_lines = true) {
        size_t from = end.end;
        end = end_at_byte(rt, reader, from, '\n');
        if (end.end == 0)
            return end;
        Text line = text_slice(reader_unread(reader), (Span){from, end.start});
        if (!input->started && from == 0)
            refuse_unmarked_utf16(line);
        in_quotes = csv_ends_in_quotes(line, in_quotes);
        if (!in_quotes) {
            end.start -= line.len && line.data[line.len - 1] == '\r';
            return end;
        }
        if (end.start == end.end && !reader->error)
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
    Span end;
    if (mode == RECORDS_BYTE)
        end = end_at_byte(rt, reader, 0, rt->separator.byte);
    else if (ENABLE_AWK_CSV && mode == RECORDS_CSV)
        end = end_of_csv_record(rt, input, &many_lines);
    else if (mode == RECORDS_PARAGRAPH)
        end = end_of_paragraph(rt, reader);
    else
        end = end_at_regex(rt, input);

    if (reader->error && end.start == end.end) {
        errno = reader->error;
        return -1;
    }
    if (end.end == 0)
        return 0;
    if (ENABLE_AWK_GNU && rt->uses[VAR_RT])
        set_terminator(rt, text_slice(reader_unread(reader), end));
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
    Text records = reader_unread(reader);
    records.len = scan_byte_last(records, delimiter);
    records.len = scan_byte_last((Text){records.data, records.len - !!records.len}, delimiter);
    records.len = regex_skip(regex, records, delimiter);
    records.len = scan_byte_last(records, delimiter);
    reader->start += records.len;
    return scan_count(records, delimiter);
}
