#include "applets/head_tail/portion.h"

COMPILE_FOR_SPEED;

enum { SEARCH_STEP = 32 << 10 };

static void pass(Reader *reader, size_t len, Writer *out)
{
    Text text = reader_take(reader, len);
    if (out && text.len)
        writer_write(out, text);
}

/* Counts whole units: an unfinished line is not one. */
static size_t units_in(Text text, Portion portion)
{
    return portion.in_bytes ? text.len : scan_count(text, portion.delimiter);
}

/* The bytes in the first `units` of a text that has that many, an unfinished one included. */
static size_t length_of(Text text, size_t units, Portion portion)
{
    enum { STRIDE = 1024 };

    if (portion.in_bytes)
        return units;
    size_t len = 0;
    for (; text.len - len > STRIDE; len += STRIDE) {
        size_t lines = scan_count((Text){text.data + len, STRIDE}, portion.delimiter);
        if (lines >= units)
            break;
        units -= lines;
    }
    for (; units; units--)
        len += scan_byte(text_from(text, len), portion.delimiter) + 1;
    return min_size(len, text.len);
}

static bool can_seek(const Reader *reader, Portion portion, int64_t *offset, int64_t *size)
{
    return !portion.never_seek && reader_extent(reader, offset, size);
}

static int64_t at_most(uint64_t count, int64_t limit)
{
    return count < (uint64_t)limit ? (int64_t)count : limit;
}

void pass_first(Reader *reader, Portion portion, Writer *out)
{
    int64_t offset, size;
    if (!out && portion.in_bytes && can_seek(reader, portion, &offset, &size)) {
        reader_seek(reader, offset + at_most(portion.count, size - offset));
        return;
    }
    /* Reading no more bytes than are wanted leaves the rest of a pipe to the next command. */
    uint64_t left = portion.count;
    while (left && reader_fill_at_most(reader, portion.in_bytes ? left : UINT64_MAX)) {
        Text text = reader_unread(reader);
        size_t units = units_in(text, portion);
        if (units >= left) {
            pass(reader, length_of(text, (size_t)left, portion), out);
            return;
        }
        pass(reader, text.len, out);
        left -= units;
    }
}

/* Lets go of the units held beyond the portion. Returns how many are still held. */
static size_t pass_surplus(Reader *reader, size_t held, Portion portion, Writer *out)
{
    if (held <= portion.count)
        return held;
    pass(reader, length_of(reader_unread(reader), held - (size_t)portion.count, portion), out);
    return (size_t)portion.count;
}

static COLD uint64_t count_delimiters(Reader *reader, int64_t from, int64_t to, char delimiter)
{
    uint64_t count = 0;
    reader_seek(reader, from);
    while (from < to && reader_fill_at_most(reader, (uint64_t)(to - from))) {
        Text text = reader_take(reader, SIZE_MAX);
        count += scan_count(text, delimiter);
        from += (int64_t)text.len;
    }
    return count;
}

/* Searches backwards from the end of a file, which is at `size`, but not before `offset`. */
static COLD void pass_by_seeking(Reader *reader, int64_t offset, int64_t size, Portion portion,
                                 Writer *out)
{
    int64_t from = size - at_most(portion.in_bytes ? portion.count : 1, size - offset);
    uint64_t line_starts = 0; /* after `from`; a delimiter in the last byte starts no line */
    while (!portion.in_bytes && from > offset && line_starts < portion.count) {
        int64_t to = from;
        from = to - at_most(SEARCH_STEP, to - offset);
        line_starts += count_delimiters(reader, from, to, portion.delimiter);
    }
    reader_seek(reader, out ? offset : from);
    if (out)
        pass_first(reader, (Portion){.count = (uint64_t)(from - offset), .in_bytes = true}, out);
    if (!portion.in_bytes && line_starts >= portion.count) {
        portion.count = line_starts - portion.count + 1;
        pass_first(reader, portion, out);
    }
}

static void pass_by_holding(Reader *reader, Portion portion, Writer *out)
{
    size_t held = 0, counted = 0;
    while (reader_fill(reader)) {
        held += units_in(text_from(reader_unread(reader), counted), portion);
        held = pass_surplus(reader, held, portion, out);
        counted = reader_unread(reader).len;
    }
    Text rest = reader_unread(reader);
    if (!portion.in_bytes && rest.len && rest.data[rest.len - 1] != portion.delimiter)
        pass_surplus(reader, held + 1, portion, out);
}

void pass_all_but_last(Reader *reader, Portion portion, Writer *out)
{
    int64_t offset, size;
    portion.in_bytes |= !portion.count; /* then not even an unfinished line need be held */
    if (can_seek(reader, portion, &offset, &size))
        pass_by_seeking(reader, offset, size, portion, out);
    else
        pass_by_holding(reader, portion, out);
}
