#include "libcommon/text/buf.h"

#include "libcommon/base/alloc.h"
#include "libcommon/base/format.h"

COMPILE_FOR_SPEED;

enum { FIRST_CAPACITY = 32 };

/* Leaves more than `extra` free, so that buf_string() always has room for its NUL. */
void buf_grow(Buf *buf, size_t extra)
{
    size_t needed = checked_sum(buf->len + 1, extra);
    size_t capacity = max_size(max_size(needed, FIRST_CAPACITY), buf->capacity * 2);
    buf->data = xrealloc(buf->data, checked_sum(capacity, SCAN_PAD), 1);
    buf->capacity = capacity;
}

void buf_free(Buf *buf)
{
    free(buf->data);
    *buf = (Buf){0};
}

void buf_add_repeated(Buf *buf, char byte, size_t count)
{
    memset(buf_reserve(buf, count), byte, count);
    buf->len += count;
}

char *buf_string(Buf *buf)
{
    *buf_reserve(buf, 0) = '\0';
    return buf->data;
}

static void add_piece(void *buf, Text piece)
{
    buf_add(buf, piece);
}

void buf_vprintf(Buf *buf, const char *format, va_list args)
{
    format_pieces(add_piece, buf, format, args);
}

void buf_printf(Buf *buf, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    buf_vprintf(buf, format, args);
    va_end(args);
}
