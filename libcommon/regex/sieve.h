/*
 * A sieve is a window of a few bytes that every match must contain, with a set of bytes allowed at
 * each position. It covers literals in either case, classes, and the heads of alternatives.
 *
 * Two probes look for the two rarest positions a vector at a time, and a table checks the rest.
 * For many patterns that people write, the sieve is the whole matcher.
 */
#pragma once

#include "libcommon/regex/pattern.h"

enum {
    SIEVE_MAX = 31,
    SIEVE_TAIL = SIEVE_MAX, /* as a position: what may follow the window any number of times */
    PROBE_RANGES = 6,
    SHARE_ALL = 1024, /* the share of typical text that all bytes together make */
};

#define SIEVE_MISS SIZE_MAX

typedef int8_t Lane __attribute__((vector_size(SCAN_LANE)));

/* Tests one position against a few ranges of bytes, which may allow more than the table does. */
typedef struct Probe {
    size_t offset;
    unsigned count;
    struct {
        Lane shift, top; /* the range starts at INT8_MIN once shifted */
    } ranges[PROBE_RANGES];
} Probe;

typedef enum {
    SIEVE_HINT,  /* something else must confirm what it finds */
    SIEVE_WHOLE, /* a match is exactly the window and its tail */
    SIEVE_RUN,   /* and moreover a run of the bytes that the first probe finds */
} SieveKind;

typedef struct Sieve {
    SieveKind kind;
    size_t len;
    bool has_tail;
    uint32_t odds; /* the probes are expected to pass one place in so many */
    Probe probes[2];
    uint32_t allows[BYTE_END]; /* for each byte, the positions where it may be */
} Sieve;

/* Each returns a block to free, or NULL if there is no such window. */
Sieve *sieve_for_start(const Pattern *pattern);
Sieve *sieve_for_inside(const Pattern *pattern, uint32_t least_odds); /* the rarest further in */

/* Where the first window at or after `from` starts. */
size_t sieve_find(const Sieve *sieve, Text text, size_t from);

/* As regex_find(), for a sieve of the kind SIEVE_WHOLE and of the kind SIEVE_RUN. */
bool sieve_find_whole(const Sieve *sieve, Text text, size_t from, Span *match);
bool sieve_find_run(const Sieve *sieve, Text text, size_t from, Span *match);
