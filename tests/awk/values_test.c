/* What no quick awk program can show about values: other processors' NaNs, and rare states. */
#include <errno.h>

#include "awk/values/chars.h"
#include "awk/values/format.h"
#include "awk/values/patterns.h"
#include "tests/support/check.h"

static void check_nans(void)
{
    const uint64_t sign = TAG_BITS(0x8000);
    static const uint64_t nans[] = {
        0x7fffffffffffffff, /* of SPARC and m68k */
        0x7ff7ffffffffffff, /* of older MIPS */
        0x7ff8000000000000, 0x7ff9000000000000, 0x7ffd000000001000,
    };
    for (size_t i = 0; i < 2 * COUNT_OF(nans); i++) {
        Value nan = {.bits = nans[i / 2] | (i % 2 ? sign : 0)};
        Value value = arithmetic_value(nan.number);
        CHECK(__builtin_isnan(value.number), "NaN %zu is one no longer", i);
        CHECK(is_number(value) && is_number(number_value(-value.number)), "NaN %zu has a tag", i);
        CHECK((value.bits & sign) == (nan.bits & sign), "NaN %zu changed its sign", i);
    }
    CHECK(arithmetic_value(-__builtin_inf()).number == -__builtin_inf(), "-inf changed");
}

/* Hashes seldom let two long keys get as far as being compared. */
static void check_equality(void)
{
    char text[3 * sizeof(Chunk) + 1] = {0};
    for (size_t len = 1; len <= sizeof text; len++) {
        Str *zeros = str_new((Text){text, len});
        for (size_t at = 0; at < sizeof text; at++) {
            text[at] = 1;
            Str *other = str_new((Text){text, sizeof text});
            other->len = len;
            CHECK(str_equal(zeros, other) == (at >= len), "byte %zu of %zu", at, len);
            str_release(other);
            text[at] = 0;
        }
        CHECK(!str_to_c(zeros) && errno == EINVAL, "a C string was made of NULs");
        str_release(zeros);
    }
}

/* A vector counts the keys that come out of order, and must not start again from 0. */
static void check_order_outlasts_clock(void)
{
    static const double keys[] = {-1, -5, -3, -2, -4, -9};
    Array *array = array_new(ROLE_ARRAY, NULL);
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        if (i == 2)
            array->clock = UINT32_MAX - 1;
        array_element(array, number_value(keys[i]));
    }
    Array *list = array_keys(array);
    CHECK(list->count == COUNT_OF(keys), "there are %zu keys", list->count);
    for (size_t i = 0; i < list->count; i++)
        CHECK(list->vector[i + 1].number == keys[i], "key %zu is out of order", i);
    array_free(list);
    array_free(array);
}

/* The caches hold strings, and let go of them at the end. */
static void check_caches_let_go(void)
{
    Str *source = str_new(text_of("a%d"));
    Converter conv = {0};
    Buf out = {0};
    Value format = string_value(source), number = number_value(7);
    format_values(&conv, &out, (Arguments){(Value *[]){&format, &number}, 2});
    CHECK(text_equal(buf_text(&out), text_of("a7")), "the format gave %s", buf_string(&out));

    Patterns patterns = {.by_source = array_new(ROLE_ARRAY, NULL)};
    CHECK(!regex_test(pattern_look_up(&patterns, source), buf_text(&out)), "a7 matched");
    CHECK(source->refs > 2, "it is not in both caches");
    patterns_free(&patterns);
    converter_free(&conv);
    CHECK(source->refs == 1, "%u references are left", source->refs);
    str_release(source);
    buf_free(&out);
}

/* Strings are cut from and joined to each other at random, each beside a plain copy of its text. */

enum { STRINGS = 6, STRING_TURNS = 12000, LONGEST = 3000 };

typedef struct Twin {
    Str *str;
    Buf text;
} Twin;

