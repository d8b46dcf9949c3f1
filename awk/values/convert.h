/*
 * Values as numbers, strings, keys and truths, and how they compare.
 *
 * These take the place where a value is held, since using an unused variable makes it a scalar.
 * All of them die on an array.
 */
#pragma once

#include "awk/values/array.h"
#include "awk/values/numeral.h"

/* The value in `holder`, borrowed; UNSET if it has none. */
Value scalar_from_other(Value *holder);

static ALWAYS_INLINE Value scalar_in(Value *holder)
{
    return likely(is_number(*holder) || is_string(*holder)) ? *holder : scalar_from_other(holder);
}

double other_to_number(const Converter *conv, Value *holder);

static ALWAYS_INLINE double to_number(const Converter *conv, Value *holder)
{
    return likely(is_number(*holder)) ? holder->number : other_to_number(conv, holder);
}

/* Whether a scalar counts as a number: it is one, is unset, or is input that looks like one. */
bool is_numeric(const Converter *conv, Value scalar, double *number);

/* Toward zero, and clamped to [0, SIZE_MAX / 2]; NaN gives 0. */
static inline size_t number_to_size(double number)
{
    const size_t largest = SIZE_MAX / 2;
    return number >= (double)largest ? largest : number >= 1 ? (size_t)(int64_t)number : 0;
}

Str *other_to_str(Converter *conv, Value *holder);

static ALWAYS_INLINE Str *to_str(Converter *conv, Value *holder)
{
    return likely(is_string(*holder)) ? str_retain(str_of(*holder)) : other_to_str(conv, holder);
}

void buf_add_other(Converter *conv, Buf *buf, Value *holder, NumberStyle style);

static ALWAYS_INLINE void buf_add_value(Converter *conv, Buf *buf, Value *holder, NumberStyle style)
{
    if (likely(is_string(*holder)))
        buf_add_padded(buf, str_text(str_of(*holder)));
    else
        buf_add_other(conv, buf, holder, style);
}

Value other_to_key(Converter *conv, Value *holder);

/* The key is borrowed, and lasts until the next call. */
static ALWAYS_INLINE Value to_key(Converter *conv, Value *holder)
{
    return is_string(*holder) ? key_from_string(*holder) : other_to_key(conv, holder);
}

bool to_truth(const Converter *conv, Value *holder);

typedef enum Order { ORDER_LESS = -1, ORDER_EQUAL, ORDER_GREATER, ORDER_NONE /* NaN */ } Order;

Order compare_values(Converter *conv, Value *left, Value *right);
bool values_equal(Converter *conv, Value *left, Value *right);

/* Both follow IGNORECASE. */
int compare_texts(const Converter *conv, Text left, Text right);
int compare_as_strings(Converter *conv, Value *left, Value *right);

void converter_free(Converter *conv);
