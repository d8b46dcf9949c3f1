/*
 * Passing over many records at once with a sieve.
 *
 * No guess can tell that GET is on most lines of a log and `timeout` on few. So a skipper that has
 * two sieves lets each take a stint, and keeps the one that went further. If even that stops at
 * most records, it rests, since they are then quicker to test one by one.
 */
#pragma once

#include "libcommon/regex/literal/sieve.h"

typedef struct Skipper {
    Sieve *sieve, *spare; /* borrowed; the second or both may be NULL */
    size_t stops, passed; /* in this stint */
    size_t spare_passed;  /* what the spare is expected to do in one */
    size_t rest;          /* in records */
} Skipper;

static inline Skipper skipper_with(Sieve *sieve, Sieve *other)
{
    return (Skipper){
        .sieve = sieve ? sieve : other, .spare = sieve ? other : NULL, .spare_passed = SIZE_MAX};
}

/* To be asked once for each record. */
static inline bool skipper_is_ready(Skipper *skipper)
{
    if (!skipper->rest)
        return skipper->sieve;
    skipper->rest--;
    return false;
}

/* As regex_skip(), for a skipper that has a sieve. */
size_t skipper_skip(Skipper *skipper, Text records, char delimiter);
