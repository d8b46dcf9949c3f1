/* Running a Program from one place in a subject, with its choices on the heap. */
#pragma once

#include "libcommon/regex/perl/program.h"

typedef enum { TRY_FAILED, TRY_MATCHED, TRY_RAN_AWAY } TryResult;

typedef struct Machine {
    Program program;
    Text text;
    size_t origin; /* where the search began, for \G */
    int64_t steps_left;
    size_t *slots;
    struct Frame *frames;
    size_t depth, capacity;
    uint8_t sides[BYTE_END]; /* words are ASCII, so one byte tells */
} Machine;

/* Takes over the program. */
void machine_init(Machine *machine, Program program);
void machine_free(Machine *machine);

/* Begins a search. One that goes on in the same subject has only the steps that are left. */
void machine_begin(Machine *machine, Text text, size_t origin);

/*
 * Tries each place from `*at` up to `last` until one matches. If none does, leaves in `*at` the
 * next that is worth a try, which may be past the end of the text.
 */
TryResult machine_try(Machine *machine, size_t *at, size_t last, Span *match);
