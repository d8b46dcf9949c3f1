/* Rather than end on single bytes, these take a last block that overlaps the one before. */
#include "libcommon/text/scan/bulk.h"

#if CPU_MAY_HAVE_AVX2
#include "libcommon/text/scan/avx2.h"

COMPILE_FOR_SPEED;

enum { BLOCK = 2 * sizeof(__m256i) };

WITH_AVX2 size_t bulk_find(Text text, char byte)
{
    size_t last = text.len - BLOCK;
    for (size_t at = 0; at < last; at += BLOCK) {
        uint64_t found = avx2_block(text.data + at, byte);
        if (found)
            return at + _tzcnt_u64(found);
    }
    return last + _tzcnt_u64(avx2_block(text.data + last, byte));
}

WITH_AVX2 size_t bulk_count(Text text, char byte)
{
    size_t count = 0, at = 0, last = text.len - BLOCK;
    for (; at < last; at += BLOCK)
        count += (size_t)__builtin_popcountll(avx2_block(text.data + at, byte));
    return count + (size_t)__builtin_popcountll(avx2_block(text.data + last, byte) >> (at - last));
}
#endif
