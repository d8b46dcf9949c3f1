#include "libcommon/number/big.h"

#include "libcommon/base/alloc.h"
#include "libcommon/base/ascii.h"
#include "libcommon/number/digits.h"
#include "libcommon/number/limbs.h"

COMPILE_FOR_SPEED;

enum { FEWEST_TO_HALVE = 40 };

static Big zeros(size_t count, bool negative)
{
    return (Big){xcalloc(count + 1, sizeof(uint32_t)), count, negative};
}

static Big trimmed(Big big)
{
    while (big.count && !big.limbs[big.count - 1])
        big.count--;
    return big;
}

void big_free(Big big)
{
    free(big.limbs);
}

void big_replace(Big *holder, Big big)
{
    big_free(*holder);
    *holder = big;
}

/* These two work on the `room` limbs at `to`, and return what is carried out of the last. */

static NOINLINE uint32_t add_multiple(uint32_t *to, size_t room, Big big, uint32_t factor)
{
    uint64_t carry = 0;
    for (size_t i = 0; i < room && (i < big.count || carry); i++) {
        carry += to[i] + (i < big.count ? (uint64_t)big.limbs[i] * factor : 0);
        to[i] = (uint32_t)(carry % LIMB_BASE);
        carry /= LIMB_BASE;
    }
    return (uint32_t)carry;
}

static NOINLINE uint32_t subtract_multiple(uint32_t *to, size_t room, Big big, uint32_t factor)
{
    uint64_t borrow = 0;
    for (size_t i = 0; i < room && (i < big.count || borrow); i++) {
        borrow += i < big.count ? (uint64_t)big.limbs[i] * factor : 0;
        uint32_t low = (uint32_t)(borrow % LIMB_BASE), short_of = to[i] < low;
        to[i] += short_of * LIMB_BASE - low;
        borrow = borrow / LIMB_BASE + short_of;
    }
    return (uint32_t)borrow;
}

/* In place. Returns the remainder. */
static NOINLINE uint32_t divide_by_limb(Big *big, uint32_t divisor)
{
    uint64_t rest = 0;
    for (size_t i = big->count; i--; rest %= divisor) {
        rest = rest * LIMB_BASE + big->limbs[i];
        big->limbs[i] = (uint32_t)(rest / divisor);
    }
    *big = trimmed(*big);
    return (uint32_t)rest;
}

/* big * factor * LIMB_BASE^shift, with a last limb that may be 0. */
static NOINLINE Big multiple(Big big, uint32_t factor, size_t shift)
{
    Big result = zeros(shift + big.count + 1, big.negative);
    add_multiple(result.limbs + shift, big.count + 1, big, factor);
    return result;
}

Big big_from_integer(int64_t integer)
{
    Big big = zeros(3, integer < 0);
    uint64_t magnitude = integer < 0 ? -(uint64_t)integer : (uint64_t)integer;
    for (big.count = 0; magnitude; magnitude /= LIMB_BASE)
        big.limbs[big.count++] = (uint32_t)(magnitude % LIMB_BASE);
    return big;
}

static Big from_decimal(Text digits)
{
    Big big = zeros((digits.len + LIMB_DIGITS - 1) / LIMB_DIGITS, false);
    for (size_t i = big.count, at = 0; i--;) {
        uint32_t limb = 0;
        for (; at < digits.len - i * LIMB_DIGITS; at++)
            limb = limb * 10 + (uint32_t)(digits.data[at] - '0');
        big.limbs[i] = limb;
    }
    return trimmed(big);
}

Big big_from_digits(Text digits, unsigned base)
{
    if (base == 10)
        return from_decimal(digits);
    Big big = zeros(digits.len / (LIMB_DIGITS - 2) + 1, false);
    big.count = 0;
    for (size_t at = 0; at < digits.len;) {
        uint32_t chunk = 0, factor = 1;
        for (; at < digits.len && factor <= LIMB_BASE / base; factor *= base)
            chunk = chunk * base + digit_value(digits.data[at++]);
        big.limbs[big.count] = (uint32_t)limbs_multiply_add(big.limbs, big.count, factor, chunk);
        big.count += big.limbs[big.count] != 0;
    }
    return big;
}

size_t big_digit_count(Big big)
{
    return big.count ? (big.count - 1) * LIMB_DIGITS + digit_count(big.limbs[big.count - 1]) : 1;
}

static void add_decimal(Buf *buf, Big big)
{
    size_t left = big_digit_count(big), i = 0;
    char *out = buf_reserve(buf, left);
    buf->len += left;
    for (; left > LIMB_DIGITS; left -= LIMB_DIGITS)
        put_digits(out + left - LIMB_DIGITS, LIMB_DIGITS, big.limbs[i++]);
    put_digits(out, left, big.count ? big.limbs[i] : 0);
}

