#include "libcommon/text/stretch.h"

COMPILE_FOR_SPEED;

#if CPU_MAY_HAVE_AVX2
#include "libcommon/text/scan/avx2.h"

WITH_AVX2 size_t stretch_find_with_avx2(Text text, char byte)
{
    size_t at = 0;
    for (; at < text.len; at += STRETCH) {
        uint64_t low = _tzcnt_u64(avx2_block(text.data + at, byte));
        uint64_t high = _tzcnt_u64(avx2_block(second_block(text_from(text, at)), byte));
        size_t offset = low + (high & -(low / SCAN_BLOCK));
        if (likely(offset < STRETCH))
            return at + offset;
    }
    return at;
}
#endif
