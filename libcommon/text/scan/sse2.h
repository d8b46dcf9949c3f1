/* The primitives of scan.h with SSE2, which every x86-64 processor has. */
#pragma once

#include <emmintrin.h>

#include "libcommon/base/base.h"

enum { SCAN_LANE = 16 };

static ALWAYS_INLINE __m128i lane_load(const char *lane)
{
    return _mm_loadu_si128((const void *)lane);
}

static ALWAYS_INLINE __m128i lane_equal(const char *lane, char byte)
{
    return _mm_cmpeq_epi8(lane_load(lane), _mm_set1_epi8(byte));
}

static ALWAYS_INLINE uint64_t scan_lane(const char *lane, char byte)
{
    return (unsigned)_mm_movemask_epi8(lane_equal(lane, byte));
}

static ALWAYS_INLINE uint64_t scan_lane_high(const char *lane)
{
    return (unsigned)_mm_movemask_epi8(lane_load(lane));
}

static ALWAYS_INLINE uint64_t scan_lane_blanks(const char *lane)
{
    __m128i controls = _mm_or_si128(lane_equal(lane, '\t'), lane_equal(lane, '\n'));
    return (unsigned)_mm_movemask_epi8(_mm_or_si128(controls, lane_equal(lane, ' ')));
}

static ALWAYS_INLINE uint64_t scan_block(const char *block, char byte)
{
    return scan_lane(block, byte) | scan_lane(block + 16, byte) << 16 |
           scan_lane(block + 32, byte) << 32 | scan_lane(block + 48, byte) << 48;
}

static ALWAYS_INLINE uint64_t scan_block_blanks(const char *block)
{
    return scan_lane_blanks(block) | scan_lane_blanks(block + 16) << 16 |
           scan_lane_blanks(block + 32) << 32 | scan_lane_blanks(block + 48) << 48;
}
