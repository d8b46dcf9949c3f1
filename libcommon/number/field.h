/* What format.c and its short cut share: the reading of a NumberFormat, the sign and the padding.
 */
#pragma once

#include "libcommon/number/number.h"
#include "libcommon/text/scan.h"

enum {
    DEFAULT_PRECISION = 6,
    GENERAL_EXPONENT_MIN = -4, /* below this, %g writes an exponent */
};

static ALWAYS_INLINE bool is_signed_integer(char conversion)
{
    return conversion == 'd' || conversion == 'i';
}

static ALWAYS_INLINE int precision_or(const NumberFormat *format, int fallback)
{
    return format->precision < 0 ? fallback : format->precision;
}

static ALWAYS_INLINE int general_precision(const NumberFormat *format)
{
    return format->precision ? precision_or(format, DEFAULT_PRECISION) : 1;
}

static ALWAYS_INLINE char sign_of(const NumberFormat *format, bool negative)
{
    if (negative)
        return '-';
    if (likely(!(format->flags & (FORMAT_PLUS | FORMAT_SPACE))))
        return 0;
    return format->flags & FORMAT_PLUS ? '+' : ' ';
}

/* Adds a prefix and the padding, and returns the gap that they leave for `len` bytes. */
static ALWAYS_INLINE char *add_frame(Buf *buf, const NumberFormat *format, Text prefix, size_t len)
{
    size_t used = prefix.len + len, width = max_size((size_t)format->width, used);
    char *out = buf_reserve(buf, width);
    buf->len += width;
    size_t zeros = 0;
    if (width > used) {
        bool left = format->flags & FORMAT_LEFT;
        char filler = !left && format->flags & FORMAT_ZERO ? '0' : ' ';
        if (ENABLE_TUNED && width <= SCAN_PAD)
            __builtin_memset(out, filler, SCAN_PAD);
        else
            memset(out, filler, width);
        if (filler == '0')
            zeros = width - used;
        else if (!left)
            out += width - used;
    }
    for (size_t i = 0; i < prefix.len; i++)
        *out++ = prefix.data[i];
    return out + zeros;
}

/* As buf_add_number(), by the long way. */
void buf_add_any_number(Buf *buf, const NumberFormat *format, double number);
