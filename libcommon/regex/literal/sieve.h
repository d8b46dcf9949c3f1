/*
 * A sieve finds a window (see window.h) in text. That covers literals in either case, classes, and
 * the heads of alternatives.
 *
 * Two probes look for the two rarest positions a vector at a time, and a table checks the rest.
 * For many patterns that people write, the sieve is the whole matcher.
 *
 * That plain search is cheap to set up. A sieve that has seen some text sharpens itself: with AVX2
 * (sharp.h), or for a list of words with a hash of their heads (heads.h). It may then pass over
 * windows at which no match can start.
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
typedef size_t SieveFinder(Sieve *sieve, Text text, size_t from);

struct Sieve {
    SieveFinder *find;
    SieveFinder *plain; /* needs no more of the text than the window */
    SieveKind kind;
    size_t len;
    bool has_tail;
    bool
        is_one_set; /* a match is a byte that the first probe finds, or with a tail a run of them */
    uint32_t odds;  /* the window is expected at one place in so many */
    uint32_t probe_odds; /* and the probes to pass one in so many */
    Probe probes[2];
    uint32_t allows[BYTE_END]; /* for each byte, the positions where it may be */

    /* For a window further in: the bytes that may lie between it and the start of the match. */
    uint32_t approach[BITMAP_WORDS];
    bool has_approach; /* false if those are nearly all */

    /* For sharpening. */
    size_t patience; /* the bytes that are left to the plain search */
    const Pattern *pattern;
    const Node *items;
    size_t branches;
    struct Sharp *sharp;
    struct Heads *heads;
    Node *parts; /* owns `items`, if they were put together for it */
};

/* Each returns NULL if there is no such window. The pattern must outlast the sieve. */
Sieve *sieve_for_start(const Pattern *pattern);
Sieve *sieve_for_inside(const Pattern *pattern, uint32_t least_odds); /* the rarest further in */
void sieve_free(Sieve *sieve);

/* Chooses the first search, for a sieve whose probes are aimed. */
void sieve_begin(Sieve *sieve);
void sieve_sharpen(Sieve *sieve);

/* Leaves the sharp search for a while. */
void sieve_fall_back(Sieve *sieve);

/* Where the first window at or after `from` starts. */
static inline size_t sieve_find(Sieve *sieve, Text text, size_t from)
{
    return sieve->find(sieve, text, from);
}

/* Given the first window from `from` on: the offset before which no match starts. */
size_t sieve_back_up(const Sieve *sieve, Text text, size_t window, size_t from);

/* As regex_find(), for a sieve of the kind SIEVE_WHOLE and of the kind SIEVE_RUN. */
bool sieve_find_whole(Sieve *sieve, Text text, size_t from, Span *match);
bool sieve_find_run(Sieve *sieve, Text text, size_t from, Span *match);

/* For a sieve that is one set: which of the SCAN_BLOCK bytes at `block` it holds. */
uint64_t sieve_members(const Sieve *sieve, const char *block);

static ALWAYS_INLINE bool sieve_allows(const Sieve *sieve, size_t position, char byte)
{
    return sieve->allows[(uint8_t)byte] >> position & 1;
}

/* The first position that does not allow its byte, or else the length of the window. */
static ALWAYS_INLINE size_t sieve_misfit(const Sieve *sieve, const char *window)
{
    size_t position = 0;
    while (position < sieve->len && sieve_allows(sieve, position, window[position]))
        position++;
    return position;
}
