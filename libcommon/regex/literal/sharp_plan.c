/* Aiming the probes of the sharp search. */
#include "libcommon/regex/literal/sharp.h"

enum {
    STRAND_REACH = 12,

    /* Fines: with fewer bytes than these to a false alarm, the next remedy is worth its price. */
    FINE_FOR_A_BYTE_PROBE = 1024,
    FINE_FOR_A_PROBE = 384,
    FINE_FOR_FALLING_BACK = 32,
};

static void aim_at_strands(SharpProbe *probe, const uint8_t *strands)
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
static size_t aim_at_set(SharpProbe *probe, const Sieve *sieve)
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
    Sharp *sharp = sieve->sharp;
    SharpProbe *probe = &sharp->probes[sharp->count++];
    probe->offset = (uint32_t)position;
    sharp->probed |= 1u << position;
    if (sharp->test == SHARP_STRANDS)
        aim_at_strands(probe, sharp->strands[position]);
    else if (aim_at_set(probe, sieve) != 1)
        sharp->test = SHARP_SETS;
}

static bool can_add_probe(const Sharp *sharp)
{
    return sharp->count < min_size(sharp->reach, SHARP_PROBES);
}

/* At the first position from `position` on, and round again, that has none. */
static void add_probe_near(Sieve *sieve, size_t position)
{
    while (sieve->sharp->probed >> position & 1)
        position = (position + 1) % sieve->sharp->reach;
    add_probe(sieve, position);
}

/* Past its end, a strand allows anything. */
static void trace_strands(Sharp *sharp, const Sieve *sieve)
{
    for (size_t strand = 0; strand < min_size(sieve->branches, STRANDS); strand++) {
        Window window;
        window_trace(&window, sieve->pattern, sieve->items, strand);
        sharp->reach = max_size(sharp->reach, min_size(window.len, STRAND_REACH));
        for (size_t position = 0; position < STRAND_REACH; position++)
            for (uint32_t byte = 0; byte < BYTE_END; byte++)
                if (position >= window.len || bitmap_has(window.allowed[position], byte))
                    sharp->strands[position][byte] |= (uint8_t)(1 << strand);
    }
}

static void make_sharp(Sieve *sieve)
{
    size_t positions = sieve->branches ? STRAND_REACH : 0;
    Sharp *sharp = sieve->sharp = xcalloc(1, sizeof *sharp + positions * sizeof *sharp->strands);
    if (sieve->branches) {
        sharp->test = SHARP_STRANDS;
        trace_strands(sharp, sieve);
    } else {
        sharp->reach = sieve->len;
    }
    for (size_t i = 0; i < COUNT_OF(sieve->probes); i++) {
        size_t position = sieve->probes[i].offset % sharp->reach;
        (can_add_probe(sharp) ? add_probe_near : add_probe)(sieve, position);
    }
}

SieveFinder *sharp_begin(Sieve *sieve)
{
    if (!sieve->sharp)
        make_sharp(sieve);
    Sharp *sharp = sieve->sharp;
    sharp->fine = !can_add_probe(sharp)        ? FINE_FOR_FALLING_BACK
                  : sharp->test == SHARP_BYTES ? FINE_FOR_A_BYTE_PROBE
                                               : FINE_FOR_A_PROBE;
    sharp->credit = ALARMS_ON_CREDIT * sharp->fine;
    return sharp_finder(sharp->test);
}

void sharp_adapt(Sieve *sieve, size_t misfit)
{
    if (can_add_probe(sieve->sharp)) {
        add_probe_near(sieve, misfit);
        sieve->find = sharp_begin(sieve);
    } else {
        sieve_fall_back(sieve);
    }
}
