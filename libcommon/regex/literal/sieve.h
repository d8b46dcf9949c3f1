/*
 * A sieve finds a window (see window.h) in text. That covers literals in either case, classes, and
 * the heads of alternatives.
 *
 * Two probes look for the two rarest positions a vector at a time, and a table checks the rest.
 * For many patterns that people write, the sieve is the whole matcher.
 */
#pragma once

#include "libcommon/regex/literal/window.h"

enum { PROBE_RANGES = 6 };

#define SIEVE_MISS SIZE_MAX

typedef int8_t Lane __attribute__((vector_size(SCAN_LANE)));

/* A range of bytes, in every byte of a lane. Once shifted, it runs from INT8_MIN to `top`. */
typedef struct LaneRange {
    Lane shift, top;
} LaneRange;

/* Tests one position against a few ranges, which may allow more than the table does. */
typedef struct Probe {
    size_t offset;
    unsigned count;
    LaneRange ranges[PROBE_RANGES];
} Probe;

typedef enum {
    SIEVE_HINT,  /* something else must confirm what it finds */
    SIEVE_WHOLE, /* a match is exactly the window and its tail */
    SIEVE_RUN,   /* and moreover a run of the bytes that the first probe finds */
} SieveKind;

typedef struct Sieve Sieve;
typedef size_t SieveFinder(const Sieve *sieve, Text text, size_t from);

struct Sieve {
    SieveFinder *find;
    SieveKind kind;
    size_t len;
    bool has_tail;
    uint32_t odds; /* the probes are expected to pass one place in so many */
    Probe probes[2];
    uint32_t allows[BYTE_END]; /* for each byte, the positions where it may be */
};

/* Each returns a block to free, or NULL if there is no such window. */
Sieve *sieve_for_start(const Pattern *pattern);
Sieve *sieve_for_inside(const Pattern *pattern, uint32_t least_odds); /* the rarest further in */

/* For a sieve whose probes are aimed. */
SieveFinder *sieve_best_finder(const Sieve *sieve);

/* Where the first window at or after `from` starts. */
static inline size_t sieve_find(const Sieve *sieve, Text text, size_t from)
{
    return sieve->find(sieve, text, from);
}

/* As regex_find(), for a sieve of the kind SIEVE_WHOLE and of the kind SIEVE_RUN. */
bool sieve_find_whole(const Sieve *sieve, Text text, size_t from, Span *match);
bool sieve_find_run(const Sieve *sieve, Text text, size_t from, Span *match);
