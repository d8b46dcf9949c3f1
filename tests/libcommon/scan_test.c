/* The scans against plain loops, at every offset and length, and hard against unmapped pages. */
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include "libcommon/base/cpu.h"
#include "libcommon/text/scan.h"
#include "tests/support/check.h"

enum { LONGEST = 150, OFFSETS = 17, LONGEST_COPY = 600 };

/* Neighbours of the bytes sought, and their twins with the high bit, catch stray carries. */
static const char awkward[] = "\0\1\b\t\n\v\37 !ab\177\200\211\212\240\341\377";

static char random_byte(void)
{
    return awkward[random_below(sizeof awkward - 1)];
}

static void check_block(const char *block, char byte)
{
    uint64_t equal = 0, blanks = 0, high = 0;
    unsigned count = 0;
    for (int i = 0; i < SCAN_BLOCK; i++) {
        equal |= (uint64_t)(block[i] == byte) << i;
        blanks |= (uint64_t)(block[i] == ' ' || block[i] == '\t' || block[i] == '\n') << i;
        high |= (uint64_t)((unsigned char)block[i] >> 7) << i;
        count += block[i] == byte;
    }
    CHECK(scan_block(block, byte) == equal, "scan_block for %d", byte);
    CHECK(scan_block_blanks(block) == blanks, "scan_block_blanks");
    CHECK(scan_lane(block, byte) == (equal & scan_mask_below(SCAN_LANE)), "scan_lane");
    CHECK(scan_lane_high(block) == (high & scan_mask_below(SCAN_LANE)), "scan_lane_high");
    CHECK(scan_mask_count(equal) == count, "scan_mask_count of %u", count);
}

static void check_scans(Text text, char byte)
{
    size_t first = text.len, past_last = 0, count = 0, ascii = text.len;
    for (size_t i = 0; i < text.len; i++) {
        if (text.data[i] == byte) {
            first = min_size(first, i);
            past_last = i + 1;
            count++;
        }
        if (text.data[i] & 0x80)
            ascii = min_size(ascii, i);
    }
    CHECK(scan_byte(text, byte) == first, "scan_byte: %zu of %zu", first, text.len);
    CHECK(scan_byte_last(text, byte) == past_last, "scan_byte_last: %zu", past_last);
    CHECK(scan_count(text, byte) == count, "scan_count: %zu in %zu", count, text.len);
    CHECK(scan_ascii(text) == ascii, "scan_ascii: %zu of %zu", ascii, text.len);
}

static void check_search(Text text, Text needle)
{
    size_t expected = SIZE_MAX;
    for (size_t at = 0; expected == SIZE_MAX && at + needle.len <= text.len; at++)
        if (memcmp(text.data + at, needle.data, needle.len) == 0)
            expected = at;
    CHECK(scan_text(text, needle) == expected, "scan_text: '%.*s' in '%.*s'", (int)needle.len,
          needle.data, (int)text.len, text.data);
}

/* One odd byte, at each place in turn. */
static void check_every_place(char *bytes, size_t len)
{
    char plain[LONGEST];
    Text text = {bytes, len};
    memset(plain, 'a', sizeof plain);
    memset(bytes, 'a', len);
    check_scans(text, '\377');
    CHECK(text_compare(text, (Text){plain, len}) == 0, "text_compare: equal at %zu", len);
    CHECK(text_compare(text, (Text){plain, len + 1}) < 0, "text_compare: prefix of %zu", len);

    for (size_t at = 0; at < len; at++) {
        bytes[len - 1] = '\0'; /* a later difference, the other way, must not count */
        bytes[at] = '\377';
        check_scans(text, '\377');
        check_search(text, (Text){"aa\377", 3});
        CHECK(text_compare(text, (Text){plain, len}) > 0, "text_compare: %zu of %zu", at, len);
        CHECK(text_compare((Text){plain, len}, text) < 0, "text_compare: %zu of %zu", at, len);
        bytes[at] = 'a';
    }
}

static void check_random(char *bytes, size_t len)
{
    for (size_t i = 0; i < len; i++)
        bytes[i] = random_byte();
    check_scans((Text){bytes, len}, random_byte());
    if (len >= SCAN_BLOCK)
        check_block(bytes + len - SCAN_BLOCK, random_byte());

    /* Near misses everywhere, enough to make the search change its method. */
    char needle[40];
    size_t needle_len = random_below(sizeof needle), rarity = 2 + random_below(40);
    for (size_t i = 0; i < len; i++)
        bytes[i] = "ba"[random_below(rarity) > 0];
    for (size_t i = 0; i < needle_len; i++)
        needle[i] = "ba"[random_below(rarity) > 0];
    check_search((Text){bytes, len}, (Text){needle, needle_len});
}

static void check_copy(char *from, size_t len, size_t offset)
{
    char to[OFFSETS + LONGEST_COPY + 1] = {0}, expected[sizeof to] = {0};
    for (size_t i = 0; i < len; i++)
        from[i] = expected[offset + i] = (char)(random_bits() | 1);
    copy_bytes(to + offset, from, len);
    CHECK(memcmp(to, expected, sizeof to) == 0, "copy_bytes: %zu to offset %zu", len, offset);
}

int main(void)
{
    size_t page_size = (size_t)sysconf(_SC_PAGESIZE);
    char *pages = mmap(NULL, 3 * page_size, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (pages == MAP_FAILED || mprotect(pages + page_size, page_size, PROT_READ | PROT_WRITE) != 0)
        return EXIT_FAILURE;
    char *start = pages + page_size, *end = start + page_size;

    CpuLevel best = cpu_ask();
    for (size_t offset = 0; offset < OFFSETS; offset++) {
        for (size_t turn = 0; turn < 2 * (size_t)LONGEST; turn++) {
            size_t len = turn / 2;
            cpu_level = turn % 2 ? best : CPU_PLAIN;
            check_every_place(offset ? start + offset - 1 : end - len, len);
            check_random(start + offset, len);
            check_random(end - len, len);
        }
        for (size_t len = 0; len <= LONGEST_COPY; len++)
            check_copy(offset % 2 ? start : end - len, len, offset);
    }
    copy_bytes(NULL, NULL, 0);
    CHECK(scan_mask_count(UINT64_MAX) == 64, "scan_mask_count of a full mask");
    return check_status();
}
