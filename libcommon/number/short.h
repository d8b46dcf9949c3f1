/* Reading a short decimal without a branch on its length, which no processor could predict. */
#pragma once

#include <float.h>

#include "libcommon/number/binary.h"

#define EACH_BYTE(byte) (0x0101010101010101U * (uint64_t)(byte))

/* Eight digits' values, the first in the lowest byte. */
static ALWAYS_INLINE uint32_t join_digits(uint64_t digits)
{
    digits = (digits * (10 << 8 | 1)) >> 8 & 0x00ff00ff00ff00ff;
    digits = (digits * (100 << 16 | 1)) >> 16 & 0x0000ffff0000ffff;
    return (uint32_t)((digits * ((uint64_t)10000 << 32 | 1)) >> 32);
}

/*
 * As number_parse(), if the whole text is a minus or none and then 1 to 8 bytes: digits, with at
 * most one point. Otherwise returns false. It reads up to 8 bytes past the text.
 */
static ALWAYS_INLINE bool number_parse_short(Text text, double *number)
{
    size_t negative = text.data[0] == '-', len = text.len - negative;
    if (len - 1 >= 8 || __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__ || FLT_EVAL_METHOD > 1)
        return false;
    uint64_t digits;
    __builtin_memcpy(&digits, text.data + negative, sizeof digits);
    digits = (digits ^ EACH_BYTE('0')) << (64 - 8 * len);
    uint64_t others = ((digits + EACH_BYTE(0x80 - 10)) | digits) & EACH_BYTE(0x80);
    double magnitude;
    if (!others) {
        magnitude = join_digits(digits);
    } else {
        uint64_t point = others >> 7;
        if (others & (others - 1) || len == 1 || (digits & point * 0xff) != point * ('.' ^ '0'))
            return false;
        digits = (digits & -(others << 1)) | (digits & (point - 1)) << 8;
        magnitude = join_digits(digits) / exact_powers[__builtin_clzll(others) / 8];
    }
    *number = double_of(bits_of(magnitude) | (uint64_t)negative << 63);
    return true;
}
