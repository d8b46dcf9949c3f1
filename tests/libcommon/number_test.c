/* Holds the number conversions to libc's strtod() and snprintf(), on seeded and awkward values. */
#include <float.h>
#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "libcommon/number/decimal.h"
#include "libcommon/number/number.h"
#include "tests/support/check.h"

enum { TEXT_MAX = 2400 };

static double random_double(void)
{
    uint64_t bits = random_bits();
    double sign = bits % 2 ? -1 : 1;
    double integer = (double)(random_bits() >> random_below(64));
    switch (random_below(7)) {
    case 0:
        return isfinite(double_of(bits)) ? double_of(bits) : DBL_MAX;
    case 1:
        return sign * double_of(bits >> (12 + random_below(52))); /* subnormal */
    case 2:
        return sign * integer;
    case 3: /* ties in every base */
        return sign * integer / (double)(1 << random_below(20));
    case 4: /* near ties */
        return sign * scale_double((double)(random_below(100000) * 10 + 5), -(int)random_below(12));
    case 5: /* either side of a power of ten */
        return double_of(bits_of(scale_double(sign, (int)random_below(45) - 22)) + bits % 5 - 2);
    default:
        return sign * scale_double(integer, (int)random_below(45) - 22);
    }
}

static void check_parse(const char *text)
{
    char *end;
    double expected = strtod(text, &end), number = -1;
    size_t len = number_parse(text_of(text), &number);
    CHECK(len == (size_t)(end - text) && bits_of(number) == bits_of(len ? expected : 0),
          "\"%.900s\" gave %a of %zu bytes, not %a", text, number, len, expected);
}

static void test_parse_corners(void)
{
    static const char *const texts[] = {
        "",
        "-",
        "+",
        ".",
        "-.",
        "e5",
        ".e5",
        "0",
        "-0",
        "-0e9",
        "0e999",
        "1.",
        ".5",
        "+.5e1",
        "1.e2",
        "1e",
        "1e+",
        "1e-x",
        "1E5",
        "1.2.3",
        "1-2",
        "--1",
        "00000000000000000000000000012.5",
        "9007199254740993",
        "9007199254740995",
        "18446744073709551616",
        "1e23",
        "8.5e22",
        "1e308",
        "1.7976931348623158e308",
        "1.7976931348623159e308",
        "1e309",
        "9e330",
        "-1e400",
        "1e-400",
        "2.2250738585072011e-308",
        "4.9e-324",
        "2.4703282292062327e-324",
        "2.4703282292062328e-324",
        "1e99999999999999999999999",
        "1e-99999999999999999999999",
        "1e4294967297",
    };
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        check_parse(texts[i]);

    double number;
    CHECK(number_parse((Text){"12e34", 3}, &number) == 2 && number == 12, "read past the end");
    CHECK(number_parse(text_of("0x10"), &number) == 1 && number == 0, "read hex");

    Buf text = {0};
    buf_add(&text, text_of("0."));
    buf_add_repeated(&text, '0', 1000000);
    buf_add(&text, text_of("25e1000001"));
    CHECK(number_parse(buf_text(&text), &number) == text.len && number == 2.5, "got %g", number);
    buf_free(&text);
}

/* The exact point between two doubles, and the nearest texts on either side of it. */
static void check_parse_halfway(double number)
{
    Binary below = binary_unpack(bits_of(fabs(number)));
    Decimal half;
    decimal_expand(&half, (Binary){2 * below.significand + 1, below.exponent - 1});
    char text[TEXT_MAX];
    for (int nudge = 0; nudge <= 1; nudge++) {
        int len = snprintf(text, sizeof text, ".%.*s%0*de%d", half.count, half.digits,
                           (int)random_below(900), nudge, half.point);
        CHECK(len < TEXT_MAX, "no room");
        check_parse(text);
    }
    int kept = 15 + (int)random_below(10);
    (void)snprintf(text, sizeof text, ".%.*se%d", kept < half.count ? kept : half.count,
                   half.digits, half.point);
    check_parse(text);
}

static void test_parse(unsigned rounds)
{
    char text[TEXT_MAX];
    for (unsigned i = 0; i < rounds; i++) {
        (void)snprintf(text, sizeof text, i % 2 ? "%.*g" : "%.*f", (int)random_below(22),
                       random_double());
        check_parse(text);
        if (i % 16 == 0)
            check_parse_halfway(random_double());
    }
}

static void check_format(NumberFormat format, double number, const char *expected)
{
    Buf buf = {0};
    buf_add_byte(&buf, '>');
    buf_add_number(&buf, &format, number);
    CHECK(buf.data[0] == '>' && !strcmp(buf_string(&buf) + 1, expected),
          "%%%d.%d%c with flags %#x of %a gave \"%s\", not \"%s\"", format.width, format.precision,
          format.conversion, format.flags, number, buf.data + 1, expected);
    buf_free(&buf);
}

