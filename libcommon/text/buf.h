/*
 * A growing run of bytes. Start from {0}; empty it by setting `len` to 0.
 * Once allocated, SCAN_PAD bytes past `capacity` may be read and written.
 */
#pragma once

#include <stdarg.h>

#include "libcommon/text/scan.h"

typedef struct Buf {
    char *data;
    size_t len, capacity;
} Buf;

void buf_grow(Buf *buf, size_t extra); /* for buf_reserve() */
void buf_free(Buf *buf);

/* Returns room for `extra` more bytes, never NULL. The caller adds what it used to `len`. */
static inline char *buf_reserve(Buf *buf, size_t extra)
{
    if (unlikely(buf->capacity - buf->len <= extra))
        buf_grow(buf, extra);
    return buf->data + buf->len;
}

static inline void buf_add(Buf *buf, Text text)
{
    copy_bytes(buf_reserve(buf, text.len), text.data, text.len);
    buf->len += text.len;
}

static inline void buf_add_byte(Buf *buf, char byte)
{
    *buf_reserve(buf, 1) = byte;
    buf->len++;
}

static inline Text buf_text(const Buf *buf)
{
    return (Text){buf->data ? buf->data : "", buf->len};
}

void buf_add_repeated(Buf *buf, char byte, size_t count);
char *buf_string(Buf *buf); /* the contents, with a NUL after them that `len` does not count */

/* Knows %s %.*s %c %d %u %o %x %%, the sizes z l ll, and widths with - 0 *. No stdio. */
PRINTF_LIKE(2, 3) void buf_printf(Buf *buf, const char *format, ...);
PRINTF_LIKE(2, 0) void buf_vprintf(Buf *buf, const char *format, va_list args);
