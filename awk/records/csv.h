/*
 * RFC 4180. A quote is special only at the start of a field, and one that closes a field early
 * leaves the rest of it as plain text, which is how spreadsheets read such files.
 */
#pragma once

#include "awk/records/fields.h"

static inline bool csv_has_quotes(Text text)
{
    return scan_byte(text, '"') < text.len;
}

/* Finds all the fields, and makes them refer to an unquoted copy. */
void csv_split(Fields *fields);

/* Whether a quoted field is open at the end of a line, given whether one was at its start. */
bool csv_ends_in_quotes(Text line, bool in_quotes);

/* Drops the CR of each CRLF, in place. */
Text csv_drop_returns(char *bytes, size_t len);
