#include "libcommon/text/scan.h"

#include "libcommon/base/alloc.h"
#include "libcommon/text/scan/bulk.h"
#include "libcommon/text/scan/word.h"

COMPILE_FOR_SPEED;

/* From about here, libc's memcpy() makes up for its slow start. */
enum { LONG_COPY = 512 };

/* From here a scan repays the question of what the processor can do. */
enum { LONG_SCAN = 16 << 10 };

static size_t first_bit(uint64_t mask)
{
    return (size_t)__builtin_ctzll(mask);
}

static ALWAYS_INLINE bool takes_bulk(Text text)
{
    return text.len >= (cpu_level ? SCAN_BLOCK : LONG_SCAN) && cpu_has_avx2();
}

/* Rather than end on single bytes, the scans take a last lane that overlaps the one before. */
size_t scan_byte(Text text, char byte)
{
    size_t at = 0;
    if (CPU_MAY_HAVE_AVX2 && takes_bulk(text))
        return bulk_find(text, byte);
    if (text.len < SCAN_LANE) {
        while (at < text.len && text.data[at] != byte)
            at++;
        return at;
    }
    size_t last = text.len - SCAN_LANE;
    for (; at < last; at += SCAN_LANE) {
        uint64_t found = scan_lane(text.data + at, byte);
        if (found)
            return at + first_bit(found);
    }
    return last + first_bit(scan_lane(text.data + last, byte) | 1U << SCAN_LANE);
}

size_t scan_ascii(Text text)
{
    size_t at = 0;
    if (text.len < SCAN_LANE) {
        while (at < text.len && (unsigned char)text.data[at] < 0x80)
            at++;
        return at;
    }
    size_t last = text.len - SCAN_LANE;
    for (; at < last; at += SCAN_LANE) {
        uint64_t found = scan_lane_high(text.data + at);
        if (found)
            return at + first_bit(found);
    }
    return last + first_bit(scan_lane_high(text.data + last) | 1U << SCAN_LANE);
}

size_t scan_byte_last(Text text, char byte)
{
    size_t end = text.len;
    for (; ENABLE_TUNED && end >= SCAN_LANE; end -= SCAN_LANE) {
        uint64_t found = scan_lane(text.data + end - SCAN_LANE, byte);
        if (found)
            return end - SCAN_LANE + (size_t)(64 - __builtin_clzll(found));
    }
    while (end && text.data[end - 1] != byte)
        end--;
    return end;
}

size_t scan_count(Text text, char byte)
{
    if (CPU_MAY_HAVE_AVX2 && takes_bulk(text))
        return bulk_count(text, byte);
    size_t count = 0, at = 0;
    for (; text.len - at >= SCAN_BLOCK; at += SCAN_BLOCK)
        count += scan_mask_count(scan_block(text.data + at, byte));
    for (; at < text.len; at++)
        count += text.data[at] == byte;
    return count;
}

/* Returns `len` if there is none. */
static ALWAYS_INLINE size_t first_difference(const char *a, const char *b, size_t len)
{
    size_t at = 0;
    for (; ENABLE_TUNED && len - at >= sizeof(Word); at += sizeof(Word)) {
        Word difference = word_load(a + at) ^ word_load(b + at);
        if (difference)
            return at + first_bit(difference) / 8;
    }
    while (at < len && a[at] == b[at])
        at++;
    return at;
}

int text_compare(Text a, Text b)
{
    size_t common = min_size(a.len, b.len);
    size_t at = first_difference(a.data, b.data, common);
    if (at < common)
        return (unsigned char)a.data[at] - (unsigned char)b.data[at];
    return (a.len > b.len) - (a.len < b.len);
}

static size_t extend_match(Text needle, const size_t *fallback, size_t matched, char byte)
{
    while (matched && needle.data[matched] != byte)
        matched = fallback[matched];
    return matched + (needle.data[matched] == byte);
}

/* Knuth, Morris and Pratt's search: linear on any input, but slow on ordinary text. */
static COLD size_t search_steadily(Text text, size_t at, Text needle)
{
    /* How much of the needle still matches, when the byte after so many does not. */
    size_t *fallback = xcalloc(needle.len + 1, sizeof *fallback), matched = 0;
    for (size_t i = 1; i < needle.len; fallback[++i] = matched)
        matched = extend_match(needle, fallback, matched, needle.data[i]);
    for (matched = 0; at < text.len && matched < needle.len; at++)
        matched = extend_match(needle, fallback, matched, text.data[at]);
    free(fallback);
    return matched == needle.len ? at - matched : SIZE_MAX;
}

static size_t search_short(Text text, size_t starts, Text needle)
{
    for (size_t at = 0; at < starts; at++)
        if (text.data[at] == needle.data[0] &&
            first_difference(text.data + at, needle.data, needle.len) == needle.len)
            return at;
    return SIZE_MAX;
}

/* Compares only where the needle's two ends are in place, for as long as that pays. */
static size_t search_by_ends(Text text, size_t starts, Text needle)
{
    const size_t tail = needle.len - 1, last = starts - SCAN_LANE;
    const char first_byte = needle.data[0], last_byte = needle.data[tail];
    size_t wasted = 0;

    for (size_t at = 0;; at = min_size(at + SCAN_LANE, last)) {
        const char *lane = text.data + at;
        uint64_t hits = scan_lane(lane, first_byte) & scan_lane(lane + tail, last_byte);
        for (; unlikely(hits); hits &= hits - 1) {
            size_t same = first_difference(lane + first_bit(hits), needle.data, tail);
            if (same == tail)
                return at + first_bit(hits);
            wasted += same;
            if (wasted / 4 > at + needle.len)
                return search_steadily(text, at, needle);
        }
        if (at == last)
            return SIZE_MAX;
    }
}

size_t scan_text(Text text, Text needle)
{
    if (!needle.len)
        return 0;
    if (needle.len > text.len)
        return SIZE_MAX;
    size_t starts = text.len - needle.len + 1;
    if (starts < SCAN_LANE || (!ENABLE_TUNED && needle.len < SCAN_LANE))
        return search_short(text, starts, needle);
    return ENABLE_TUNED ? search_by_ends(text, starts, needle) : search_steadily(text, 0, needle);
}

void copy_many_bytes(char *to, const char *from, size_t len)
{
    if (len <= 32) {
        copy_ends(to, from, len, 16);
    } else if (len < LONG_COPY) {
        /* Going from both ends to the middle keeps compilers from making this a memcpy(). */
        for (size_t done = 0; 2 * done < len; done += 32) {
            memcpy(to + done, from + done, 32);
            memcpy(to + len - done - 32, from + len - done - 32, 32);
        }
    } else {
        memcpy(to, from, len);
    }
}
