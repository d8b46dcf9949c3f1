#include "awk/records/input.h"

#include <errno.h>

#include "awk/records/csv.h"
#include "libcommon/base/diag.h"

COMPILE_FOR_SPEED;

/*
 * Each way of finding a record's end reads as much as it needs, and gives the terminator's offsets
 * in the unread bytes. At the end of the input, that is empty.
 */

static Text unread(const Input *input)
{
    return reader_unread(&input->reader);
}

static bool read_more(const Cutter *cutter, Input *input)
{
    if (input->reader.at_end || input->timed_out)
        return false;
    input->timed_out = ENABLE_AWK_GNU && input->times_out && input->times_out(input);
    record_settle(cutter->record);
    bool filled = !input->timed_out && reader_fill(&input->reader);
    if (ENABLE_AWK_GNU && input->is_terminal && input->reader.error == EIO)
        input->reader.error = 0;
    return filled;
}

static bool has_byte_at(const Cutter *cutter, Input *input, size_t offset)
{
    while (offset >= unread(input).len)
        if (!read_more(cutter, input))
            return false;
    return true;
}

static Span end_at_byte(const Cutter *cutter, Input *input, size_t from, char byte)
{
    while (has_byte_at(cutter, input, from)) {
        from += scan_byte(text_from(unread(input), from), byte);
        if (from < unread(input).len)
            return (Span){from, from + 1};
    }
    return (Span){from, from};
}

static bool has_newline_at(const Cutter *cutter, Input *input, size_t offset)
{
    return has_byte_at(cutter, input, offset) && unread(input).data[offset] == '\n';
}

static Span end_of_paragraph(const Cutter *cutter, Input *input)
{
    Span end = {0, 0};
    do
        end = end_at_byte(cutter, input, end.end, '\n');
    while (has_byte_at(cutter, input, end.end) && !has_newline_at(cutter, input, end.end));
    if (end.end == unread(input).len)
        return end;
    /* Only RT needs the whole run now, and waiting for it would hold up a slow pipe. */
    do
        input->in_blank_lines = ++end.end == unread(input).len && !cutter->terminator;
    while (!input->in_blank_lines && has_newline_at(cutter, input, end.end));
    return end;
}

static Span end_at_regex(const Cutter *cutter, Input *input)
{
    Reader *reader = &input->reader;
    Span match = {0, 0};
    if (!has_byte_at(cutter, input, 0))
        return match;
    while (!regex_find_in_stream(pattern_of(cutter->record->patterns, cutter->pattern),
                                 unread(input), match.start, !input->started, reader->at_end,
                                 &match)) {
        if (reader->at_end || input->timed_out)
            return (Span){unread(input).len, unread(input).len};
        read_more(cutter, input);
    }
    return match;
}

static bool starts_with(const Cutter *cutter, Input *input, const char *prefix)
{
    for (size_t i = 0; prefix[i]; i++)
        if (!has_byte_at(cutter, input, i) || unread(input).data[i] != prefix[i])
            return false;
    return true;
}

static void skip_byte_order_mark(const Cutter *cutter, Input *input)
{
    if (starts_with(cutter, input, "\xff\xfe") || starts_with(cutter, input, "\xfe\xff"))
        die("the CSV input is UTF-16; convert it to UTF-8 first");
    if (starts_with(cutter, input, "\xef\xbb\xbf"))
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

static Span end_of_csv_record(const Cutter *cutter, Input *input, bool *many_lines)
{
    if (!input->started)
        skip_byte_order_mark(cutter, input);
    Span end = {0, 0};
    for (bool in_quotes = false;; *many_lines = true) {
        size_t from = end.end;
        end = end_at_byte(cutter, input, from, '\n');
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

static void set_terminator(Value *variable, Text terminator)
{
    if (!is_string(*variable) || !text_equal(str_text(str_of(*variable)), terminator))
        replace(variable, string_value(str_new(terminator)));
}

int input_read(const Cutter *cutter, Input *input, Text *record)
{
    Reader *reader = &input->reader;
    RecordMode mode = cutter->mode;
    bool many_lines = false;
    if (mode == RECORDS_PARAGRAPH || input->in_blank_lines)
        while (has_newline_at(cutter, input, 0))
            reader->start++;
    input->in_blank_lines = false;

    Span end;
    if (mode == RECORDS_BYTE)
        end = end_at_byte(cutter, input, 0, cutter->byte);
    else if (ENABLE_AWK_CSV && mode == RECORDS_CSV)
        end = end_of_csv_record(cutter, input, &many_lines);
    else if (mode == RECORDS_PARAGRAPH)
        end = end_of_paragraph(cutter, input);
    else
        end = end_at_regex(cutter, input);

    if (input->timed_out) {
        input->timed_out = false;
        errno = ETIMEDOUT;
        return INPUT_TIMED_OUT;
    }
    if (reader->error && end.start == end.end) {
        errno = reader->error;
        return -1;
    }
    if (end.end == 0)
        return 0;
    if (ENABLE_AWK_GNU && cutter->terminator)
        set_terminator(cutter->terminator, text_slice(unread(input), end));
    char *bytes = reader->data + reader->start;
    *record = many_lines ? csv_drop_returns(bytes, end.start) : (Text){bytes, end.start};
    reader->start += end.end;
    input->started = true;
    return 1;
}

size_t input_skip(const Cutter *cutter, Input *input, Str *pattern)
{
    Reader *reader = &input->reader;
    Regex *regex = pattern_of(cutter->record->patterns, pattern);
    char delimiter = cutter->byte;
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
