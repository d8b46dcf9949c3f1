/*
 * Searching with a sieve, in linear time whatever the text. The probes read up to two lanes past
 * the text, which SCAN_PAD allows.
 */
#include "libcommon/regex/literal/sieve.h"

#include "libcommon/base/ascii.h"
#include "libcommon/regex/literal/heads.h"
#include "libcommon/regex/literal/sharp.h"

COMPILE_FOR_SPEED;

/* A machine whose lanes are mere words is quicker with the table alone. */
enum { HAS_VECTORS = SCAN_LANE >= 16, STRIDE = HAS_VECTORS ? 2 * SCAN_LANE : SCAN_LANE };

/* When the probes pass more than this in vain, the table takes over too. */
enum { FIRST_FALSE_ALARMS = 3, BYTES_PER_FALSE_ALARM = 16 };

enum {
    /* In bytes of text. */
    FIRST_PATIENCE = 16 << 10,
    LATER_PATIENCE = 256 << 10,
    COST_OF_A_CALL = 16,

    LONG_LIST = 48,     /* more branches than this clog the strands */
    KEEN_PROBES = 1024, /* the odds from which probes beat a hash */
    FIRST_LEAD = 0xC0,
};

#define STRIDE_BITS (UINT32_MAX >> (32 - STRIDE))

typedef uint8_t WrappingLane __attribute__((vector_size(SCAN_LANE)));

/* All ones in each byte of the lane that is not in the range. */
static ALWAYS_INLINE Lane lane_outside(const LaneRange *range, const char *text)
{
    WrappingLane bytes;
    memcpy(&bytes, text, sizeof bytes);
    return (Lane)(bytes + (WrappingLane)range->shift) > range->top;
}

/* Bit i is set if a window at text + i fails the probe, which has `count` ranges. */
static ALWAYS_INLINE uint32_t probe_rejects(const Probe *probe, unsigned count, const char *text)
{
    text += probe->offset;
    Lane low = lane_outside(probe->ranges, text),
         high = lane_outside(probe->ranges, text + SCAN_LANE);
    for (const LaneRange *range = probe->ranges + 1; range < probe->ranges + count; range++) {
        low &= lane_outside(range, text);
        high &= lane_outside(range, text + SCAN_LANE);
    }
    return (uint32_t)(scan_lane_high((const char *)&low) | scan_lane_high((const char *)&high)
                                                               << SCAN_LANE);
}

/* Shift-and: bit i of `fitting` is set if the last i + 1 bytes could start a window. */
static NOINLINE size_t find_by_table(Sieve *sieve, Text text, size_t from)
{
    uint32_t fitting = 0, whole = 1u << (sieve->len - 1);
    for (size_t at = from; at < text.len; at++) {
        fitting = (2 * fitting + 1) & sieve->allows[(uint8_t)text.data[at]];
        if (fitting & whole)
            return at + 1 - sieve->len;
    }
    return SIEVE_MISS;
}

/* Called with constant counts where it can be, so that the ranges stay in registers. */
static ALWAYS_INLINE size_t find_by_probes(Sieve *sieve, Text text, size_t from,
                                           unsigned first_count, unsigned second_count)
{
    size_t false_alarms = 0;
    for (size_t base = from; base + sieve->len <= text.len; base += STRIDE) {
        uint32_t rejected = probe_rejects(&sieve->probes[0], first_count, text.data + base);
        if (second_count)
            rejected |= probe_rejects(&sieve->probes[1], second_count, text.data + base);
        for (uint32_t passed = ~rejected; unlikely(passed); passed &= passed - 1) {
            size_t at = base + (size_t)__builtin_ctz(passed);
            if (at + sieve->len > text.len)
                return SIEVE_MISS;
            if ((first_count == 1 && !second_count) ||
                sieve_misfit(sieve, text.data + at) == sieve->len)
                return at;
            if (++false_alarms > FIRST_FALSE_ALARMS + (at - from) / BYTES_PER_FALSE_ALARM)
                return find_by_table(sieve, text, at + 1);
        }
    }
    return SIEVE_MISS;
}

/* Each is a function of its own, and so saves no more registers than it needs. */
static NOINLINE size_t find_by_range(Sieve *sieve, Text text, size_t from)
{
    return find_by_probes(sieve, text, from, 1, 0);
}

static NOINLINE size_t find_by_pair(Sieve *sieve, Text text, size_t from)
{
    return find_by_probes(sieve, text, from, 1, 1);
}

static NOINLINE size_t find_by_pair_in_two_cases(Sieve *sieve, Text text, size_t from)
{
    return find_by_probes(sieve, text, from, 2, 2);
}

static NOINLINE size_t find_by_any_probes(Sieve *sieve, Text text, size_t from)
{
    return find_by_probes(sieve, text, from, sieve->probes[0].count, sieve->probes[1].count);
}

