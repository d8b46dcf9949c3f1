/* Aiming the probes of the wide search. */
#include "libcommon/regex/literal/wide.h"

enum {
    STRAND_REACH = 12,

    /* Fines: with fewer bytes than these to a false alarm, the next remedy is worth its price. */
    FINE_FOR_A_BYTE_PROBE = 1024,
    FINE_FOR_A_PROBE = 384,
    FINE_FOR_FALLING_BACK = 32,
};

static void aim_at_strands(WideProbe *probe, const uint8_t *strands)
{
    for (size_t byte = 0; byte < BYTE_END; byte++) {
        probe->by_low[byte % NIBBLE_END] |= strands[byte];
        probe->by_high[byte / NIBBLE_END] |= strands[byte];
    }
}

/*
 * Bytes with the same high half are a row, and a run of like rows gets a bit. Beyond eight runs,
 * bits are shared and the probe passes too much. Returns the size of the set.
 */
static size_t aim_at_set(WideProbe *probe, const Sieve *sieve)
{
    size_t members = 0;
    for (unsigned high = 0, runs = 0, last_row = 0; high < NIBBLE_END; high++) {
        unsigned row = 0;
        for (unsigned low = 0; low < NIBBLE_END; low++) {
            char byte = (char)(high * NIBBLE_END + low);
            if (sieve_allows(sieve, probe->offset, byte)) {
                row |= 1u << low;
                probe->byte = byte;
                members++;
            }
        }
        if (!row)
            continue;
        runs += row != last_row;
        last_row = row;
        probe->by_high[high] = (uint8_t)(1 << runs % 8);
        for (; row; row &= row - 1)
            probe->by_low[__builtin_ctz(row)] |= probe->by_high[high];
    }
    return members;
}

static void add_probe(Sieve *sieve, size_t position)
{
    Wide *wide = sieve->wide;
    WideProbe *probe = &wide->probes[wide->count++];
    probe->offset = (uint32_t)position;
    wide->probed |= 1u << position;
    if (wide->test == WIDE_STRANDS)
        aim_at_strands(probe, wide->strands[position]);
    else if (aim_at_set(probe, sieve) != 1)
        wide->test = WIDE_SETS;
}

static bool can_add_probe(const Wide *wide)
{
    return wide->count < min_size(wide->reach, WIDE_PROBES);
}

/* At the first position from `position` on, and round again, that has none. */
static void add_probe_near(Sieve *sieve, size_t position)
{
    while (sieve->wide->probed >> position & 1)
        position = (position + 1) % sieve->wide->reach;
    add_probe(sieve, position);
}

/* Past its end, a strand allows anything. */
static void trace_strands(Wide *wide, const Sieve *sieve)
{
    for (size_t strand = 0; strand < min_size(sieve->branches, STRANDS); strand++) {
        Window window;
        window_trace(&window, sieve->pattern, sieve->items, strand);
        wide->reach = max_size(wide->reach, min_size(window.len, STRAND_REACH));
        for (size_t position = 0; position < STRAND_REACH; position++)
            for (uint32_t byte = 0; byte < BYTE_END; byte++)
                if (position >= window.len || bitmap_has(window.allowed[position], byte))
                    wide->strands[position][byte] |= (uint8_t)(1 << strand);
    }
}

static void make_wide(Sieve *sieve)
{
    size_t positions = sieve->branches ? STRAND_REACH : 0;
    Wide *wide = sieve->wide = xcalloc(1, sizeof *wide + positions * sizeof *wide->strands);
    if (sieve->branches) {
        wide->test = WIDE_STRANDS;
        trace_strands(wide, sieve);
    } else {
        wide->reach = sieve->len;
    }
    for (size_t i = 0; i < COUNT_OF(sieve->probes); i++) {
        size_t position = sieve->probes[i].offset % wide->reach;
        (can_add_probe(wide) ? add_probe_near : add_probe)(sieve, position);
    }
}

SieveFinder *wide_begin(Sieve *sieve)
{
    if (!sieve->wide)
        make_wide(sieve);
    Wide *wide = sieve->wide;
    wide->fine = !can_add_probe(wide)       ? FINE_FOR_FALLING_BACK
                 : wide->test == WIDE_BYTES ? FINE_FOR_A_BYTE_PROBE
                                            : FINE_FOR_A_PROBE;
    wide->credit = ALARMS_ON_CREDIT * wide->fine;
    return wide_finder(wide->test);
}

void wide_adapt(Sieve *sieve, size_t misfit)
{
    if (can_add_probe(sieve->wide)) {
        add_probe_near(sieve, misfit);
        sieve->find = wide_begin(sieve);
    } else {
        sieve_fall_back(sieve);
    }
}
