/*
 * A value is 64 bits: a double, or a NaN that no arithmetic produces, with a tag and an address.
 *
 *     63        48 47                                0
 *     [ < 0xfff9  |         rest of the double        ]   a number
 *     [    tag    |              address              ]   anything else
 *
 * So arithmetic needs no type check beforehand: it goes ahead on the raw doubles, and only a NaN
 * result sends it back to look at the operands.
 *
 * That holds because the NaNs that arithmetic yields go through arithmetic_value(), and because
 * every address is in the pool or the program, so has no tag of the processor's in its top bits.
 *
 * Every place that stores a value owns one reference to it. A function that returns a Value gives
 * the caller a reference, and one that takes a Value borrows it, unless it says otherwise.
 */
#pragma once

#include "awk/values/str.h"

#ifdef __FAST_MATH__
#error "values are NaNs, which -ffast-math assumes away"
#endif

typedef struct Array Array;

typedef union Value {
    double number;
    uint64_t bits;
} Value;

/* In an order that makes each common question one comparison. */
typedef enum Tag {
    TAG_MARK = 0xfff9, /* one of the three below */
    TAG_HANDLE,        /* a pointer of awk's own, kept in an Array; programs see none */
    TAG_ARRAY,         /* from here on, the address is of something counted */
    TAG_REGEX,         /* from here on, that is a Str: @/a+/ */
    TAG_STRING,        /* "10" < 9 compares text */
    TAG_KEY,           /* k of for (k in a) over integers: a string, but a number beside one */
    TAG_INPUT,         /* from outside: a number wherever it looks like one, so $1 < 9 may not */
} Tag;

#define TAG_BITS(tag) ((uint64_t)(tag) << 48)

#define UNTYPED ((Value){.bits = TAG_BITS(TAG_MARK)})     /* unused: may yet become an array */
#define UNSET   ((Value){.bits = TAG_BITS(TAG_MARK) + 1}) /* a scalar that is both "" and 0 */
#define ABSENT  ((Value){.bits = TAG_BITS(TAG_MARK) + 2}) /* no value: a gap in a container */

static inline Tag tag_of(Value value)
{
    return (Tag)(value.bits >> 48);
}

static inline bool is_number(Value value)
{
    return tag_of(value) < TAG_MARK;
}

static inline bool is_counted(Value value)
{
    return tag_of(value) >= TAG_ARRAY;
}

static inline bool is_string(Value value)
{
    return tag_of(value) >= TAG_REGEX;
}

static inline bool is_absent(Value value)
{
    return value.bits == ABSENT.bits;
}

static inline bool is_untyped(Value value)
{
    return value.bits == UNTYPED.bits;
}

static inline void *address_of(Value value)
{
    return (void *)(uintptr_t)(value.bits & (TAG_BITS(1) - 1)); // NOLINT(performance-no-int-to-ptr)
}

static inline Str *str_of(Value value)
{
    return address_of(value);
}

/* These four take over the caller's reference. */
static inline Value tagged(Tag tag, const void *address)
{
    return (Value){.bits = TAG_BITS(tag) | (uintptr_t)address};
}

static inline Value string_value(Str *str)
{
    return tagged(TAG_STRING, str);
}

static inline Value input_value(Str *str)
{
    return tagged(TAG_INPUT, str);
}

static inline Value array_value(Array *array)
{
    return tagged(TAG_ARRAY, array);
}

static inline Value number_value(double number)
{
    return (Value){.number = number};
}

/*
 * For a result that may be a new NaN: on SPARC and m68k, those have every bit of a tag set. So has
 * the compiler's own NAN on m68k, which is why the bits are spelt out.
 */
static inline Value arithmetic_value(double number)
{
    const uint64_t sign = TAG_BITS(0x8000), plain_nan = TAG_BITS(0x7ff8);
    Value value = {.number = number};
    if (unlikely(__builtin_isnan(number)))
        value.bits = (value.bits & sign) | plain_nan;
    return value;
}

/* Through a signed type, which converts in one instruction. */
static inline Value count_value(size_t count)
{
    return number_value((double)(int64_t)count);
}

static ALWAYS_INLINE Value retain(Value value)
{
    if (is_counted(value))
        ++*(uint32_t *)address_of(value);
    return value;
}

void value_free(Value value);

static ALWAYS_INLINE void release(Value value)
{
    if (is_counted(value) && --*(uint32_t *)address_of(value) == 0)
        value_free(value);
}

/* Takes over `value`, and releases what `holder` had. */
static inline void replace(Value *holder, Value value)
{
    Value old = *holder;
    *holder = value;
    release(old);
}

/*
 * Adding INTEGER_BIAS to an integer within 2^51 of 0 leaves that integer in the low bits, and
 * unlike a cast is defined for every double. Any other number gives bits far from all of those.
 */
#define INTEGER_BIAS ((Value){.number = 0x1.8p52})

static ALWAYS_INLINE uint64_t biased_integer(double number)
{
    Value shifted = {.number = number + INTEGER_BIAS.number};
    return likely(shifted.number - INTEGER_BIAS.number == number) ? shifted.bits : 0;
}

/* `number` if it is a whole one in [0, 2^52), and otherwise something at least 2^52. */
static ALWAYS_INLINE uint64_t whole_number(double number)
{
    const Value origin = {.number = 0x1p52};
    Value shifted = {.number = number + origin.number};
    return shifted.number - origin.number == number ? shifted.bits - origin.bits : UINT64_MAX;
}
