/* Bit operations, on 64-bit words. A negative operand is in two's complement, as in busybox. */
#include "awk/builtins/builtins.h"
#include "libcommon/base/diag.h"

COMPILE_FOR_SPEED;

enum { WORD_BITS = 64, EXACT_BITS = 53 };

static uint64_t bits_argument(const Call *call, size_t i)
{
    double number = number_argument(call, i);
    if (likely(fabs(number) < 0x1p63))
        return (uint64_t)(int64_t)number;
    if (__builtin_isnan(number))
        die("argument %zu of a bit operation is not a number", i + 1);
    return number < 0 ? (uint64_t)INT64_MIN : number < 0x1p64 ? (uint64_t)number : UINT64_MAX;
}

static uint64_t shift_argument(const Call *call)
{
    if (number_argument(call, 1) < 0)
        die("the count of a shift is negative");
    return bits_argument(call, 1);
}

/* Where a double cannot hold them all, the high bits go rather than the low ones, as in gawk. */
static Value bits_value(uint64_t bits)
{
    int low_zeros = __builtin_ctzll(bits | (uint64_t)1 << (WORD_BITS - EXACT_BITS));
    uint64_t exact = (((uint64_t)1 << EXACT_BITS) - 1) << low_zeros;
    return number_value((double)(bits & exact));
}

Value builtin_and(const Call *call)
{
    uint64_t bits = UINT64_MAX;
    for (size_t i = 0; has_argument(call, i); i++)
        bits &= bits_argument(call, i);
    return bits_value(bits);
}

Value builtin_or(const Call *call)
{
    uint64_t bits = 0;
    for (size_t i = 0; has_argument(call, i); i++)
        bits |= bits_argument(call, i);
    return bits_value(bits);
}

Value builtin_xor(const Call *call)
{
    uint64_t bits = 0;
    for (size_t i = 0; has_argument(call, i); i++)
        bits ^= bits_argument(call, i);
    return bits_value(bits);
}

Value builtin_compl(const Call *call)
{
    return bits_value(~bits_argument(call, 0));
}

Value builtin_lshift(const Call *call)
{
    uint64_t bits = bits_argument(call, 0), shift = shift_argument(call);
    return bits_value(shift < WORD_BITS ? bits << shift : 0);
}

Value builtin_rshift(const Call *call)
{
    uint64_t bits = bits_argument(call, 0), shift = shift_argument(call);
    return bits_value(shift < WORD_BITS ? bits >> shift : 0);
}
