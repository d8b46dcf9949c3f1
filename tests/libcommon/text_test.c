/* The small conversions: buf_printf() against libc, escapes and counts. */
#include "libcommon/args/count.h"
#include "libcommon/text/buf.h"
#include "libcommon/text/escape.h"
#include "tests/support/check.h"

static PRINTF_LIKE(1, 2) void check_format(const char *format, ...)
{
    char expected[200];
    Buf buf = {0};
    va_list ours, theirs;
    va_start(ours, format);
    va_copy(theirs, ours);
    buf_vprintf(&buf, format, ours);
    (void)vsnprintf(expected, sizeof expected, format, theirs);
    va_end(theirs);
    va_end(ours);
    CHECK(strcmp(buf_string(&buf), expected) == 0, "'%s' is not '%s'", buf_string(&buf), expected);
    buf_free(&buf);
}

static void check_formats(void)
{
    check_format("100%% %c|%3c|%s|%-4s|%4s|%.2s|%.*s", 'a', 'b', "", "c", "d", "efg", 9, "hi");
    check_format("%d %lld %llo", INT32_MIN, (long long)INT64_MIN, (unsigned long long)UINT64_MAX);
    for (int round = 0; round < 2000; round++) {
        unsigned long long bits = random_bits() >> random_below(64);
        int width = (int)random_below(41) - 20;
        check_format("%d %*d %0*d %-7d|", (int)bits, width, (int)bits, width, (int)bits, (int)bits);
        check_format("%u %03o %02x", (unsigned)bits, (unsigned)bits, (unsigned)bits);
        check_format("%zu %*llu %lld %llx", (size_t)bits, width, bits, (long long)bits, bits);
    }
}

static void check_escapes(void)
{
    static const struct {
        const char *text;
        uint8_t len;
        bool hex;
        char byte;
    } cases[] = {
        {"a", 1, false, '\a'},     {"b", 1, false, '\b'},  {"f", 1, false, '\f'},
        {"nn", 1, false, '\n'},    {"r", 1, false, '\r'},  {"t", 1, false, '\t'},
        {"v", 1, false, '\v'},     {"08", 1, false, '\0'}, {"1011", 3, false, 'A'},
        {"377", 3, false, '\377'}, {"x414", 3, true, 'A'}, {"xAg", 2, true, '\n'},
        {"x41", 0, false, '?'},    {"xg", 0, true, '?'},   {"8", 0, true, '?'},
        {"\\", 0, true, '?'},      {"", 0, true, '?'},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char byte = '?';
        size_t len = escape_decode(text_of(cases[i].text), cases[i].hex, &byte);
        CHECK(len == cases[i].len && byte == cases[i].byte, "\\%s", cases[i].text);
    }
}

static void check_counts(void)
{
    static const struct {
        const char *text;
        uint64_t count;
    } good[] = {
        {"0", 0},
        {"010", 10},
        {"2b", 1024},
        {"k", 1024},
        {"3kB", 3000},
        {"1MiB", 1 << 20},
        {"5G", 5ULL << 30},
        {"0Y", 0},
        {"16E", UINT64_MAX},
        {"18446744073709551614", UINT64_MAX - 1},
        {"18446744073709551616", UINT64_MAX},
    };
    static const char *const bad[] = {"", "-1", "1.5", "1x", "1B", "1bB", "1Ki", "1KBB", "1 "};

    uint64_t count;
    for (size_t i = 0; i < COUNT_OF(good); i++)
        CHECK(count_parse_size(good[i].text, &count) && count == good[i].count, "%s", good[i].text);
    for (size_t i = 0; i < COUNT_OF(bad); i++)
        CHECK(!count_parse_size(bad[i], &count) && !count_parse(bad[i], &count), "'%s'", bad[i]);
    CHECK(count_parse("12", &count) && count == 12 && !count_parse("1k", &count), "no units");
}

int main(void)
{
    check_formats();
    check_escapes();
    check_counts();
    return check_status();
}
