/* UTF-8: every character there and back, and random text that is partly broken. */
#include <stdlib.h>

#include "libcommon/base/ascii.h"
#include "libcommon/text/utf8.h"
#include "tests/support/check.h"

enum { ROUNDS = 20000, LONGEST = 48 };

static void check_round_trips(void)
{
    for (uint32_t code = 0; code < UTF8_INVALID; code++) {
        char bytes[UTF8_MAX];
        uint32_t back;
        size_t len = utf8_encode(bytes, code), used = utf8_decode((Text){bytes, len}, &back);
        if (code >= 0xd800 && code <= 0xdfff)
            CHECK(used == 1 && back == UTF8_INVALID + 0xed, "surrogate %#x", code);
        else
            CHECK(used == len && back == code, "%#x came back as %#x", code, back);
    }
}

static void check_decoding(void)
{
    static const struct {
        const char *bytes;
        uint32_t code; /* or 0 if invalid */
    } cases[] = {
        {"\x7f", 0x7f},
        {"\xc2\x80", 0x80},
        {"\xdf\xbf", 0x7ff},
        {"\xe0\xa0\x80", 0x800},
        {"\xe2\x82\xac", 0x20ac},
        {"\xf0\x90\x80\x80", 0x10000},
        {"\xf4\x8f\xbf\xbf", 0x10ffff},
        {"\x80", 0},
        {"\xc1\xbf", 0},
        {"\xe0\x9f\xbf", 0},
        {"\xf0\x8f\xbf\xbf", 0},
        {"\xf4\x90\x80\x80", 0},
        {"\xf8\x88\x80\x80\x80", 0},
        {"\xe2\x82", 0},
        {"\xe2\x82z", 0},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Text text = text_of(cases[i].bytes);
        uint32_t code, invalid = UTF8_INVALID + (uint32_t)(unsigned char)text.data[0];
        size_t len = utf8_decode(text, &code);
        CHECK(cases[i].code ? len == text.len && code == cases[i].code
                            : len == 1 && code == invalid,
              "case %zu decodes to %#x", i, code);
    }
    CHECK(utf8_unfinished(text_of("a\xf0\x90\x80")) == 3, "three bytes of four");
    CHECK(utf8_unfinished(text_of("a\xe2\x82\xac")) == 0, "a whole character");
    CHECK(utf8_unfinished(text_of("\x80\x80\x80\x80")) == 0, "stray bytes");
}

/* Counting and skipping, either way, must find the boundaries that decoding does. */
static void check_walking(Text text)
{
    size_t starts[LONGEST + 1], count = 0;
    for (size_t at = 0, len; at < text.len; at += len) {
        uint32_t code;
        char again[UTF8_MAX];
        starts[count++] = at;
        len = utf8_decode(text_from(text, at), &code);
        CHECK(text_equal((Text){again, utf8_encode(again, code)}, (Text){text.data + at, len}),
              "%#x does not encode back", code);
    }
    starts[count] = text.len;
    CHECK(utf8_count(text) == count, "%zu characters", count);
    size_t some = random_below(count + 3), within = min_size(some, count);
    CHECK(utf8_skip(text, some) == starts[within], "skipping %zu of %zu", some, count);
    CHECK(utf8_skip_back(text, some) == starts[count - within], "back %zu of %zu", some, count);
}

static void check_case_change(Text text, bool upper)
{
    Buf got = {0}, expected = {0};
    (upper ? buf_add_upper : buf_add_lower)(&got, text);
    while (text.len && utf8_mode()) {
        uint32_t code;
        text = text_from(text, utf8_decode(text, &code));
        char *out = buf_reserve(&expected, UTF8_MAX);
        expected.len += utf8_encode(out, upper ? utf8_upper(code) : utf8_lower(code));
    }
    for (size_t i = 0; i < text.len; i++)
        buf_add_byte(&expected, (char)(upper ? to_upper(text.data[i]) : to_lower(text.data[i])));
    CHECK(text_equal(buf_text(&got), buf_text(&expected)), "'%s'", buf_string(&got));
    buf_free(&got);
    buf_free(&expected);
}

static void check_random_text(void)
{
    static const char *const pieces[] = {
        "@AZ[", "`az{", "plain old text", "é",    "Ж",        "ȿ",        "€",
        "𐐀",    "\x80", "\xc1",           "\xe1", "\xe2\x82", "\xf0\x90", "\xff"};
    Buf buf = {0};
    for (int round = 0; round < ROUNDS; round++) {
        for (buf.len = 0; buf.len < LONGEST;)
            buf_add(&buf, text_of(pieces[random_below(COUNT_OF(pieces))]));
        Text text = {buf.data, random_below(LONGEST + 1)};
        utf8_chosen = random_below(2);
        check_walking(text);
        check_case_change(text, random_below(2));
    }
    buf_free(&buf);
}

static void check_case_tables(void)
{
    /* A character, its lower case and its upper case: the ends of runs, and one-way mappings. */
    static const uint32_t cases[][3] = {
        {0x80, 0x80, 0x80},          {0xb5, 0xb5, 0x39c},         {0xc0, 0xe0, 0xc0},
        {0xd6, 0xf6, 0xd6},          {0xd7, 0xd7, 0xd7},          {0xdf, 0xdf, 0xdf},
        {0xff, 0xff, 0x178},         {0x100, 0x101, 0x100},       {0x101, 0x101, 0x100},
        {0x130, 'i', 0x130},         {0x131, 0x131, 'I'},         {0x1c5, 0x1c6, 0x1c4},
        {0x3c2, 0x3c2, 0x3a3},       {0x416, 0x436, 0x416},       {0x212a, 'k', 0x212a},
        {0x1e921, 0x1e943, 0x1e921}, {0x1e943, 0x1e943, 0x1e921}, {0x1e944, 0x1e944, 0x1e944},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        CHECK(utf8_lower(cases[i][0]) == cases[i][1] && utf8_upper(cases[i][0]) == cases[i][2],
              "the cases of %#x", cases[i][0]);
}

static void check_widths(void)
{
    static const uint32_t cases[][2] = {
        {0, 0},
        {' ', 1},
        {0x9f, 0},
        {0xa0, 1},
        {0x2ff, 1},
        {0x300, 0},
        {0x36f, 0},
        {0x370, 1},
        {0x200b, 0},
        {0x65e5, 2},
        {0xff61, 1},
        {0x1f600, 2},
        {UTF8_INVALID + 0xff, 0},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        CHECK(utf8_width(cases[i][0]) == cases[i][1], "the width of %#x", cases[i][0]);
}

static bool chooses_utf8(const char *all, const char *ctype, const char *lang)
{
    setenv("LC_ALL", all, true);
    setenv("LC_CTYPE", ctype, true);
    setenv("LANG", lang, true);
    utf8_init();
    return utf8_mode();
}

int main(void)
{
    check_round_trips();
    check_decoding();
    check_random_text();
    check_case_tables();
    check_widths();
    CHECK(chooses_utf8("C.UTF-8", "C", "C") == ENABLE_UTF8, "LC_ALL");
    CHECK(chooses_utf8("", "", "de_DE.utf8@euro") == ENABLE_UTF8, "LANG");
    CHECK(!chooses_utf8("", "POSIX", "C.UTF-8"), "LC_CTYPE comes before LANG");
    CHECK(!chooses_utf8("", "", "") && !chooses_utf8("utf-", "", ""), "no name");
    return check_status();
}
