/* The names and traits of the special variables. */
#pragma once

#include "libcommon/base/base.h"

enum {
    WATCHED = 1 << 0,   /* an assignment must be followed by variable_changed() */
    EXTENSION = 1 << 1, /* gawk's: an ordinary name under --traditional */
    IS_ARRAY = 1 << 2,
};

/* Name, traits, and first value: a string, or NULL for the number 0. */
#define SPECIAL_VARIABLES(VAR)                                                                     \
    VAR(ARGC, 0, NULL)                                                                             \
    VAR(ARGV, IS_ARRAY, NULL)                                                                      \
    VAR(CONVFMT, WATCHED, "%.6g")                                                                  \
    VAR(ENVIRON, IS_ARRAY, NULL)                                                                   \
    VAR(FILENAME, 0, "")                                                                           \
    VAR(FNR, WATCHED, NULL)                                                                        \
    VAR(FS, WATCHED, " ")                                                                          \
    VAR(NF, WATCHED, NULL)                                                                         \
    VAR(NR, WATCHED, NULL)                                                                         \
    VAR(OFMT, WATCHED, "%.6g")                                                                     \
    VAR(OFS, WATCHED, " ")                                                                         \
    VAR(ORS, WATCHED, "\n")                                                                        \
    VAR(RLENGTH, 0, NULL)                                                                          \
    VAR(RS, WATCHED, "\n")                                                                         \
    VAR(RSTART, 0, NULL)                                                                           \
    VAR(SUBSEP, 0, "\034")                                                                         \
    VAR(ARGIND, EXTENSION, NULL)                                                                   \
    VAR(ERRNO, EXTENSION, "")                                                                      \
    VAR(FIELDWIDTHS, EXTENSION | WATCHED, "")                                                      \
    VAR(FPAT, EXTENSION | WATCHED, "[^[:space:]]+")                                                \
    VAR(IGNORECASE, EXTENSION | WATCHED, NULL)                                                     \
    VAR(PROCINFO, EXTENSION | IS_ARRAY, NULL)                                                      \
    VAR(RT, EXTENSION, "")                                                                         \
    VAR(PREC, EXTENSION | WATCHED, NULL)                                                           \
    VAR(ROUNDMODE, EXTENSION | WATCHED, "N")

typedef enum Special {
#define VAR(name, traits, first) VAR_##name,
    SPECIAL_VARIABLES(VAR)
#undef VAR
        SPECIAL_COUNT
} Special;

typedef struct SpecialInfo {
    char name[12];
    uint8_t traits;
    const char *first_value;
} SpecialInfo;

extern const SpecialInfo special_info[SPECIAL_COUNT];

/* Returns SPECIAL_COUNT for any other name. */
Special special_named(Text name);

/* The flag that this build lacks for the variable, or NULL. */
const char *special_missing_flag(Special special);