static NumberFormat random_format(const char *conversions)
{
    return (NumberFormat){
        .width = random_below(2) ? 0 : (int)random_below(random_below(8) ? 16 : 100),
        .precision = (int)random_below(random_below(32) ? 22 : 1200) - 1,
        .flags = random_below(2) ? 0 : (uint8_t)random_below(32),
        .conversion = conversions[random_below(strlen(conversions))],
    };
}

/* Spells a format for snprintf(), with stars for the width and the precision. */
static void spell_format(char spelling[16], NumberFormat format, const char *size)
{
    *spelling++ = '%';
    for (int bit = 0; bit < 5; bit++)
        if (format.flags >> bit & 1)
            *spelling++ = "-+ #0"[bit];
    (void)snprintf(spelling, 8, "*.*%s%c", size, format.conversion);
}

/* C leaves the leading digit of a subnormal %a open, and glibc's %#g loses zeros on a carry. */
static bool libcs_agree(NumberFormat format, double number, const char *text)
{
    if (strchr("aA", format.conversion))
        return fabs(number) >= DBL_MIN;
    return !strchr("gG", format.conversion) || !(strstr(text, "1.e") || strstr(text, "1.E"));
}

static void test_floats(unsigned rounds)
{
    char spelling[16], expected[TEXT_MAX];
    for (unsigned i = 0; i < rounds; i++) {
        NumberFormat format = random_format("fffgggeeFGEaA");
        double number = random_double();
        spell_format(spelling, format, "");
        (void)snprintf(expected, sizeof expected, spelling, format.width, format.precision, number);
        if (libcs_agree(format, number, expected))
            check_format(format, number, expected);
    }
}

static void test_integers(unsigned rounds)
{
    char spelling[16], expected[TEXT_MAX], text[INTEGER_TEXT_MAX];
    for (unsigned i = 0; i < rounds; i++) {
        NumberFormat format = random_format("ddiouxX");
        double number = random_double();
        if (fabs(number) >= 0x1p63)
            continue;
        long long integer = (long long)number;
        spell_format(spelling, format, "ll");
        (void)snprintf(expected, sizeof expected, spelling, format.width, format.precision,
                       integer);
        check_format(format, number, expected);

        (void)snprintf(expected, sizeof expected, "%lld", integer);
        CHECK(text_equal((Text){text, integer_to_text(text, integer)}, text_of(expected)), "%s",
              expected);
    }
    CHECK(
        text_equal((Text){text, integer_to_text(text, INT64_MIN)}, text_of("-9223372036854775808")),
        "the least integer");
}

/* Where libc is no guide. */
static void test_format_corners(void)
{
    static const struct {
        NumberFormat format;
        double number;
        const char *expected;
    } cases[] = {
        {{0, -1, 0, 'd'}, -0.5, "0"},
        {{0, -1, 0, 'd'}, 0x1p63, "9223372036854775808"},
        {{0, -1, 0, 'd'}, 1e30, "1000000000000000019884624838656"},
        {{35, 33, FORMAT_ZERO, 'i'}, -1e30, " -001000000000000000019884624838656"},
        {{0, -1, 0, 'u'}, -1, "18446744073709551615"},
        {{0, -1, 0, 'x'}, -0x1p63, "8000000000000000"},
        {{0, -1, 0, 'x'}, 0x1p64 - 2048, "fffffffffffff800"},
        {{0, -1, 0, 'x'}, 0x1p64, "1.84467e+19"},
        {{0, -1, 0, 'o'}, -0x1p63 - 2048, "-9.22337e+18"},
        {{0, 3, FORMAT_ALTERNATE | FORMAT_PLUS, 'X'}, 1e30, "+1.00e+30"},
        {{0, -1, FORMAT_ALTERNATE, 'g'}, 999999.5, "1.00000e+06"},
        {{0, 0, FORMAT_ALTERNATE, 'G'}, 1e30, "1.E+30"},
        {{0, INT_MAX, 0, 'g'}, 0.125, "0.125"},
        {{0, -1, 0, 'a'}, 0, "0x0p+0"},
        {{0, -1, 0, 'a'}, 0x1p-1074, "0x0.0000000000001p-1022"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        check_format(cases[i].format, cases[i].number, cases[i].expected);
}

/* An argument gives the number of rounds, for a longer run. */
int main(int argc, char **argv)
{
    unsigned rounds = argc > 1 ? (unsigned)strtoul(argv[1], NULL, 10) : 40000;
    test_parse_corners();
    test_parse(rounds);
    test_floats(rounds);
    test_integers(rounds);
    test_format_corners();
    return check_status();
}
