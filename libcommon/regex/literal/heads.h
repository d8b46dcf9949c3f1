/*
 * A sieve's search for a list of words. Their heads, all of the same few bytes' length, are hashed
 * into a bitmap, in which every place in the text is looked up. So the time depends neither on how
 * many words there are nor on their alphabet.
 *
 * One very short word must not cut all the heads down to its size, so each length below LONG_HEAD
 * that occurs has a look-up of its own.
 */
#pragma once

#include "libcommon/regex/literal/sieve.h"

enum { LONG_HEAD = 4 };

typedef struct Heads {
    uint64_t masks[LONG_HEAD]; /* each keeps one length of the eight bytes at a place */
    size_t mask_count;
    unsigned shift; /* turns a hash into an index of `cells` */
    uint32_t cells[];
} Heads;

/* Returns a block to free, or NULL unless the window starts a choice of words. */
Heads *heads_new(const Sieve *sieve);

size_t heads_find(Sieve *sieve, Text text, size_t from);
