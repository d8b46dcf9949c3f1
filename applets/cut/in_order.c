#include "applets/cut/cut.h"
#include "libcommon/io/writer.h"
#include "libcommon/text/columns.h"

COMPILE_FOR_SPEED;

/* A line longer than this is cut in pieces as it arrives. */
enum { LONG_LINE = 16 << 10 };

/* What the earlier pieces of a line have left behind. */
typedef struct Progress {
    bool resumed;  /* there were some */
    size_t passed; /* bytes, characters or delimiters */
    bool printed;  /* some range of columns */
} Progress;

/* Returns the last boundary between characters that is not after `goal`, given an earlier one. */
static size_t boundary_before(Text line, size_t at, size_t goal)
{
    if (goal >= line.len)
        return line.len;
    for (size_t next; (next = skip_characters(line, at, 1)) <= goal;)
        at = next;
    return at;
}

static const Span *first_range_after(const List *list, size_t passed)
{
    const Span *range = list->ranges;
    while (passed && range < list->ranges + list->count && range->end <= passed)
        range++;
    return range;
}

static ALWAYS_INLINE void add_columns(const Cut *cut, Text piece, Progress *progress, Buf *out)
{
    const size_t passed = progress->passed;
    const Span *end = cut->list.ranges + cut->list.count;
    Span bytes = {0, 0};
    size_t position = 0; /* of bytes.end, in the list's unit */
    for (const Span *range = first_range_after(&cut->list, passed); range < end; range++) {
        Span wanted = {max_size(range->start, passed) - passed, range->end - passed};
        if (utf8_mode() && cut->unit == 'c') {
            bytes.start = skip_characters(piece, bytes.end, wanted.start - position);
            bytes.end = skip_characters(piece, bytes.start, wanted.end - wanted.start);
            position = wanted.end;
        } else if (utf8_mode() && cut->whole_characters) {
            bytes.start = boundary_before(piece, bytes.end, wanted.start);
            bytes.end = boundary_before(piece, bytes.start, wanted.end);
        } else {
            bytes = (Span){wanted.start, min_size(wanted.end, piece.len)};
        }
        if (bytes.start >= piece.len)
            break;
        if (bytes.start == bytes.end)
            continue;
        if (progress->printed && range->start >= passed)
            buf_add(out, cut->joiner);
        buf_add(out, text_slice(piece, bytes));
        progress->printed = true;
    }
}

/* `len` is that of the first field, or of what is left of it. */
static ALWAYS_INLINE void add_fields(const Cut *cut, Text rest, size_t len, Progress *progress,
                                     Buf *out)
{
    const Span *range = first_range_after(&cut->list, progress->passed);
    const Span *end = cut->list.ranges + cut->list.count;
    size_t field = progress->passed, unjoined = max_size(field, cut->list.ranges->start);
    for (; range < end; field++) {
        if (field >= range->start) {
            if (field > unjoined)
                buf_add(out, cut->joiner);
            buf_add(out, (Text){rest.data, len});
        }
        if (len == rest.len)
            break;
        if (field + 1 == range->end && ++range == end) {
            field++;
            break;
        }
        rest = text_from(rest, len + cut->delimiter.len);
        len = scan_separator(rest, cut->delimiter);
    }
    progress->passed = field;
}

/* Takes the last piece of a line, which is mostly all of it. */
static ALWAYS_INLINE void finish_line(const Cut *cut, Text piece, Progress progress)
{
    Buf *out = &standard_output.buf;
    if (cut->unit == 'f') {
        size_t len = scan_separator(piece, cut->delimiter);
        if (progress.resumed || len < piece.len)
            add_fields(cut, piece, len, &progress, out);
        else if (cut->only_delimited)
            return;
        else
            buf_add(out, piece);
    } else {
        add_columns(cut, piece, &progress, out);
    }
    buf_add_byte(out, cut->terminator);
    writer_commit(&standard_output);
}

static bool selects_first(const List *list)
{
    return list->count && list->ranges->start == 0;
}

/* Returns false if nothing can be said yet, since it matters whether a delimiter will come. */
static COLD bool cut_piece(const Cut *cut, Reader *reader, Progress *progress)
{
    Text piece = reader_unread(reader);
    piece.len -= utf8_mode() ? utf8_unfinished(piece) : 0;
    if (cut->unit == 'f') {
        size_t len = scan_separator(piece, cut->delimiter);
        if (!progress->resumed && len == piece.len &&
            (cut->only_delimited || !selects_first(&cut->list)))
            return false;
        add_fields(cut, piece, len, progress, &standard_output.buf);
    } else {
        add_columns(cut, piece, progress, &standard_output.buf);
        size_t units = cut->unit == 'c' ? text_length(piece) : piece.len;
        progress->passed += min_size(units, SIZE_MAX - 1 - progress->passed);
    }
    progress->resumed = true;
    reader_take(reader, piece.len);
    writer_commit(&standard_output);
    return true;
}

/* A line whose end has yet to be read. */
static NOINLINE void cut_arriving_line(const Cut *cut, Reader *reader)
{
    Progress progress = {0};
    while (reader_fill(reader)) {
        Text held = reader_unread(reader);
        if (scan_byte(held, cut->terminator) < held.len ||
            (held.len > LONG_LINE && !cut_piece(cut, reader, &progress)))
            break;
    }
    Text piece;
    bool terminated;
    if (reader_line(reader, cut->terminator, &piece, &terminated) || progress.resumed)
        finish_line(cut, piece, progress);
}

/*
 * When the terminator is also the delimiter, a file is one line, and its lines are the fields. As
 * in GNU cut, the last terminator makes it a delimited one, unless -s would then print nothing.
 */
static COLD void cut_lines_as_fields(const Cut *cut, Reader *reader)
{
    const Span *range = cut->list.ranges, *end = range + cut->list.count;
    Buf *out = &standard_output.buf;
    size_t field = 0;
    bool printed = false, terminated;
    for (Text line; reader_line(reader, cut->terminator, &line, &terminated); field++) {
        range += range < end && field == range->end;
        bool is_undelimited = !field && !terminated;
        if (is_undelimited ? cut->only_delimited : range == end || field < range->start)
            continue;
        if (printed)
            buf_add(out, cut->joiner);
        writer_write(&standard_output, line);
        printed = true;
    }
    if (printed || field > cut->only_delimited)
        buf_add_byte(out, cut->terminator);
}

void cut_in_order(const Cut *cut, Reader *reader)
{
    if (cut->unit == 'f' && cut->delimiter.data[0] == cut->terminator)
        cut_lines_as_fields(cut, reader);
    while (!reader->at_end) {
        cut_arriving_line(cut, reader);
        for (Text line; reader_buffered_line(reader, cut->terminator, &line);)
            finish_line(cut, line, (Progress){0});
    }
}
