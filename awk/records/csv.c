#include "awk/records/csv.h"

#include "awk/values/chars.h"

COMPILE_FOR_SPEED;

static size_t find_from(Text text, size_t at, char byte)
{
    return at + scan_byte(text_from(text, at), byte);
}

/* Copies a quoted field's contents, which start at `at`; returns the offset past its end. */
static size_t unquote(Buf *out, Text text, size_t at)
{
    for (;;) {
        size_t quote = find_from(text, at, '"');
        bool doubled = quote + 1 < text.len && text.data[quote + 1] == '"';
        buf_add_padded(out, text_slice(text, (Span){at, quote + doubled}));
        if (!doubled)
            return min_size(quote + 1, text.len);
        at = quote + 2;
    }
}

void csv_split(Fields *fields)
{
    Text text = fields->text;
    Buf *out = &fields->unquoted;
    out->len = 0;
    for (size_t at = 0; at <= text.len; at++) {
        size_t start = out->len;
        if (at < text.len && text.data[at] == '"')
            at = unquote(out, text, at + 1);
        size_t comma = find_from(text, at, ',');
        buf_add_padded(out, text_slice(text, (Span){at, comma}));
        fields_add(fields, start, out->len);
        at = comma;
    }
    fields->text = buf_text(out);
    fields->complete = true;
}

bool csv_ends_in_quotes(Text line, bool in_quotes)
{
    for (size_t at = 0; (at = find_from(line, at, '"')) < line.len; at++) {
        if (!in_quotes)
            in_quotes = at == 0 || line.data[at - 1] == ',';
        else if (at + 1 < line.len && line.data[at + 1] == '"')
            at++;
        else
            in_quotes = false;
    }
    return in_quotes;
}

Text csv_drop_returns(char *bytes, size_t len)
{
    size_t kept = 0;
    for (size_t i = 0; i < len; i++)
        if (bytes[i] != '\r' || i + 1 == len || bytes[i + 1] != '\n')
            bytes[kept++] = bytes[i];
    return (Text){bytes, kept};
}
