/* Rather than end on single bytes, these take a last block that overlaps the one before. */
#include "libcommon/text/scan/bulk.h"

#if CPU_MAY_HAVE_AVX2
#include <immintrin.h>

COMPILE_FOR_SPEED;

enum { BLOCK = 2 * sizeof(__m256i) };

static ALWAYS_INLINE WITH_AVX2 uint64_t half_mask(const char *half, char byte)
{
    __m256i bytes = _mm256_loadu_si256((const void *)half);
    return (uint32_t)_mm256_movemask_epi8(_mm256_cmpeq_epi8(bytes, _mm256_set1_epi8(byte)));
}

static ALWAYS_INLINE WITH_AVX2 uint64_t block_mask(const char *block, char byte)
{
    return half_mask(block, byte) | half_mask(block + BLOCK / 2, byte) << BLOCK / 2;
}

WITH_AVX2 size_t bulk_find(Text text, char byte)
{
    size_t last = text.len - BLOCK;
    for (size_t at = 0; at < last; at += BLOCK) {
        uint64_t found = block_mask(text.data + at, byte);
        if (found)
            return at + _tzcnt_u64(found);
    }
    return last + _tzcnt_u64(block_mask(text.data + last, byte));
}

WITH_AVX2 size_t bulk_count(Text text, char byte)
{
    size_t count = 0, at = 0, last = text.len - BLOCK;
    for (; at < last; at += BLOCK)
        count += (size_t)__builtin_popcountll(block_mask(text.data + at, byte));
    return count + (size_t)__builtin_popcountll(block_mask(text.data + last, byte) >> (at - last));
}
#endif
