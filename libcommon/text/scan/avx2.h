/* The masks of scan.h with AVX2, for functions that are marked WITH_AVX2. */
#pragma once

#include <immintrin.h>

#include "libcommon/base/cpu.h"

#define AVX2_INLINE ALWAYS_INLINE WITH_AVX2

static AVX2_INLINE __m256i avx2_load(const char *half_block)
{
    return _mm256_loadu_si256((const void *)half_block);
}

static AVX2_INLINE uint64_t avx2_equal(__m256i a, __m256i b)
{
    return (uint32_t)_mm256_movemask_epi8(_mm256_cmpeq_epi8(a, b));
}

static AVX2_INLINE uint64_t avx2_block(const char *block, char byte)
{
    __m256i wanted = _mm256_set1_epi8(byte);
    return avx2_equal(avx2_load(block), wanted) | avx2_equal(avx2_load(block + 32), wanted) << 32;
}

/* Each blank has four low bits of its own, so those tell which one to compare a byte with. */
static AVX2_INLINE uint64_t avx2_block_blanks(const char *block)
{
    __m256i blanks = _mm256_broadcastsi128_si256(
        _mm_setr_epi8(' ', 0, 0, 0, 0, 0, 0, 0, 0, '\t', '\n', 0, 0, 0, 0, 0));
    __m256i low = avx2_load(block), high = avx2_load(block + 32);
    return avx2_equal(low, _mm256_shuffle_epi8(blanks, low)) |
           avx2_equal(high, _mm256_shuffle_epi8(blanks, high)) << 32;
}
