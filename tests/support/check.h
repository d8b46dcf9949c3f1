/* What unit tests share: checks that report and carry on, and a seeded source of random numbers. */
#pragma once

#include <stdio.h>

#include "libcommon/base/base.h"

enum { FAILURES_SHOWN = 20 };

static unsigned check_failures;
static uint64_t random_state;

/* The arguments after the condition are printf()'s, and describe the case if it fails. */
#define CHECK(condition, ...)                                                                      \
    do {                                                                                           \
        if (!(condition) && check_failures++ < FAILURES_SHOWN) {                                   \
            (void)printf("%s:%d: ", __FILE__, __LINE__);                                           \
            (void)printf(__VA_ARGS__);                                                             \
            (void)putchar('\n');                                                                   \
        }                                                                                          \
    } while (0)

/* What main() returns. */
static inline int check_status(void)
{
    return check_failures > 0;
}

/* SplitMix64: the same sequence on every machine. */
static inline uint64_t random_bits(void)
{
    uint64_t bits = random_state += 0x9e3779b97f4a7c15;
    bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ bits >> 27) * 0x94d049bb133111eb;
    return bits ^ bits >> 31;
}

static inline size_t random_below(size_t limit)
{
    return (size_t)(random_bits() % limit);
}
