/*
 * The argument parser: bundled short options, attached values, long options and their unique
 * prefixes, and "--". It answers --help and --version itself, unless the table claims them.
 * A bad option is reported with the usage line, and ends in fail().
 */
#pragma once

#include "libcommon/base/base.h"

typedef enum OptionValue {
    NO_VALUE,
    VALUE_REQUIRED,
    VALUE_OPTIONAL, /* only when attached: -iSUFFIX, --color=WHEN */
} OptionValue;

/*
 * Added to the value of a long option that came after its neighbours were released: it yields any
 * prefix that it shares with one of them, so that a script which abbreviates that one still works.
 */
enum { YIELDS = 4 };

/* Ids from here up have no short form. */
enum { LONG_ONLY = 256 };

/* A table ends with {0}. Rows may share an id, to give one option several long names. */
typedef struct Option {
    const char *name; /* the long name, or NULL */
    int id;           /* the short option's letter, or LONG_ONLY and up */
    unsigned value;   /* an OptionValue, perhaps with YIELDS */
} Option;

/* The rows for an applet that takes -NUMBER, which it gets a digit at a time. */
// clang-format off
#define DIGIT_OPTIONS \
    {.id = '0'}, {.id = '1'}, {.id = '2'}, {.id = '3'}, {.id = '4'}, \
    {.id = '5'}, {.id = '6'}, {.id = '7'}, {.id = '8'}, {.id = '9'}
// clang-format on

typedef struct Args {
    /* Set by the applet; the rest starts as zero. */
    char **argv; /* as the applet got it, ending in NULL; it is rearranged */
    const Option *options;
    const char *help;        /* its first paragraph is the usage */
    bool stop_at_operand;    /* otherwise options may follow operands, unless POSIXLY_CORRECT */
    bool long_after_w;       /* -W name[=value] means --name[=value], or else gets a warning */
    bool unknown_is_operand; /* an unknown option is the first operand, rather than an error */

    /* If set, sees each word that is no option's value first, and returns true to claim it. */
    bool (*take_old_form)(void *context, const char *word);
    void *context;

    const char *value; /* of the option just returned, or NULL */
    char **operands;   /* once args_next() has returned 0; ends in NULL */
    size_t operand_count;

    /* The parser's place. */
    size_t index, option_index;
    const char *bundle;
} Args;

/* Returns the id of the next option, or 0 after the last. */
int args_next(Args *args);

/* Takes all the remaining words as operands, as "--" does. Returns 0. */
int args_finish(Args *args);

/* Reports a misuse that the applet found, in the same way as a bad option. */
COLD PRINTF_LIKE(2, 3) _Noreturn void args_fail(const Args *args, const char *format, ...);

/* Treats the option just returned, spelled `dashes` and `name`, as unknown. Returns 0. */
int args_unknown(Args *args, const char *dashes, Text name);

/* The index in `names`, which ends in NULL, of the one that the option's value is or begins. */
size_t args_choice(const Args *args, const char *const *names);

/* Names what --version says that the applet is compatible with. NULL, as at first, is nothing. */
void args_set_model(const char *name);

/* Print to standard output and exit with success. */
_Noreturn void args_show_help(const Args *args);
_Noreturn void args_show_version(void);
