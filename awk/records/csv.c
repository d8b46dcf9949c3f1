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

void csv_split(Fields *fields, char separator)
{
    Text text = fields->text;
    Buf *out = &fields->unquoted;
    out->len = 0;
    for (size_t at = 0; at <= text.len; at++) {
        size_t start = out->len;
        if (at < text.len && text.data[at] == '"')
            at = unquote(out, text, at + 1);
        size_t end = find_from(text, at, separator);
        buf_add_padded(out, text_slice(text, (Span){at, end}));
        fields_add(fields, start, out->len);
        at = end;
    }
    fields->text = buf_text(out);
    fields->complete = true;
}

bool csv_ends_in_quotes(Text line, bool in_quotes, char separator)
{
    for (size_t at = 0; (at = find_from(line, at, '"')) < line.len; at++) {
        if (!in_quotes)
            in_quotes = at == 0 || line.data[at - 1] == separator;
        else if (at + 1 < line.len && line.data[at + 1] == '"')
            at++;
        else
            in_quotes = false;
    }
    return in_quotes;
}

static bool needs_quotes(Text field, Text separator)
{
    for (size_t i = 0; i < field.len; i++) {
        char byte = field.data[i];
        if (byte == '"' || byte == '\n' || byte == '\r' ||
            (separator.len && byte == *separator.data &&
             text_starts_with(text_from(field, i), separator)))
            return true;
    }
    return false;
}

void csv_quote(Buf *out, size_t start, Text separator)
{
    Text field = text_from(buf_text(out), start);
    if (!needs_quotes(field, separator))
        return;
    size_t from = out->len;
    buf_add_repeated(out, '"', scan_count(field, '"') + 2);
    for (size_t to = out->len - 1; from > start;) {
        char byte = out->data[--to] = out->data[--from];
        if (byte == '"')
            out->data[--to] = byte;
    }
    out->data[start] = '"';
}

Text csv_drop_returns(char *bytes, size_t len)
{
    size_t kept = 0;
    for (size_t i = 0; i < len; i++)
        if (bytes[i] != '\r' || i + 1 == len || bytes[i + 1] != '\n')
            bytes[kept++] = bytes[i];
    return (Text){bytes, kept};
}
