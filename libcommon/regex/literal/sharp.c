/* The loop of the sharp search. It takes a block at a time, and reads up to one past the text. */
#include "libcommon/regex/literal/sharp.h"

#if CPU_MAY_HAVE_AVX2
#include "libcommon/text/scan/avx2.h"

COMPILE_FOR_SPEED;

enum { HALF = SCAN_BLOCK / 2 };

/* A probe, in registers. */
typedef struct Aim {
    __m256i byte, by_low, by_high;
    size_t offset;
} Aim;

static AVX2_INLINE Aim aim_of(const SharpProbe *probe)
{
    return (Aim){
        _mm256_set1_epi8(probe->byte),
        _mm256_broadcastsi128_si256(_mm_loadu_si128((const void *)probe->by_low)),
        _mm256_broadcastsi128_si256(_mm_loadu_si128((const void *)probe->by_high)),
        probe->offset,
    };
}

/* Byte i is not zero if a window at text + i passes the probe. */
static AVX2_INLINE __m256i passes(SharpTest test, const Aim *aim, const char *text)
{
    __m256i bytes = _mm256_loadu_si256((const void *)(text + aim->offset));
    if (test == SHARP_BYTES)
        return _mm256_cmpeq_epi8(bytes, aim->byte);
    __m256i nibble = _mm256_set1_epi8(NIBBLE_END - 1);
    return _mm256_shuffle_epi8(aim->by_low, bytes & nibble) &
           _mm256_shuffle_epi8(aim->by_high, _mm256_srli_epi16(bytes, 4) & nibble);
}

static AVX2_INLINE __m256i both(SharpTest test, __m256i a, __m256i b)
{
    return test == SHARP_SETS ? _mm256_min_epu8(a, b) : _mm256_and_si256(a, b);
}

static AVX2_INLINE uint64_t mask_of(SharpTest test, __m256i low, __m256i high)
{
    if (test != SHARP_BYTES) {
        low = _mm256_cmpeq_epi8(low, _mm256_setzero_si256());
        high = _mm256_cmpeq_epi8(high, _mm256_setzero_si256());
    }
    uint64_t mask = (uint32_t)_mm256_movemask_epi8(low) | (uint64_t)_mm256_movemask_epi8(high)
                                                              << 32;
    return test == SHARP_BYTES ? mask : ~mask;
}

/*
 * The position at which the last strand fails, or else the reach. What lies past the text can fail
 * only strands that are too long for it anyway.
 */
static ALWAYS_INLINE size_t strands_misfit(const Sharp *sharp, const char *window)
{
    size_t position = 0;
    for (unsigned alive = UINT8_MAX; position < sharp->reach; position++)
        if (!(alive &= sharp->strands[position][(uint8_t)window[position]]))
            break;
    return position;
}

/* Returns false if the credit does not cover it. */
static ALWAYS_INLINE bool pay_fine(Sharp *sharp)
{
    if (sharp->credit < sharp->fine)
        return false;
    sharp->credit = min_size(sharp->credit, ALARMS_ON_CREDIT * sharp->fine) - sharp->fine;
    return true;
}

static COLD NOINLINE size_t adapt_and_find(Sieve *sieve, Text text, size_t from, size_t misfit)
{
    sharp_adapt(sieve, misfit);
    return sieve_find(sieve, text, from);
}

static AVX2_INLINE size_t find(SharpTest test, Sieve *sieve, Text text, size_t from)
{
    if (text.len < sieve->len)
        return SIEVE_MISS;
    Sharp *sharp = sieve->sharp;
    const Aim first = aim_of(&sharp->probes[0]), second = aim_of(&sharp->probes[1]);
    const SharpProbe *end = sharp->probes + sharp->count;
    const char *last = text.data + text.len - sieve->len;
    for (const char *left = text.data + from; left <= last; left += SCAN_BLOCK) {
        /* A strand may be probed beyond the window, and the padding is too short for that. */
        const char *right = test == SHARP_STRANDS && left + HALF > last ? last : left + HALF;
        __m256i low = both(test, passes(test, &first, left), passes(test, &second, left));
        __m256i high = both(test, passes(test, &first, right), passes(test, &second, right));
        for (const SharpProbe *probe = sharp->probes + 2; probe < end; probe++) {
            Aim aim = aim_of(probe);
            low = both(test, low, passes(test, &aim, left));
            high = both(test, high, passes(test, &aim, right));
        }
        sharp->credit += SCAN_BLOCK;
        for (uint64_t passed = mask_of(test, low, high); unlikely(passed); passed &= passed - 1) {
            const char *window = left + __builtin_ctzll(passed);
            if (window > last)
                return SIEVE_MISS;
            size_t misfit =
                test == SHARP_STRANDS ? strands_misfit(sharp, window) : sieve_misfit(sieve, window);
            if (misfit == sharp->reach)
                return (size_t)(window - text.data);
            if (!pay_fine(sharp))
                return adapt_and_find(sieve, text, (size_t)(window - text.data) + 1, misfit);
        }
    }
    return SIEVE_MISS;
}

static WITH_AVX2 size_t find_bytes(Sieve *sieve, Text text, size_t from)
{
    return find(SHARP_BYTES, sieve, text, from);
}

static WITH_AVX2 size_t find_sets(Sieve *sieve, Text text, size_t from)
{
    return find(SHARP_SETS, sieve, text, from);
}

static WITH_AVX2 size_t find_strands(Sieve *sieve, Text text, size_t from)
{
    return find(SHARP_STRANDS, sieve, text, from);
}

SieveFinder *sharp_finder(SharpTest test)
{
    return test == SHARP_BYTES ? find_bytes : test == SHARP_SETS ? find_sets : find_strands;
}
#else
SieveFinder *sharp_finder(SharpTest test)
{
    (void)test;
    return NULL; /* cpu_has_avx2() is false, so nothing comes here */
}
#endif
