#include "awk/values/exact_arithmetic.h"

#include "awk/values/arithmetic.h"
#include "awk/values/convert.h"
#include "libcommon/number/decimal.h"

static Big product(Big a, Big b)
{
    exact_check_size((double)(big_digit_count(a) + big_digit_count(b) - 1));
    return big_multiply(a, b);
}

Big exact_power(Big base, double exponent)
{
    size_t digits = big_digit_count(base);
    exact_check_size(exponent * (digits > 1 ? (double)digits - 1 : 0.3)); /* as 2^10 > 10^3 */
    Big result = big_from_integer(1);
    uint32_t bits = (uint32_t)exponent;
    for (uint32_t bit = 1U << (31 - __builtin_clz(bits | 1)); bit; bit /= 2) {
        big_replace(&result, product(result, result));
        if (bits & bit)
            big_replace(&result, product(result, base));
    }
    return result;
}

static void add_decimals(Exact *exact, size_t decimals)
{
    if (exact->decimals >= decimals)
        return;
    big_replace(&exact->digits, big_scale(exact->digits, decimals - exact->decimals));
    exact->decimals = decimals;
}

/* An inexact one gets more digits than can sway its rounding, the last standing for the rest. */
static Exact quotient(Big dividend, Big divisor)
{
    Big rest;
    Exact result = {big_divide(dividend, divisor, &rest), 0, true};
    if (rest.count) {
        result = (Exact){result.digits, DECIMAL_DIGITS_MAX + big_digit_count(divisor), false};
        dividend = big_scale(dividend, result.decimals);
        big_free(rest);
        big_replace(&result.digits, big_divide(dividend, divisor, &rest));
        big_free(dividend);
        result.digits.limbs[0] |= rest.count != 0;
    }
    big_free(rest);
    return result;
}

/* From ADD to MODULO. */
static Exact combine(Operation operation, Exact *a, Exact *b)
{
    Exact result = {.decimals = a->decimals + b->decimals, .is_integer = true};
    if (operation == OPERATION_MULTIPLY) {
        result.digits = product(a->digits, b->digits);
        return result;
    }
    add_decimals(a, b->decimals);
    add_decimals(b, a->decimals);
    result.decimals = a->decimals;
    if (operation == OPERATION_DIVIDE)
        return quotient(a->digits, b->digits);
    if (operation == OPERATION_MODULO)
        big_free(big_divide(a->digits, b->digits, &result.digits));
    else
        result.digits =
            big_add(a->digits, operation == OPERATION_ADD ? b->digits : big_negated(b->digits));
    return result;
}

static Value raise_to(const Exact *base, const Exact *exponent, double x, double y)
{
    if (!base->is_integer || !exponent->is_integer || y < 0)
        return arithmetic_value(pow(x, y));
    if (fabs(x) <= 1 && y > 0)
        return number_value(big_is_odd(exponent->digits) ? x : x * x);
    return exact_value(exact_power(base->digits, y));
}

static bool doubles_suffice(Operation operation, double x, double y)
{
    if (operation == OPERATION_DIVIDE || operation == OPERATION_MODULO)
        return y == 0 || (!is_beyond_doubles(x) && !is_beyond_doubles(y));
    if (operation == OPERATION_POWER)
        return x == truncated(x) && y >= 0 && y == truncated(y) &&
               !is_beyond_doubles(power(x, y)) && !is_beyond_doubles(y);
    if (operation == OPERATION_MULTIPLY)
        return fabs(x * y) < 0x1p53 && !is_beyond_doubles(x) && !is_beyond_doubles(y);
    return !is_beyond_doubles(fabs(x) + fabs(y));
}

static Value calculate_one(const Converter *conv, Operation operation, Value *holder)
{
    double x = to_number(conv, holder);
    Exact a = is_beyond_doubles(x) ? exact_in(conv, holder) : (Exact){0};
    if (a.is_integer || (a.digits.limbs && operation == OPERATION_TRUNCATE))
        return exact_value(operation == OPERATION_NEGATE ? big_negated(a.digits) : a.digits);
    big_free(a.digits);
    return number_value(operation == OPERATION_NEGATE   ? -x
                        : operation == OPERATION_NUMBER ? x
                                                        : truncated(x));
}

Value exact_calculate(const Converter *conv, Operation operation, Value *left, Value *right)
{
    if (operation >= OPERATION_NEGATE)
        return calculate_one(conv, operation, left);
    double x = to_number(conv, left), y = to_number(conv, right);
    if (doubles_suffice(operation, x, y))
        return ABSENT;

    Exact a = exact_in(conv, left), b = exact_in(conv, right);
    Value value = ABSENT;
    if (operation == OPERATION_POWER) {
        value = raise_to(&a, &b, x, y);
    } else if (a.digits.limbs && b.digits.limbs) {
        Exact result = combine(operation, &a, &b);
        result.is_integer &= a.is_integer && b.is_integer;
        value = exact_rounded(result);
    }
    big_free(a.digits);
    big_free(b.digits);
    return value;
}
