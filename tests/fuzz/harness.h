/*
 * What the fuzz targets share. The program is linked as it ships, and the linker hands a few of its
 * calls to the harness, so that a run which ends in fail() or quit() leaves the process as it was.
 *
 * An input is a byte of choices, whose lowest bit chooses UTF-8, and then parts that 0x1f divides.
 */
#pragma once

#include "libcommon/text/buf.h"

/* Takes over the program's calls of `name`, which stays within reach as __real_name. */
#define WRAP(type, name, ...)                                                                      \
    type __real_##name(__VA_ARGS__); /* NOLINT(bugprone-macro-parentheses) */                      \
    type __wrap_##name(__VA_ARGS__); /* NOLINT(bugprone-macro-parentheses) */                      \
    type __wrap_##name(__VA_ARGS__)  /* NOLINT(bugprone-macro-parentheses) */

enum { MOST_PARTS = 12 };

typedef struct Case {
    unsigned choices;       /* less the bit for UTF-8 */
    Text parts[MOST_PARTS]; /* the missing ones are empty, and none has padding */
    size_t count;
} Case;

/* Each target defines this. */
void fuzz(const Case *input);

typedef struct Run {
    Text standard_input;
    uint32_t read_seed; /* of the sizes of reads; with 0, a read takes all that it can */
    bool bounded;       /* awk's VM is cut short after so many steps */
    uint64_t spent;
    Text output; /* once it has ended; lasts through the next run */
} Run;

enum { RUN_FAILED = 2, RUN_CUT_SHORT = -1 };

/*
 * Calls `body` as if it were an applet, and returns its exit status. A body that returns must have
 * freed what it allocated.
 */
int run_as_applet(Run *run, int (*body)(const Case *input), const Case *input);

_Noreturn void run_cut_short(void);

/* Ends the process with a finding. */
PRINTF_LIKE(1, 2) _Noreturn void finding(const char *format, ...);
void require_same(const char *what, Text found, Text wanted);
