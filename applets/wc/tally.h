/* Measuring one input. */
#pragma once

#include "libcommon/io/reader.h"

/* In the order of the output. */
enum { LINES, WORDS, CHARACTERS, BYTES, WIDEST, MEASURES };

typedef struct Tally {
    uint64_t counts[MEASURES];
    uint64_t column;
    bool in_word;
    bool glue_parts_words; /* no-break spaces do, unless POSIXLY_CORRECT */
} Tally;

/* Reads to the end. `wanted` has a flag for each measure; the other counts mean nothing. */
Tally tally_file(Reader *reader, const bool *wanted);

void tally_add(Tally *total, const Tally *tally);
