#include "libcommon/number/decimal.h"

#include "libcommon/number/digits.h"
#include "libcommon/text/scan.h"

COMPILE_FOR_SPEED;

enum { LIMB_DIGITS = 9, LIMB_BASE = 1000000000 };

typedef struct BigInteger {
    size_t count;
    uint32_t limbs[DECIMAL_DIGITS_MAX / LIMB_DIGITS]; /* the least significant first */
} BigInteger;

static void multiply_add(BigInteger *big, uint32_t factor, uint64_t carry)
{
    for (size_t i = 0; i < big->count || carry; i++) {
        if (i == big->count)
            big->limbs[big->count++] = 0;
        carry += (uint64_t)big->limbs[i] * factor;
        big->limbs[i] = (uint32_t)(carry % LIMB_BASE);
        carry /= LIMB_BASE;
    }
}

static void append_digits(Decimal *decimal, uint64_t integer, size_t count)
{
    put_digits(decimal->digits + decimal->count, count, integer);
    decimal->count += (int)count;
    decimal->point += (int)count;
}

static void trim_digits(const char *digits, int *count, int *point)
{
    while (*count && digits[*count - 1] == '0')
        --*count;
    if (!*count)
        *point = 1;
}

void decimal_trim(Decimal *decimal)
{
    trim_digits(decimal->digits, &decimal->count, &decimal->point);
}

void decimal_set(Decimal *decimal, uint64_t integer, int power)
{
    decimal->count = 0;
    decimal->point = power;
    append_digits(decimal, integer, digit_count(integer));
    decimal_trim(decimal);
}

/* n / 2^k is n * 5^k / 10^k, so both signs of exponent need only multiplication. */
void decimal_expand(Decimal *decimal, Binary number)
{
    for (; number.exponent < 0 && number.significand % 2 == 0; number.exponent++)
        number.significand /= 2;
    bool fractional = number.exponent < 0;

    BigInteger big;
    big.count = 1;
    big.limbs[0] = 0;
    multiply_add(&big, 1, number.significand);
    for (int left = fractional ? -number.exponent : number.exponent; left;) {
        uint32_t factor = 1;
        for (; left && factor <= UINT32_MAX / 5; left--)
            factor *= fractional ? 5 : 2;
        multiply_add(&big, factor, 0);
    }

    decimal->count = 0;
    decimal->point = fractional ? number.exponent : 0;
    while (big.count) {
        uint32_t limb = big.limbs[--big.count];
        append_digits(decimal, limb, decimal->count ? LIMB_DIGITS : digit_count(limb));
    }
    decimal_trim(decimal);
}

static bool rounds_up(const char *digits, int count, int kept)
{
    if (digits[kept] != '5')
        return digits[kept] > '5';
    return kept + 1 < count || (kept && digits[kept - 1] % 2);
}

void round_digits(char *digits, int *count, int *point, int64_t wanted)
{
    trim_digits(digits, count, point);
    if (wanted >= *count)
        return;
    int kept = wanted < 0 ? 0 : (int)wanted;
    if (wanted >= 0 && rounds_up(digits, *count, kept)) {
        while (kept && digits[kept - 1] == '9')
            kept--;
        if (!kept) {
            digits[kept++] = '0';
            ++*point;
        }
        digits[kept - 1]++;
    }
    *count = kept;
    trim_digits(digits, count, point);
}

int decimal_compare(const Decimal *a, const Decimal *b)
{
    if (a->point != b->point)
        return a->point - b->point;
    return text_compare((Text){a->digits, (size_t)a->count}, (Text){b->digits, (size_t)b->count});
}
