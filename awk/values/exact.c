#include "awk/values/exact.h"

#include "awk/values/arithmetic.h"
#include "awk/values/convert.h"
#include "libcommon/base/ascii.h"
#include "libcommon/base/diag.h"
#include "libcommon/number/decimal.h"

void exact_check_size(double digits)
{
    if (digits > MOST_EXACT_DIGITS)
        die("an integer under -M is limited to 1,000,000 digits");
}

static bool starts_exponent(Text text)
{
    size_t at = text.len > 1 && (text.data[1] == '+' || text.data[1] == '-') ? 2 : 1;
    return at < text.len && to_lower(text.data[0]) == 'e' && is_digit(text.data[at]);
}

bool exact_read(Text text, bool any_base, Big *integer)
{
    while (text.len && is_space(text.data[0]))
        text = text_from(text, 1);
    bool negative = text.len && text.data[0] == '-';
    text = text_from(text, negative || (text.len && text.data[0] == '+'));
    unsigned base = any_base ? numeral_base(text) : 10;
    Span digits = {base == 16 ? 2 : 0, 0};
    while (digits.start + 1 < text.len && text.data[digits.start] == '0')
        digits.start++;
    for (digits.end = digits.start; digits.end < text.len; digits.end++)
        if (digit_value(text.data[digits.end]) >= base)
            break;

    Text rest = text_from(text, digits.end);
    bool goes_on = base == 10 && rest.len && (rest.data[0] == '.' || starts_exponent(rest));
    if (digits.start == digits.end || goes_on)
        return false;
    exact_check_size((double)(digits.end - digits.start) * (base == 8 ? 0.9 : 1));
    *integer = big_from_digits(text_slice(text, digits), base);
    integer->negative = negative;
    return true;
}

static Exact from_double(double number)
{
    Decimal decimal;
    decimal_expand(&decimal, binary_unpack(bits_of(fabs(number))));
    Big digits = big_from_digits((Text){decimal.digits, (size_t)decimal.count}, 10);
    digits.negative = number < 0;
    if (decimal.point < decimal.count)
        return (Exact){digits, (size_t)(decimal.count - decimal.point), false};
    big_replace(&digits, big_scale(digits, (size_t)(decimal.point - decimal.count)));
    return (Exact){digits, 0, false};
}

Exact exact_in(const Converter *conv, Value *holder)
{
    double number = to_number(conv, holder);
    Exact exact = {.is_integer = true};
    if (!is_beyond_doubles(number) && number == truncated(number))
        exact.digits = big_from_integer((int64_t)number);
    else if (!is_beyond_doubles(number) || !is_string(*holder) ||
             !exact_read(str_text(str_of(*holder)), conv->non_decimal_data, &exact.digits))
        return __builtin_isfinite(number) ? from_double(number) : (Exact){0};
    return exact;
}

bool exact_truncate(const Converter *conv, Value *holder, Big *integer)
{
    Value whole = number_value(truncated(to_number(conv, holder)));
    *integer = exact_in(conv, is_beyond_doubles(whole.number) ? holder : &whole).digits;
    return integer->limbs;
}

Value exact_rounded(Exact exact)
{
    Buf text = {0};
    if (exact.is_integer)
        exact_check_size((double)big_digit_count(exact.digits));
    if (big_is_negative(exact.digits))
        buf_add_byte(&text, '-');
    buf_add_big(&text, exact.digits, 10);
    big_free(exact.digits);
    if (exact.decimals)
        buf_printf(&text, "e-%zu", exact.decimals);

    Value value;
    number_parse(buf_text(&text), &value.number);
    if (exact.is_integer && is_beyond_doubles(value.number)) {
        value = input_value(str_new(buf_text(&text)));
        str_of(value)->kind = STR_NUMERAL;
    }
    buf_free(&text);
    return value;
}

Value exact_value(Big integer)
{
    return exact_rounded((Exact){integer, 0, true});
}

int exact_compare(const Converter *conv, Value left, Value right)
{
    Big a = exact_in(conv, &left).digits, b = exact_in(conv, &right).digits;
    int order = (!a.limbs - !b.limbs) * (to_number(conv, &left) < 0 ? -1 : 1); /* of infinities */
    if (a.limbs && b.limbs) {
        big_replace(&a, big_add(a, big_negated(b)));
        order = !a.count ? 0 : a.negative ? -1 : 1;
    }
    big_free(a);
    big_free(b);
    return order;
}

/* As for doubles, a negative number wraps to 64 bits, if it fits. */
static bool make_unsigned(Big *integer)
{
    if (!big_is_negative(*integer))
        return true;
    Big lowest = big_from_integer(INT64_MIN);
    big_replace(integer, big_add(*integer, big_negated(lowest)));
    bool fits = !big_is_negative(*integer);
    big_replace(integer, big_add(*integer, big_negated(lowest)));
    big_free(lowest);
    return fits;
}

bool exact_format(const Converter *conv, Buf *out, const NumberFormat *spec, Value *holder)
{
    int conversion = to_lower(spec->conversion);
    unsigned base = conversion == 'x' ? 16 : conversion == 'o' ? 8 : 10;
    Big integer;
    bool applies = exact_truncate(conv, holder, &integer) && conversion != 'a' &&
                   ((base == 10 && conversion != 'u') || make_unsigned(&integer));
    if (applies) {
        Buf digits = {0};
        buf_add_big(&digits, integer, base);
        for (size_t i = 0; spec->conversion == 'X' && i < digits.len; i++)
            digits.data[i] = (char)to_upper(digits.data[i]);
        buf_add_numeral(out, spec, integer.negative, buf_text(&digits));
        buf_free(&digits);
    }
    big_free(integer);
    return applies;
}