/* The digits come lowest first, and are then turned round. */
static COLD void add_in_base(Buf *buf, Big big, unsigned base)
{
    size_t start = buf->len;
    uint32_t most = base;
    while (most <= LIMB_BASE / base)
        most *= base;
    Big rest = multiple(big, 1, 0);
    while (rest.count) {
        uint32_t chunk = divide_by_limb(&rest, most);
        for (uint32_t place = 1; place < most && (rest.count || chunk || buf->len == start);
             place *= base, chunk /= base)
            buf_add_byte(buf, "0123456789abcdef"[chunk % base]);
    }
    big_free(rest);
    for (char *first = buf->data + start, *last = buf->data + buf->len - 1; first < last;) {
        char digit = *first;
        *first++ = *last;
        *last-- = digit;
    }
}

void buf_add_big(Buf *buf, Big big, unsigned base)
{
    if (base == 10)
        add_decimal(buf, big);
    else
        add_in_base(buf, big, base);
}

static bool is_smaller(Big a, Big b)
{
    size_t i = a.count;
    if (i != b.count)
        return i < b.count;
    while (i && a.limbs[i - 1] == b.limbs[i - 1])
        i--;
    return i && a.limbs[i - 1] < b.limbs[i - 1];
}

NOINLINE Big big_add(Big a, Big b)
{
    bool swapped = is_smaller(a, b);
    Big sum = multiple(swapped ? b : a, 1, 0);
    (a.negative == b.negative ? add_multiple : subtract_multiple)(sum.limbs, sum.count,
                                                                  swapped ? a : b, 1);
    return trimmed(sum);
}

/* Shares the limbs from `start` to `end`. */
static NOINLINE Big part(Big big, size_t start, size_t end)
{
    start = min_size(start, big.count);
    return trimmed((Big){big.limbs + start, min_size(end, big.count) - start, false});
}

/* Karatsuba's way: three products of halves stand in for four. */
static COLD void add_product_by_halves(Big to, Big a, Big b)
{
    size_t half = max_size(a.count, b.count) / 2;
    Big a_low = part(a, 0, half), a_high = part(a, half, SIZE_MAX), a_sum = big_add(a_low, a_high);
    Big b_low = part(b, 0, half), b_high = part(b, half, SIZE_MAX), b_sum = big_add(b_low, b_high);
    Big products[] = {big_multiply(a_low, b_low), big_multiply(a_sum, b_sum),
                      big_multiply(a_high, b_high)};
    subtract_multiple(products[1].limbs, products[1].count, products[0], 1);
    subtract_multiple(products[1].limbs, products[1].count, products[2], 1);
    for (size_t i = 0; i < COUNT_OF(products); i++) {
        add_multiple(to.limbs + i * half, to.count - i * half, products[i], 1);
        big_free(products[i]);
    }
    big_free(a_sum);
    big_free(b_sum);
}

NOINLINE Big big_multiply(Big a, Big b)
{
    Big product = zeros(a.count + b.count, a.negative != b.negative);
    Big longer = a.count > b.count ? a : b, shorter = a.count > b.count ? b : a;
    if (shorter.count >= FEWEST_TO_HALVE)
        add_product_by_halves(product, a, b);
    else
        for (size_t i = 0; i < shorter.count; i++)
            add_multiple(product.limbs + i, product.count - i, longer, shorter.limbs[i]);
    return trimmed(product);
}

Big big_scale(Big big, size_t power_of_ten)
{
    uint32_t factor = (uint32_t)integer_powers[power_of_ten % LIMB_DIGITS];
    return trimmed(multiple(big, factor, power_of_ten / LIMB_DIGITS));
}

/* Long division. Once the divisor's top limb is large, a guess from it is at most 2 too high. */
Big big_divide(Big dividend, Big divisor, Big *remainder)
{
    size_t width = divisor.count;
    uint32_t factor = LIMB_BASE / (divisor.limbs[width - 1] + 1);
    Big rest = multiple(dividend, factor, 0), unit = trimmed(multiple(divisor, factor, 0));
    Big quotient = zeros(max_size(rest.count, width) - width, rest.negative != unit.negative);
    for (size_t i = quotient.count; i--;) {
        uint32_t *window = rest.limbs + i;
        uint64_t top = (uint64_t)window[width] * LIMB_BASE + window[width - 1];
        uint32_t guess = (uint32_t)min_size((size_t)(top / unit.limbs[width - 1]), LIMB_BASE - 1);
        for (bool over = subtract_multiple(window, width + 1, unit, guess); over; guess--)
            over = !add_multiple(window, width + 1, unit, 1);
        quotient.limbs[i] = guess;
    }
    big_free(unit);
    divide_by_limb(&rest, factor);
    *remainder = rest;
    return trimmed(quotient);
}
