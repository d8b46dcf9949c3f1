/*
 * RFC 4180. A quote is special only at the start of a field, and one that closes a field early
 * leaves the rest of it as plain text, which is how spreadsheets read such files.
 */
#pragma once

#include "awk/records/fields.h"
#include "awk/records/utf16.h"

/* What all the inputs share. */
typedef struct Csv {
    char given;     /* by -F, or 0 */
    char separator; /* that of the input last read */
    bool has_warned;
    Splitter *for_split; /* split()'s, which follows it */
} Csv;

/* How one input was saved. */
typedef struct CsvForm {
    Utf16 utf16;
    char separator;
    bool ends_in_returns;
    bool being_learnt; /* the start has been read, but no record yet */
} CsvForm;

static inline bool csv_can_separate(char byte)
{
    return byte && byte != '"' && byte != '\r' && byte != '\n';
}

static inline bool csv_has_quotes(Text text)
{
    return scan_byte(text, '"') < text.len;
}

/* Finds all the fields, and makes them refer to an unquoted copy. */
void csv_split(Fields *fields, char separator);

/* Whether a quoted field is open at the end of a line, given whether one was at its start. */
bool csv_ends_in_quotes(Text line, bool in_quotes, char separator);

/* Quotes the field that runs from `start` to the end of `out`, if it needs that. */
void csv_quote(Buf *out, size_t start, Text separator);

/* Drops the CR of each CRLF, in place. */
Text csv_drop_returns(char *bytes, size_t len);
