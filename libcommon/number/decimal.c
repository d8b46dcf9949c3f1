#include "libcommon/number/decimal.h"

#include "libcommon/number/digits.h"
#include "libcommon/number/limbs.h"
#include "libcommon/text/scan.h"

COMPILE_FOR_SPEED;

typedef struct Expansion {
    size_t count;
    uint32_t limbs[DECIMAL_DIGITS_MAX / LIMB_DIGITS];
} Expansion;

static void extend(Expansion *big, uint64_t carry)
{
    for (; carry; carry /= LIMB_BASE)
        big->limbs[big->count++] = (uint32_t)(carry % LIMB_BASE);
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

    Expansion big;
    big.count = 0;
    extend(&big, number.significand);
    for (int left = fractional ? -number.exponent : number.exponent; left;) {
        uint32_t factor = 1;
        for (; left && factor <= UINT32_MAX / 5; left--)
            factor *= fractional ? 5 : 2;
        extend(&big, limbs_multiply_add(big.limbs, big.count, factor, 0));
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
