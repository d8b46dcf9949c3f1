/*
 * What the ways of cutting share. Each reads as much as it needs to find a record's end, and gives
 * the terminator's offsets in the unread bytes. At the end of the input, that is empty.
 */
#pragma once

#include "awk/records/input.h"

/* input.c: returns false at the end, on an error, or if the time ran out. */
bool read_more(const Cutter *cutter, Input *input);

static inline Text unread(const Input *input)
{
    return reader_unread(&input->reader);
}

static inline bool has_byte_at(const Cutter *cutter, Input *input, size_t offset)
{
    while (offset >= unread(input).len)
        if (!read_more(cutter, input))
            return false;
    return true;
}

static inline bool has_newline_at(const Cutter *cutter, Input *input, size_t offset)
{
    return has_byte_at(cutter, input, offset) && unread(input).data[offset] == '\n';
}

static inline Span end_at_byte(const Cutter *cutter, Input *input, size_t from, char byte)
{
    while (has_byte_at(cutter, input, from)) {
        from += scan_byte(text_from(unread(input), from), byte);
        if (from < unread(input).len)
            return (Span){from, from + 1};
    }
    return (Span){from, from};
}

/* csv_input.c */
Span end_of_csv_record(const Cutter *cutter, Input *input, bool *many_lines);
