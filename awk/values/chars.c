#include "awk/values/chars.h"

COMPILE_FOR_SPEED;

/* Up to this many characters, walking from the start is as quick as keeping a cursor. */
enum { NEAR = 16 };

bool str_check_ascii(Str *str)
{
    bool ascii = scan_ascii(str_text(str)) == str->len;
    str->charset = ascii ? CHARSET_ASCII : CHARSET_WIDE;
    return ascii;
}

size_t wide_length(Str *str)
{
    if (str->memo_kind == MEMO_CHARS)
        return str->memo;
    size_t count = utf8_count(str_text(str));
    if (count <= UINT32_MAX)
        str_remember(str, MEMO_CHARS, (uint32_t)count);
    return count;
}

static struct Cursor *cursor_for(Cursors *cursors, Str *str)
{
    struct Cursor *cursor = NULL;
    for (size_t i = 0; i < COUNT_OF(cursors->list); i++)
        if (cursors->list[i].str == str)
            cursor = &cursors->list[i];
    if (cursor && str->charset == CHARSET_TRACKED)
        return cursor;
    if (!cursor)
        cursor = &cursors->list[cursors->next++ % COUNT_OF(cursors->list)];
    *cursor = (struct Cursor){str, 0, 0};
    str->charset = CHARSET_TRACKED;
    return cursor;
}

/* The offset of character `index`, reached from the start, the cursor or the end. */
static size_t offset_of(Cursors *cursors, Str *str, size_t index)
{
    Text text = str_text(str);
    if (index <= NEAR)
        return utf8_skip(text, index);
    size_t length = wide_length(str);
    if (index + NEAR >= length)
        return utf8_skip_back(text, length - min_size(index, length));

    struct Cursor *cursor = cursor_for(cursors, str);
    if (index >= cursor->chars)
        cursor->offset += utf8_skip(text_from(text, cursor->offset), index - cursor->chars);
    else
        cursor->offset = utf8_skip_back((Text){text.data, cursor->offset}, cursor->chars - index);
    cursor->chars = index;
    return cursor->offset;
}

Str *wide_substring(Cursors *cursors, Str *str, size_t first, size_t count)
{
    Span span = {offset_of(cursors, str, first), str->len};
    if (count <= NEAR)
        span.end = span.start + utf8_skip(text_from(str_text(str), span.start), count);
    else if (count < span.end - span.start)
        span.end = offset_of(cursors, str, first + count);

    Str *part = str_part(str, span);
    if (str->memo_kind == MEMO_CHARS && first < str->memo)
        str_remember(part, MEMO_CHARS, (uint32_t)min_size(count, str->memo - first));
    return part;
}
