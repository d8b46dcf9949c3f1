/* The functions that -M replaces. A negative number has ones without end, in two's complement. */
#include "awk/values/exact_arithmetic.h"

#include "awk/builtins/builtins.h"
#include "libcommon/base/ascii.h"
#include "libcommon/base/diag.h"

static Big integer_argument(const Call *call, size_t i)
{
    Big integer;
    if (!exact_truncate(&call->rt->conv, argument(call->arguments, i), &integer))
        die("argument %zu of a bit operation is not a finite number", i + 1);
    return integer;
}

/* If `wanted`, flips every bit, which gives -x - 1. Takes over `integer`. */
static Big flipped_if(bool wanted, Big integer)
{
    if (wanted) {
        Big one = big_from_integer(1);
        big_replace(&integer, big_negated(big_add(integer, one)));
        big_free(one);
    }
    return integer;
}

/* A number's hexadecimal digits, all of which are to be flipped if `flip` has ones. */
typedef struct Bits {
    Buf digits;
    unsigned flip;
} Bits;

/* Takes over `integer`. */
static Bits bits_from(Big integer)
{
    Bits bits = {.flip = big_is_negative(integer) ? 0xf : 0};
    integer = flipped_if(bits.flip, integer);
    buf_add_big(&bits.digits, integer, 16);
    big_free(integer);
    return bits;
}

/* The lowest is at place 1. */
static unsigned digit_at(const Bits *bits, size_t place)
{
    Text digits = buf_text(&bits->digits);
    return bits->flip ^ (place <= digits.len ? digit_value(digits.data[digits.len - place]) : 0);
}

static unsigned apply(char symbol, unsigned a, unsigned b)
{
    return symbol == '&' ? a & b : symbol == '|' ? a | b : a ^ b;
}

static Value fold(const Call *call, char symbol)
{
    Bits total = bits_from(integer_argument(call, 0));
    for (size_t i = 1; has_argument(call, i); i++) {
        Bits a = total, b = bits_from(integer_argument(call, i));
        total = (Bits){.flip = apply(symbol, a.flip, b.flip)};
        for (size_t place = max_size(a.digits.len, b.digits.len); place; place--) {
            unsigned digit = apply(symbol, digit_at(&a, place), digit_at(&b, place));
            buf_add_byte(&total.digits, "0123456789abcdef"[digit ^ total.flip]);
        }
        buf_free(&a.digits);
        buf_free(&b.digits);
    }
    Big result = flipped_if(total.flip, big_from_digits(buf_text(&total.digits), 16));
    buf_free(&total.digits);
    return exact_value(result);
}

static Value exact_and(const Call *call)
{
    return fold(call, '&');
}

static Value exact_or(const Call *call)
{
    return fold(call, '|');
}

static Value exact_xor(const Call *call)
{
    return fold(call, '^');
}

static Value exact_compl(const Call *call)
{
    return exact_value(flipped_if(true, integer_argument(call, 0)));
}

/* 2 to the power of the second argument, or of `most` if that is less. */
static Big shift_factor(const Call *call, double most)
{
    double shift = truncated(number_argument(call, 1));
    if (!(shift >= 0))
        die("the distance of a shift is negative or not a number");
    Big two = big_from_integer(2);
    big_replace(&two, exact_power(two, shift < most ? shift : most));
    return two;
}

static Value exact_lshift(const Call *call)
{
    Big integer = integer_argument(call, 0);
    Big factor = shift_factor(call, integer.count ? HUGE_VAL : 0);
    big_replace(&integer, big_multiply(integer, factor));
    big_free(factor);
    return exact_value(integer);
}

static Value exact_rshift(const Call *call)
{
    const double bits_per_digit = 3.32193;
    Big integer = integer_argument(call, 0), rest;
    Big factor = shift_factor(call, (double)big_digit_count(integer) * bits_per_digit + 1);
    bool negative = big_is_negative(integer);
    integer = flipped_if(negative, integer);
    big_replace(&integer, big_divide(integer, factor, &rest));
    big_free(rest);
    big_free(factor);
    return exact_value(flipped_if(negative, integer));
}

static Value exact_strtonum(const Call *call)
{
    Value rounded = builtin_strtonum(call), given = *argument(call->arguments, 0);
    Big integer;
    if (!is_beyond_doubles(rounded.number) || !is_string(given))
        return rounded;
    double number;
    bool any_base = tag_of(given) != TAG_INPUT || call->rt->conv.non_decimal_data ||
                    !is_numeric(&call->rt->conv, given, &number);
    if (!exact_read(str_text(str_of(given)), any_base, &integer))
        return rounded;
    return exact_value(integer);
}

const Builtin exact_functions[] = {
    ADDED(exact_and, "and", 2, "*"),           ADDED(exact_or, "or", 2, "*"),
    ADDED(exact_xor, "xor", 2, "*"),           ADDED(exact_compl, "compl", 1, "s"),
    ADDED(exact_lshift, "lshift", 2, "ss"),    ADDED(exact_rshift, "rshift", 2, "ss"),
    ADDED(exact_strtonum, "strtonum", 1, "s"), {0},
};
