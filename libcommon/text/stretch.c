#include "libcommon/text/stretch.h"

COMPILE_FOR_SPEED;

#if CPU_MAY_HAVE_AVX2
#include <immintrin.h>

/* Compares each byte with the entry of `table` that its low four bits choose, or else with `table`.
 */
static ALWAYS_INLINE WITH_AVX2 uint64_t half_block(const char *half, __m256i table, bool looks_up)
{
    __m256i bytes = _mm256_loadu_si256((const void *)half);
    __m256i wanted = looks_up ? _mm256_shuffle_epi8(table, bytes) : table;
    return (uint32_t)_mm256_movemask_epi8(_mm256_cmpeq_epi8(bytes, wanted));
}

static ALWAYS_INLINE WITH_AVX2 uint64_t whole_block(const char *block, __m256i table, bool looks_up)
{
    return half_block(block, table, looks_up) | half_block(block + 32, table, looks_up) << 32;
}

WITH_AVX2 Stretch wide_stretch_of(const char *low, const char *high, char byte)
{
    __m256i wanted = _mm256_set1_epi8(byte);
    return (Stretch){whole_block(low, wanted, false), whole_block(high, wanted, false)};
}

WITH_AVX2 Stretch wide_stretch_of_blanks(const char *low, const char *high)
{
    __m256i blanks = _mm256_broadcastsi128_si256(
        _mm_setr_epi8(' ', 0, 0, 0, 0, 0, 0, 0, 0, '\t', '\n', 0, 0, 0, 0, 0));
    return (Stretch){whole_block(low, blanks, true), whole_block(high, blanks, true)};
}

WITH_AVX2 size_t wide_find(Text text, char byte)
{
    __m256i wanted = _mm256_set1_epi8(byte);
    size_t at = 0;
    for (; at < text.len; at += STRETCH) {
        uint64_t low = _tzcnt_u64(whole_block(text.data + at, wanted, false));
        uint64_t high = _tzcnt_u64(whole_block(second_block(text_from(text, at)), wanted, false));
        size_t offset = low + (high & -(low / SCAN_BLOCK));
        if (likely(offset < STRETCH))
            return at + offset;
    }
    return at;
}
#endif
