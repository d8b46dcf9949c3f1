#include "libcommon/number/digits.h"

#include "libcommon/number/number.h"

COMPILE_FOR_SPEED;

const uint64_t integer_powers[INTEGER_DIGITS_MAX] = {
    1U,
    10U,
    100U,
    1000U,
    10000U,
    100000U,
    1000000U,
    10000000U,
    100000000U,
    1000000000U,
    10000000000U,
    100000000000U,
    1000000000000U,
    10000000000000U,
    100000000000000U,
    1000000000000000U,
    10000000000000000U,
    100000000000000000U,
    1000000000000000000U,
    10000000000000000000U,
};

const char digit_pairs[] = "0001020304050607080910111213141516171819"
                           "2021222324252627282930313233343536373839"
                           "4041424344454647484950515253545556575859"
                           "6061626364656667686970717273747576777879"
                           "8081828384858687888990919293949596979899";

size_t integer_to_text(char out[INTEGER_TEXT_MAX], int64_t integer)
{
    bool negative = integer < 0;
    uint64_t magnitude = negative ? -(uint64_t)integer : (uint64_t)integer;
    size_t count = digit_count(magnitude);
    out[0] = '-';
    put_digits(out + negative, count, magnitude);
    return negative + count;
}
