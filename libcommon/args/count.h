/* Counts, as options give them. One too large for 64 bits reads as UINT64_MAX, meaning "all". */
#pragma once

#include "libcommon/base/base.h"

uint64_t count_times(uint64_t count, uint64_t factor);

/* Reads the decimal digits that `text` starts with, and returns how many there were. */
size_t count_prefix(Text text, uint64_t *count);

/* Returns false unless `string` is decimal digits, perhaps after white space and a plus sign. */
bool count_parse(const char *string, uint64_t *count);

/*
 * As count_parse(), but a unit may follow: b for 512, or one of k K m M G T P E Z Y for a power of
 * 1024. "iB" after such a letter changes nothing, and "B" makes it a power of 1000.
 */
bool count_parse_size(const char *string, uint64_t *count);

/* A count of things in memory. Where size_t is narrower, SIZE_MAX means "all". */
static inline size_t count_as_size(uint64_t count)
{
    return count < SIZE_MAX ? (size_t)count : SIZE_MAX;
}
