#include "awk/records/outline.h"

COMPILE_FOR_SPEED;

#if CPU_MAY_HAVE_AVX2
#include "libcommon/text/scan/avx2.h"

__extension__ typedef unsigned __int128 Bits;

static AVX2_INLINE Bits joined(uint64_t low, uint64_t high)
{
    return (Bits)high << SCAN_BLOCK | low;
}

/* A field that goes on past the stretch has no end. */
static AVX2_INLINE void draw(Fields *fields, const Splitter *splitter)
{
    const char *low = fields->text.data, *high = second_block(fields->text);
    unsigned len = (unsigned)min_size(fields->text.len, STRETCH);
    Bits inside = joined(_bzhi_u64(UINT64_MAX, len),
                         _bzhi_u64(UINT64_MAX, len > SCAN_BLOCK ? len - SCAN_BLOCK : 0));
    Bits starts, ends;
    if (splitter->mode == SPLIT_BLANKS) {
        Bits words = inside & ~joined(avx2_block_blanks(low), avx2_block_blanks(high));
        starts = words & ~(words << 1);
        ends = ~words & words << 1;
    } else {
        ends = inside & joined(avx2_block(low, splitter->byte), avx2_block(high, splitter->byte));
        ends |= inside + (len != 0);
        starts = ends << 1 | 1;
    }
    fields->starts[0] = (uint64_t)starts;
    fields->starts[1] = (uint64_t)(starts >> SCAN_BLOCK);
    fields->ends[0] = (uint64_t)ends;
    fields->ends[1] = (uint64_t)(ends >> SCAN_BLOCK);
    fields->outlined = true;
}

/* The place of the set bit that has `before` others below it, or STRETCH. */
static AVX2_INLINE size_t place_of_bit(const uint64_t bits[2], size_t before)
{
    uint64_t wanted = (uint64_t)1 << before;
    uint64_t in_low = _pdep_u64(wanted, bits[0]);
    uint64_t in_high = _pdep_u64(wanted >> __builtin_popcountll(bits[0]) % SCAN_BLOCK, bits[1]);
    size_t low = _tzcnt_u64(in_low);
    return low + (_tzcnt_u64(in_high) & -(low / SCAN_BLOCK));
}

WITH_AVX2 Span outline_field(Fields *fields, const Splitter *splitter, size_t number)
{
    if (!fields->outlined)
        draw(fields, splitter);
    return (Span){place_of_bit(fields->starts, number - 1), place_of_bit(fields->ends, number - 1)};
}

WITH_AVX2 size_t outline_count(Fields *fields, const Splitter *splitter)
{
    if (!fields->outlined)
        draw(fields, splitter);
    return (size_t)__builtin_popcountll(fields->ends[0]) +
           (size_t)__builtin_popcountll(fields->ends[1]);
}
#endif
