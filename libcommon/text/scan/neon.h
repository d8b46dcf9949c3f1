/* The primitives of scan.h with NEON, on little-endian aarch64. */
#pragma once

#include <arm_neon.h>

#include "libcommon/base/base.h"

enum { SCAN_LANE = 16 };

static ALWAYS_INLINE uint8x16_t lane_load(const char *lane)
{
    return vld1q_u8((const uint8_t *)lane);
}

static ALWAYS_INLINE uint8x16_t lane_equal(const char *lane, char byte)
{
    return vceqq_u8(lane_load(lane), vdupq_n_u8((uint8_t)byte));
}

static ALWAYS_INLINE uint8x16_t lane_blank(const char *lane)
{
    return vorrq_u8(vorrq_u8(lane_equal(lane, '\t'), lane_equal(lane, '\n')),
                    lane_equal(lane, ' '));
}

/* NEON cannot gather a bit from each byte. So each keeps its own bit, and neighbours are added. */
static ALWAYS_INLINE uint8x16_t own_bits(uint8x16_t matches)
{
    return vandq_u8(matches, vreinterpretq_u8_u64(vdupq_n_u64(0x8040201008040201)));
}

static ALWAYS_INLINE uint64_t lane_mask(uint8x16_t matches)
{
    uint8x16_t bits = own_bits(matches);
    return vaddv_u8(vget_low_u8(bits)) | (uint64_t)vaddv_u8(vget_high_u8(bits)) << 8;
}

static ALWAYS_INLINE uint64_t block_mask(uint8x16_t a, uint8x16_t b, uint8x16_t c, uint8x16_t d)
{
    uint8x16_t nibbles =
        vpaddq_u8(vpaddq_u8(own_bits(a), own_bits(b)), vpaddq_u8(own_bits(c), own_bits(d)));
    return vgetq_lane_u64(vreinterpretq_u64_u8(vpaddq_u8(nibbles, nibbles)), 0);
}

static ALWAYS_INLINE uint64_t scan_lane(const char *lane, char byte)
{
    return lane_mask(lane_equal(lane, byte));
}

static ALWAYS_INLINE uint64_t scan_lane_high(const char *lane)
{
    return lane_mask(vtstq_u8(lane_load(lane), vdupq_n_u8(0x80)));
}

static ALWAYS_INLINE uint64_t scan_block(const char *block, char byte)
{
    return block_mask(lane_equal(block, byte), lane_equal(block + 16, byte),
                      lane_equal(block + 32, byte), lane_equal(block + 48, byte));
}

static ALWAYS_INLINE uint64_t scan_block_blanks(const char *block)
{
    return block_mask(lane_blank(block), lane_blank(block + 16), lane_blank(block + 32),
                      lane_blank(block + 48));
}
