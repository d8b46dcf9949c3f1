#include "awk/values/convert.h"

#include <math.h>

#include "awk/values/exact.h"
#include "awk/values/format.h"
#include "libcommon/base/ascii.h"
#include "libcommon/text/utf8.h"

COMPILE_FOR_SPEED;

Value scalar_from_other(Value *holder)
{
    if (tag_of(*holder) == TAG_ARRAY)
        array_use_as_scalar(array_of(*holder));
    else
        *holder = UNSET;
    return UNSET;
}

static ALWAYS_INLINE bool str_to_number(const Converter *conv, Str *str, double *number)
{
    if (str->memo_kind == MEMO_INTEGER) {
        *number = str->memo;
        return true;
    }
    if (!text_to_number_inline(conv, str_text(str), number))
        return false;
    if (ENABLE_TUNED && str->memo_kind == MEMO_NONE && str->refs > 1 && str->kind != STR_VIEW &&
        whole_number(*number) <= UINT32_MAX)
        key_from_str(str);
    return true;
}

double other_to_number(const Converter *conv, Value *holder)
{
    double number = 0;
    if (is_string(scalar_in(holder)))
        str_to_number(conv, str_of(*holder), &number);
    return number;
}

static ALWAYS_INLINE bool numeric(const Converter *conv, Value scalar, double *number)
{
    *number = is_number(scalar) ? scalar.number : 0;
    if (!is_string(scalar))
        return true;
    /* No number starts above '9', which settles most words at a glance. */
    Str *str = str_of(scalar);
    return tag_of(scalar) >= TAG_KEY && str->len &&
           ((unsigned char)str->data[0] <= '9' || unlikely(conv->as_strtod)) &&
           str_to_number(conv, str, number);
}

bool is_numeric(const Converter *conv, Value scalar, double *number)
{
    return numeric(conv, scalar, number);
}

static bool is_exact_integer(double number)
{
    return fabs(number) <= LARGEST_INTEGER_KEY && (double)(int64_t)number == number;
}

void buf_add_other(Converter *conv, Buf *buf, Value *holder, NumberStyle style)
{
    if (!is_number(scalar_in(holder)))
        return;
    double number = holder->number;
    if (is_exact_integer(number))
        buf->len += integer_to_text(buf_reserve(buf, INTEGER_TEXT_MAX), (int64_t)number);
    else if (fabs(number) <= LARGEST_INTEGER_KEY)
        format_number(conv, buf, &conv->number_formats[style], number);
    else
        format_huge_number(buf, number);
}

Str *other_to_str(Converter *conv, Value *holder)
{
    conv->digits.len = 0;
    buf_add_other(conv, &conv->digits, holder, AS_CONVFMT);
    return str_new(buf_text(&conv->digits));
}

Value other_to_key(Converter *conv, Value *holder)
{
    if (is_exact_integer(holder->number))
        return number_value(holder->number + 0.0); /* which turns -0 into 0 */
    str_replace(&conv->last_key, other_to_str(conv, holder));
    return key_from_str(conv->last_key);
}

bool to_truth(const Converter *conv, Value *holder)
{
    Value scalar = scalar_in(holder);
    double number;
    if (tag_of(scalar) != TAG_KEY && is_numeric(conv, scalar, &number))
        return number != 0;
    return str_of(scalar)->len != 0;
}

static NOINLINE int compare_ignoring_case(Text left, Text right)
{
    while (left.len && right.len) {
        uint32_t a = (unsigned char)left.data[0], b = (unsigned char)right.data[0];
        bool wide = utf8_mode() && (a | b) >= 0x80;
        left = text_from(left, wide ? utf8_decode(left, &a) : 1);
        right = text_from(right, wide ? utf8_decode(right, &b) : 1);
        a = wide ? utf8_lower(a) : (uint32_t)to_lower((int)a);
        b = wide ? utf8_lower(b) : (uint32_t)to_lower((int)b);
        if (a != b)
            return a < b ? -1 : 1;
    }
    return (left.len != 0) - (right.len != 0);
}

int compare_texts(const Converter *conv, Text left, Text right)
{
    return ignores_case(conv) ? compare_ignoring_case(left, right) : text_compare(left, right);
}

int compare_as_strings(Converter *conv, Value *left, Value *right)
{
    Str *a = to_str(conv, left), *b = to_str(conv, right);
    int order = compare_texts(conv, str_text(a), str_text(b));
    str_release(a);
    str_release(b);
    return order;
}

Order compare_values(Converter *conv, Value *left, Value *right)
{
    Value a = scalar_in(left), b = scalar_in(right);
    double x, y;
    bool both_keys = tag_of(a) == TAG_KEY && tag_of(b) == TAG_KEY;
    if (tag_of(b) != TAG_STRING && !both_keys && numeric(conv, a, &x) && numeric(conv, b, &y)) {
        if (needs_exactness(conv, x) && x == y)
            return (Order)exact_compare(conv, a, b);
        return __builtin_isunordered(x, y) ? ORDER_NONE : (Order)((x > y) - (x < y));
    }
    int order = compare_as_strings(conv, left, right);
    return (Order)((order > 0) - (order < 0));
}

bool values_equal(Converter *conv, Value *left, Value *right)
{
    Value a = *left, b = *right;
    bool as_text =
        (tag_of(b) == TAG_STRING && is_string(a)) || (tag_of(a) == TAG_STRING && is_string(b));
    if (as_text && !ignores_case(conv))
        return str_equal(str_of(a), str_of(b));
    return compare_values(conv, left, right) == ORDER_EQUAL;
}

void converter_free(Converter *conv)
{
    buf_free(&conv->digits);
    str_replace(&conv->last_key, NULL);
    for (size_t i = 0; i < COUNT_OF(conv->formats); i++)
        format_free(&conv->formats[i]);
    for (size_t i = 0; i < COUNT_OF(conv->number_formats); i++)
        format_free(&conv->number_formats[i]);
}
