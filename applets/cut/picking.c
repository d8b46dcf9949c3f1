#include "applets/cut/cut.h"
#include "libcommon/base/alloc.h"
#include "libcommon/io/writer.h"
#include "libcommon/text/columns.h"

typedef struct Fields {
    Span *spans;
    size_t count, capacity;
    size_t needed; /* a line is split no further */
} Fields;

/* Finds the first separator at or after `from`. An empty match separates nothing. */
static bool find_separator(const Cut *cut, Text line, size_t from, Span *found)
{
    if (CUT_HAS_REGEX && cut->separator)
        return regex_find_in_stream(cut->separator, line, from, true, true, found);
    if (cut->unit == 'f') {
        found->start = from + scan_separator(text_from(line, from), cut->delimiter);
        found->end = found->start + cut->delimiter.len;
        return found->start < line.len;
    }
    while (from < line.len && !is_space(line.data[from]))
        from++;
    for (*found = (Span){from, from}; found->end < line.len && is_space(line.data[found->end]);)
        found->end++;
    return from < line.len;
}

static void split(const Cut *cut, Text line, Fields *fields)
{
    Span separator = {0, 0};
    fields->count = 0;
    for (bool more = true; more && fields->count < fields->needed;) {
        size_t start = separator.end;
        more = find_separator(cut, line, start, &separator);
        fields->spans = xgrow(fields->spans, &fields->capacity, fields->count + 1, sizeof(Span));
        fields->spans[fields->count++] = (Span){start, more ? separator.start : line.len};
    }
}

/* Only -f gives an empty part a place of its own. */
static void add_part(const Cut *cut, Text part, bool *printed)
{
    if (!part.len && cut->unit != 'f')
        return;
    if (*printed)
        buf_add(&standard_output.buf, cut->joiner);
    buf_add(&standard_output.buf, part);
    *printed = true;
}

static Text columns_of(const Cut *cut, Text line, Span range)
{
    if (cut->unit == 'b')
        return text_slice(line,
                          (Span){min_size(range.start, line.len), min_size(range.end, line.len)});
    Text rest = text_from(line, text_skip(line, range.start));
    return (Text){rest.data, text_skip(rest, range.end - range.start)};
}

static void pick(const Cut *cut, Text line, Fields *fields)
{
    bool by_fields = cut->unit == 'f' || cut->unit == 'F', printed = false;
    if (by_fields) {
        split(cut, line, fields);
        if (fields->count == 1 && cut->only_delimited)
            return;
    }
    for (const Span *range = cut->list.ranges; range < cut->list.ranges + cut->list.count;
         range++) {
        if (!by_fields)
            add_part(cut, columns_of(cut, line, *range), &printed);
        for (size_t i = range->start; i < min_size(range->end, fields->count); i++)
            add_part(cut, text_slice(line, fields->spans[i]), &printed);
    }
    buf_add_byte(&standard_output.buf, cut->terminator);
    writer_commit(&standard_output);
}

void cut_by_picking(const Cut *cut, Reader *reader)
{
    Fields fields = {.needed = 2}; /* which tells whether there is a delimiter */
    for (size_t i = 0; i < cut->list.count; i++)
        fields.needed = max_size(fields.needed, cut->list.ranges[i].end);
    Text line;
    bool terminated;
    while (reader_line(reader, cut->terminator, &line, &terminated))
        pick(cut, line, &fields);
    free(fields.spans);
}
