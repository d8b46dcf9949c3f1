/*
 * The sharp search: a sieve's search with AVX2, which learns from the text.
 *
 * It starts with two probes, at positions that a guess has picked. When false alarms come
 * often enough to pay for another probe, the position that exposed the latest one gets it. So a
 * motif in DNA ends up with six probes and a name in a log keeps its two.
 */
#pragma once

#include "libcommon/base/cpu.h"
#include "libcommon/regex/literal/sieve.h"

enum { SHARP_PROBES = 12, NIBBLE_END = 16, ALARMS_ON_CREDIT = 128 };

/* How the probes test a byte, from the cheapest way to the dearest. */
typedef enum {
    SHARP_BYTES,   /* it is `byte` */
    SHARP_SETS,    /* the entries for its two halves have a bit in common */
    SHARP_STRANDS, /* the same, but a bit is a strand, and one must pass every probe */
} SharpTest;

typedef struct SharpProbe {
    uint8_t by_low[NIBBLE_END], by_high[NIBBLE_END];
    uint32_t offset;
    char byte;
} SharpProbe;

typedef struct Sharp {
    SharpTest test;
    size_t credit; /* a byte that is probed earns 1 */
    size_t fine;   /* and a false alarm costs this */
    size_t reach;  /* the positions that can be probed */
    uint32_t probed;
    size_t count;
    SharpProbe probes[SHARP_PROBES];
    uint8_t strands[][BYTE_END]; /* for each position and byte, those that allow it */
} Sharp;

/* Makes `sieve->sharp` if there is none yet. */
SieveFinder *sharp_begin(Sieve *sieve);

/* For when the credit has run out, over a byte at the position `misfit`. Sets `sieve->find`. */
void sharp_adapt(Sieve *sieve, size_t misfit);

SieveFinder *sharp_finder(SharpTest test);