static Text any_end(bool ascii)
{
    static const char *const ends[] = {
        "",  "a",        "some plain words, enough of them to outgrow the room",
        "é", "中",       "ещё несколько слов, тоже не самых коротких",
        "😀", "\xe4\xb8", "\xad",
    };
    return text_of(ends[random_below(ascii ? 3 : COUNT_OF(ends))]);
}

static Buf joined(Text before, Text core, Text after)
{
    Buf buf = {0};
    buf_add(&buf, before);
    buf_add(&buf, core);
    buf_add(&buf, after);
    return buf;
}

static void twin_replace(Twin *twin, Str *str, Buf text)
{
    str_replace(&twin->str, str);
    buf_free(&twin->text);
    twin->text = text;
}

static void surround(Twin *to, const Twin *from, Text before, Text after)
{
    twin_replace(to, str_surround(from->str, before, after),
                 joined(before, buf_text(&from->text), after));
}

static void append(Twin *twin, Text tail)
{
    twin->str = str_append(twin->str, tail, 0);
    buf_add(&twin->text, tail);
}

/* Returns a few characters, or most of them, and sets `*wanted` to their text. */
static Str *any_part(Cursors *cursors, const Twin *twin, Text *wanted)
{
    Text text = buf_text(&twin->text);
    size_t length = text_length(text), first = random_below(1 + length / (1 + random_below(9)));
    size_t count = random_below(1 + (random_below(2) ? 2 * length : 40));
    Span span = {.start = text_skip(text, first)};
    span.end = span.start + text_skip(text_from(text, span.start), count);
    *wanted = text_slice(text, span);
    return chars_are_bytes(twin->str) ? str_part(twin->str, span)
                                      : wide_substring(cursors, twin->str, first, count);
}

static void cut(Cursors *cursors, Twin *to, const Twin *from)
{
    Text wanted;
    Str *part = any_part(cursors, from, &wanted);
    Str *kept = random_below(2) ? str_to_keep(part) : str_retain(part);
    str_release(part);
    twin_replace(to, kept, joined(text_of(""), wanted, text_of("")));
}

static void look_into(Cursors *cursors, const Twin *twin)
{
    Text wanted;
    Str *part = any_part(cursors, twin, &wanted);
    CHECK(text_equal(str_text(part), wanted), "a part has the wrong text");
    CHECK(str_length(part) == text_length(wanted), "a part has the wrong length");
    CHECK(str_length(twin->str) == text_length(buf_text(&twin->text)), "a wrong length");
    str_release(part);
}

static void change(Cursors *cursors, Twin *to, const Twin *from, bool ascii)
{
    size_t choice = random_below(50);
    if (!choice || from->text.len > LONGEST)
        cut(cursors, to, from);
    else if (choice < 10)
        append(to, any_end(ascii));
    else if (choice < 40)
        surround(to, from, any_end(ascii), any_end(ascii));
    else if (choice < 42)
        key_from_str(to->str); /* which makes it forget its length */
    else
        look_into(cursors, to);
}

static void check_strings(bool ascii)
{
    Twin twins[STRINGS] = {0};
    Cursors cursors = {0};
    for (Twin *twin = twins; twin < twins + STRINGS; twin++)
        twin_replace(twin, str_new(text_of("a")), joined(text_of("a"), text_of(""), text_of("")));
    for (size_t turn = 0; turn < STRING_TURNS; turn++) {
        Twin *to = &twins[random_below(STRINGS)];
        change(&cursors, to, random_below(8) ? to : &twins[random_below(STRINGS)], ascii);
        for (const Twin *twin = twins; twin < twins + STRINGS; twin++)
            CHECK(text_equal(str_text(twin->str), buf_text(&twin->text)), "turn %zu", turn);
    }
    for (Twin *twin = twins; twin < twins + STRINGS; twin++)
        twin_replace(twin, NULL, (Buf){0});
    if (cursors.indexes)
        array_free(cursors.indexes);
}

int main(void)
{
    check_nans();
    check_equality();
    check_order_outlasts_clock();
    if (ENABLE_AWK)
        check_caches_let_go();
    utf8_chosen = true;
    check_strings(true);
    check_strings(false);
    return check_status();
}
