/* The options that head and tail share, and the headings that those ask for. */
#pragma once

#include "applets/head_tail/portion.h"
#include "libcommon/args/args.h"

typedef struct PortionOptions {
    Portion portion;
    char sign;        /* that came with the count: '+', '-' or 0 */
    char heading_key; /* the later of 'q' and 'v', or 0 */
} PortionOptions;

enum { PRESUME_PIPE = LONG_ONLY, FIRST_OWN_OPTION };

/* clang-format off */
#define PORTION_DEFAULTS {.portion = {.count = 10, .delimiter = '\n'}}
#define PORTION_OPTION_ROWS             \
    {"-presume-input-pipe", PRESUME_PIPE, NO_VALUE}, \
    {"bytes", 'c', VALUE_REQUIRED},     \
    {"lines", 'n', VALUE_REQUIRED},     \
    {"quiet", 'q', NO_VALUE},           \
    {"silent", 'q', NO_VALUE},          \
    {"verbose", 'v', NO_VALUE},         \
    {"zero-terminated", 'z', NO_VALUE}
#define PORTION_OPTION_HELP                                            \
    "  -q, --quiet, --silent  never print the files' names\n"          \
    "  -v, --verbose          always print them\n"                     \
    "  -z, --zero-terminated  lines end in NUL\n"                      \
    "\n"                                                               \
    "N may end in b (512), K, M, G... (powers of 1024) or KB, MB, GB... (of 1000).\n"
/* clang-format on */

/* Applies option `id`, one of those rows, with the value that `args` holds. */
void portion_option(PortionOptions *options, const Args *args, int id);

/* Whether each file gets a heading, once `args` knows the operands. */
bool portion_has_headings(const PortionOptions *options, const Args *args);

/* Prints "==> NAME <==" on standard output, after a blank line unless it is the first. */
void portion_print_heading(const char *path);
