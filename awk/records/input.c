#include <errno.h>
#include <sys/stat.h>

#include "awk/records/cutting.h"
#include "libcommon/base/diag.h"

COMPILE_FOR_SPEED;

bool read_more(const Cutter *cutter, Input *input)
{
    Utf16 *utf16 = &input->csv.utf16;
    if (ENABLE_AWK_CSV && utf16->broken)
        die("the UTF-16 input has half of a character");
    if (input->reader.at_end || input->timed_out)
        return false;
    input->timed_out =
        ENABLE_AWK_GNU && input->times_out && input->times_out(input->waiter, input->reader.fd);
    record_settle(cutter->record);
    size_t had = unread(input).len;
    bool filled = !input->timed_out && reader_fill(&input->reader);
    if (ENABLE_AWK_GNU && input->is_terminal && input->reader.error == EIO)
        input->reader.error = 0;
    if (ENABLE_AWK_CSV && utf16->in_use)
        utf16_convert(utf16, &input->reader, had);
    return filled || (ENABLE_AWK_CSV && utf16->broken);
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

static COLD Span end_of_file(const Cutter *cutter, Input *input)
{
    while (read_more(cutter, input))
        continue;
    return (Span){unread(input).len, unread(input).len};
}

/* While PROCINFO has "readfile", a file that is opened is one record. */
static COLD void choose_shape(const Cutter *cutter, Input *input)
{
    struct stat status;
    if (array_find_named(cutter->readfile_settings, "readfile") &&
        fstat(input->reader.fd, &status) == 0 && S_ISREG(status.st_mode))
        input->shape = SHAPE_WHOLE;
}

static void set_terminator(Value *variable, Text terminator)
{
    if (!is_string(*variable) || !text_equal(str_text(str_of(*variable)), terminator))
        replace(variable, string_value(str_new(terminator)));
}

static ALWAYS_INLINE Span find_end(const Cutter *cutter, Input *input, bool *many_lines)
{
    RecordMode mode = cutter->mode;
    if (ENABLE_AWK_LIBRARIES && unlikely(!input->started && cutter->readfile_settings))
        choose_shape(cutter, input);
    if (ENABLE_AWK_LIBRARIES && input->shape == SHAPE_WHOLE)
        return end_of_file(cutter, input);
    if (ENABLE_AWK_LIBRARIES && input->shape == SHAPE_ENTRIES)
        return end_at_byte(cutter, input, 0, '\0');
    if (ENABLE_AWK_CSV && mode == RECORDS_CSV)
        return end_of_csv_record(cutter, input, many_lines);
    if (input->shape == SHAPE_LINES)
        mode = RECORDS_BYTE;

    if (mode == RECORDS_PARAGRAPH || input->in_blank_lines)
        while (has_newline_at(cutter, input, 0))
            input->reader.start++;
    input->in_blank_lines = false;
    if (mode == RECORDS_BYTE)
        return end_at_byte(cutter, input, 0, input->shape == SHAPE_LINES ? '\n' : cutter->byte);
    return mode == RECORDS_PARAGRAPH ? end_of_paragraph(cutter, input)
                                     : end_at_regex(cutter, input);
}

int input_read(const Cutter *cutter, Input *input, Text *record)
{
    Reader *reader = &input->reader;
    bool many_lines = false;
    Span end = find_end(cutter, input, &many_lines);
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
    if (ENABLE_AWK_GNU && cutter->terminator) {
        bool hidden = ENABLE_AWK_LIBRARIES && input->shape == SHAPE_ENTRIES;
        set_terminator(cutter->terminator, text_slice(unread(input), hidden ? (Span){0, 0} : end));
    }
    char *bytes = reader->data + reader->start;
    *record = many_lines ? csv_drop_returns(bytes, end.start) : (Text){bytes, end.start};
    reader->start += end.end;
    bool is_header = ENABLE_AWK_CSV && !input->started && cutter->header.main_input &&
                     input == *cutter->header.main_input;
    input->started = true;
    if (likely(!is_header))
        return 1;
    header_take(&cutter->header, cutter->record, *record);
    return input_read(cutter, input, record);
}

size_t input_skip(const Cutter *cutter, Input *input, Str *pattern)
{
    Reader *reader = &input->reader;
    Regex *regex = pattern_of(cutter->record->patterns, pattern);
    char delimiter = cutter->byte;
    if (reader->start == reader->end || !regex_skips_quickly(regex))
        return 0;

    /* Only what lies before a match is looked at again, so a long record beyond costs nothing. */
    Text records = unread(input);
    size_t hopeless = regex_skip(regex, records, delimiter);
    records.len = scan_byte_last((Text){records.data, hopeless}, delimiter);
    /* The last whole record always stays, since END may want it. */
    if (records.len &&
        scan_byte(text_from(unread(input), hopeless), delimiter) == unread(input).len - hopeless)
        records.len = scan_byte_last((Text){records.data, records.len - 1}, delimiter);
    reader->start += records.len;
    return scan_count(records, delimiter);
}
