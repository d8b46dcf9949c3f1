#include "awk/values/chars.h"

COMPILE_FOR_SPEED;

/* Up to this many characters, walking from the start is as quick as keeping a cursor. */
enum { NEAR = 16 };

/* An index has a mark every STRIDE characters, and itself costs as much as INDEX_COST marks. */
enum { STRIDE = 32, SHORTEST_INDEXED = 4 * STRIDE, INDEX_COST = 24, FREE_MARKS = 16 << 10 };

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
    if (cursor && str->charset >= CHARSET_TRACKED)
        return cursor;
    if (!cursor)
        cursor = &cursors->list[cursors->next++ % COUNT_OF(cursors->list)];
    *cursor = (struct Cursor){str, 0, 0};
    str->charset = (uint8_t)max_size(str->charset, CHARSET_TRACKED);
    return cursor;
}

/*
 * Nothing tells when a string is freed, so all the indexes are dropped once they pass a bound. Each
 * string that comes back for its own then raises the bound, until those in use fit.
 */
static Array *index_for(Cursors *cursors, Str *str)
{
    if (!cursors->indexes)
        cursors->indexes = array_new(ROLE_ARRAY, NULL);
    Value address = number_value((double)(int64_t)(uintptr_t)str);
    const Value *known = array_find(cursors->indexes, address);
    if (str->charset == CHARSET_INDEXED && known)
        return array_of(*known);
    if (str->charset == CHARSET_INDEXED)
        cursors->marks_allowed += 2 * (INDEX_COST + str->len / STRIDE);
    if (cursors->marks > FREE_MARKS + cursors->marks_allowed) {
        array_clear(cursors->indexes);
        cursors->marks = 0;
    }
    Array *index = array_new(ROLE_ARRAY, NULL);
    array_set(index, count_value(0), count_value(0));
    array_set(cursors->indexes, address, array_value(index));
    cursors->marks += INDEX_COST;
    str->charset = CHARSET_INDEXED;
    return index;
}

/* Moves the cursor to the last mark that is not past character `target`. */
static void jump(Cursors *cursors, struct Cursor *cursor, Str *str, size_t target)
{
    Array *index = index_for(cursors, str);
    size_t mark = min_size(target / STRIDE, index->count - 1);
    size_t offset = (size_t)array_find(index, count_value(mark))->number;
    for (; mark < target / STRIDE; cursors->marks++) {
        offset += utf8_skip(text_from(str_text(str), offset), STRIDE);
        array_set(index, count_value(++mark), count_value(offset));
    }
    *cursor = (struct Cursor){str, mark * STRIDE, offset};
}

/* The offset of character `index`, reached from the start, the end, the cursor or a mark. */
static size_t offset_of(Cursors *cursors, Str *str, size_t index)
{
    Text text = str_text(str);
    if (index <= NEAR)
        return utf8_skip(text, index);
    size_t length = wide_length(str);
    if (index + NEAR >= length)
        return utf8_skip_back(text, length - min_size(index, length));

    struct Cursor *cursor = cursor_for(cursors, str);
    if (length >= SHORTEST_INDEXED && index + STRIDE - cursor->chars > 2 * STRIDE)
        jump(cursors, cursor, str, index);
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
