#include "applets/head_tail/portion.h"

COMPILE_FOR_SPEED;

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

void pass_first(Reader *reader, Portion portion, Writer *out)
{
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

void pass_all_but_last(Reader *reader, Portion portion, Writer *out)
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
