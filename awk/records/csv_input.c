/* The records of a CSV file, in whichever form a spreadsheet has saved it. */
#include "awk/records/csv.h"
#include "awk/records/cutting.h"
#include "libcommon/base/diag.h"

COMPILE_FOR_SPEED;

/* Asks for no more input than it takes to tell. A ? in `prefix` stands for any byte. */
static COLD bool starts_with(const Cutter *cutter, Input *input, const char *prefix)
{
    for (size_t i = 0; prefix[i]; i++)
        if (!has_byte_at(cutter, input, i) ||
            (prefix[i] != '?' && unread(input).data[i] != prefix[i]))
            return false;
    return true;
}

/* At a CR, an LF or both. */
static NOINLINE Span end_of_any_line(const Cutter *cutter, Input *input, size_t at)
{
    for (; has_byte_at(cutter, input, at); at++) {
        char byte = unread(input).data[at];
        if (byte == '\r' || byte == '\n')
            return (Span){at, at + 1 + (byte == '\r' && has_newline_at(cutter, input, at + 1))};
    }
    return (Span){at, at};
}

typedef struct Row {
    Span end;
    bool many_lines, in_quotes;
} Row;

static ALWAYS_INLINE Row find_row(const Cutter *cutter, Input *input, size_t from)
{
    for (Row row = {0};; row.many_lines = true, from = row.end.end) {
        row.end = input->csv.ends_in_returns ? end_of_any_line(cutter, input, from)
                                             : end_at_byte(cutter, input, from, '\n');
        Text line = text_slice(unread(input), (Span){from, row.end.start});
        row.in_quotes = csv_ends_in_quotes(line, row.in_quotes, input->csv.separator);
        if (!row.in_quotes)
            row.end.start -= line.len && line.data[line.len - 1] == '\r';
        if (!row.in_quotes || row.end.start == row.end.end)
            return row;
    }
}

static COLD void read_byte_order_mark(const Cutter *cutter, Input *input)
{
    bool big_endian = starts_with(cutter, input, "\xfe\xff");
    if (big_endian || starts_with(cutter, input, "\xff\xfe")) {
        input->csv.utf16 = (Utf16){.in_use = true, .big_endian = big_endian};
        utf16_convert(&input->csv.utf16, &input->reader, 0);
    }
    if (starts_with(cutter, input, "\xef\xbb\xbf"))
        input->reader.start += 3;
}

/* Excel takes the separator from a first line of sep=; and hides that line. */
static COLD char read_separator_line(const Cutter *cutter, Input *input)
{
    bool quoted = starts_with(cutter, input, "\"sep=?\"");
    if (!quoted && !starts_with(cutter, input, "sep=?"))
        return 0;
    Span end = end_of_any_line(cutter, input, 0);
    char separator = unread(input).data[strlen("sep=") + quoted];
    if (end.start != strlen("sep=?") + 2 * (size_t)quoted || !csv_can_separate(separator))
        return 0;
    input->reader.start += end.end;
    return separator;
}

/* UTF-16 without a mark shows as a NUL beside each of the first two ASCII characters. */
static COLD void refuse_unmarked_utf16(Text row)
{
    const char *c = row.data;
    if (row.len >= 4 && !c[0] == !c[2] && !c[1] == !c[3] && !c[0] != !c[1])
        die("the CSV input looks like UTF-16 without a byte-order mark; convert it to UTF-8 first");
}

static COLD void suggest_separator(Csv *csv, Text row)
{
    const char *likelier = NULL;
    bool in_quotes = false;
    for (const char *c = row.data; c < row.data + row.len; c++) {
        in_quotes ^= *c == '"';
        if (*c == ',' && !in_quotes)
            return;
        if ((*c == ';' || *c == '\t') && !in_quotes)
            likelier = *c == ';' ? ";" : "\\t";
    }
    if (likelier && !csv->has_warned)
        warning("warning: the first record has no comma; -F'%s' would split it", likelier);
    csv->has_warned |= likelier != NULL;
}

static COLD bool ends_in_newline(const Input *input, Span end)
{
    return end.start < end.end && unread(input).data[end.end - 1] == '\n';
}

/* A stray CR is data, so lines end in CR only if neither of the first two ends in LF. */
static COLD NOINLINE void learn_form(const Cutter *cutter, Input *input)
{
    CsvForm *form = &input->csv;
    *form = (CsvForm){.ends_in_returns = true};
    read_byte_order_mark(cutter, input);
    char declared = read_separator_line(cutter, input), given = cutter->csv->given;
    form->separator = given ? given : declared ? declared : ',';
    form->being_learnt = declared || form->utf16.in_use || !input->timed_out;

    Span first = find_row(cutter, input, 0).end;
    if (input->timed_out || ends_in_newline(input, first) ||
        ends_in_newline(input, find_row(cutter, input, first.end).end))
        form->ends_in_returns = false;
    Text row = {unread(input).data, first.start};
    refuse_unmarked_utf16(row);
    if (!given && !declared)
        suggest_separator(cutter->csv, row);
}

/* The fields of $0 are found on demand, and it may have come from another file. */
static COLD void change_separator(const Cutter *cutter, char separator)
{
    record_split_all(cutter->record);
    cutter->csv->separator = cutter->csv->for_split->byte = separator;
    cutter->record->splitter.byte = separator;
}

Span end_of_csv_record(const Cutter *cutter, Input *input, bool *many_lines)
{
    if (unlikely(!input->started && !input->csv.being_learnt))
        learn_form(cutter, input);
    Row row = find_row(cutter, input, 0);
    input->csv.being_learnt &= input->timed_out;
    if (row.in_quotes && !input->reader.error && !input->timed_out)
        die("a quote is still open at the end of the CSV input");
    if (unlikely(input->csv.separator != cutter->csv->separator) && row.end.end)
        change_separator(cutter, input->csv.separator);
    *many_lines = row.many_lines;
    return row.end;
}