static SieveFinder *plain_finder(const Sieve *sieve)
{
    if (!HAS_VECTORS || (sieve->probe_odds < BYTES_PER_FALSE_ALARM / 2 && sieve->len > 2))
        return find_by_table;
    unsigned first = sieve->probes[0].count, second = sieve->probes[1].count;
    if (!first || (!second && sieve->len > 1))
        return find_by_table; /* a probe for an empty set has no range, and would test nothing */
    if (first == 1 && second <= 1)
        return second ? find_by_pair : find_by_range;
    return first == 2 && second == 2 ? find_by_pair_in_two_cases : find_by_any_probes;
}

static size_t find_patiently(Sieve *sieve, Text text, size_t from)
{
    size_t at = (sieve->heads ? heads_find : sieve->plain)(sieve, text, from);
    size_t passed = min_size(at, text.len) - from + COST_OF_A_CALL;
    if (passed < sieve->patience)
        sieve->patience -= passed;
    else
        sieve_sharpen(sieve);
    return at;
}

static COLD bool hash_heads(Sieve *sieve)
{
    if (!sieve->heads && sieve->branches)
        sieve->heads = heads_new(sieve);
    return sieve->heads;
}

/* Whether all the branches agree on two bytes, as in a list of names with one prefix. */
static COLD bool has_fixed_bytes(const Sieve *sieve)
{
    uint32_t once = 0, again = 0;
    for (int byte = 0; byte < BYTE_END; byte++) {
        if (sieve->pattern->ignore_case && is_upper(byte))
            continue;
        /* A whole script may share its leading byte. */
        again |= sieve->allows[byte] & (byte >= FIRST_LEAD ? UINT32_MAX : once);
        once |= sieve->allows[byte];
    }
    uint32_t fixed = once & ~again;
    return fixed & (fixed - 1);
}

COLD void sieve_begin(Sieve *sieve)
{
    sieve->plain = plain_finder(sieve);
    sieve->patience = FIRST_PATIENCE;
    bool clogs = sieve->branches > LONG_LIST && !has_fixed_bytes(sieve);
    sieve->find = clogs && hash_heads(sieve) ? heads_find : find_patiently;
}

COLD void sieve_sharpen(Sieve *sieve)
{
    if (cpu_has_avx2())
        sieve->find = sharp_begin(sieve);
    else
        sieve->find =
            sieve->probe_odds < KEEN_PROBES && hash_heads(sieve) ? heads_find : sieve->plain;
}

COLD void sieve_fall_back(Sieve *sieve)
{
    hash_heads(sieve);
    sieve->patience = LATER_PATIENCE;
    sieve->find = find_patiently;
}

size_t sieve_back_up(const Sieve *sieve, Text text, size_t window, size_t from)
{
    if (!sieve->has_approach)
        return from;
    while (window > from && bitmap_has(sieve->approach, (uint8_t)text.data[window - 1]))
        window--;
    return window;
}

bool sieve_find_whole(Sieve *sieve, Text text, size_t from, Span *match)
{
    size_t start = sieve_find(sieve, text, from);
    if (start == SIEVE_MISS)
        return false;
    size_t end = start + sieve->len;
    while (sieve->has_tail && end < text.len && sieve_allows(sieve, WINDOW_TAIL, text.data[end]))
        end++;
    *match = (Span){start, end};
    return true;
}

/* One mask usually gives both ends of the run, with no branch that depends on its length. */
static ALWAYS_INLINE bool find_run(const Probe *probe, unsigned count, Text text, size_t at,
                                   Span *match)
{
    uint32_t outside;
    while ((outside = probe_rejects(probe, count, text.data + at)) == STRIDE_BITS)
        if ((at += STRIDE) >= text.len)
            return false;
    size_t start = at + (size_t)__builtin_ctz(~outside);
    if (start >= text.len)
        return false;
    outside &= outside + 1; /* drops the bytes before the run */
    while (!outside && (at += STRIDE) < text.len)
        outside = probe_rejects(probe, count, text.data + at);
    size_t end = outside ? at + (size_t)__builtin_ctz(outside) : at;
    *match = (Span){start, min_size(end, text.len)};
    return true;
}

bool sieve_find_run(Sieve *sieve, Text text, size_t from, Span *match)
{
    if (!HAS_VECTORS)
        return sieve_find_whole(sieve, text, from, match);
    const Probe *probe = &sieve->probes[0];
    switch (probe->count) {
    case 1:
        return find_run(probe, 1, text, from, match);
    case 2:
        return find_run(probe, 2, text, from, match);
    case 3:
        return find_run(probe, 3, text, from, match);
    default:
        return find_run(probe, probe->count, text, from, match);
    }
}

uint64_t sieve_members(const Sieve *sieve, const char *block)
{
    const Probe *probe = &sieve->probes[0];
    uint64_t outside = 0;
    for (size_t at = 0; at < SCAN_BLOCK; at += STRIDE)
        outside |= (uint64_t)probe_rejects(probe, probe->count, block + at) << at;
    return ~outside;
}
