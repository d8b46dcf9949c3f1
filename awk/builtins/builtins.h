/* The built-in functions: one table, from which the compiler checks calls and the VM makes them. */
#pragma once

#include "awk/runtime/runtime.h"

/* The way back into the program, for sorting by one of its own functions. */
typedef struct Host {
    const void *(*find_function)(struct Host *host, Str *name); /* NULL if there is none */
    double (*call_function)(struct Host *host, const void *function, Arguments arguments);
} Host;

typedef struct Call {
    Arguments arguments; /* as many as the table allows */
    Runtime *rt;
    Host *host;
    const char *const *names; /* of the slots, which start at the special variables; for messages */
} Call;

typedef Value BuiltinFunction(const Call *call);

/* What each parameter takes. */
enum {
    TAKES_SCALAR = 's',
    TAKES_REGEX = 'r', /* here /re/ is the regex itself, not a test of $0 */
    TAKES_ARRAY = 'a',
    TAKES_EITHER = 'e',
    TAKES_TARGET = 't', /* the function stores into it, and returns 0 if it did not */
    TAKES_MORE = '*',   /* any number of scalars */
};

typedef enum Feature { IN_EVERY_BUILD, IN_MATH, IN_SYSTEM, IN_GNU, IN_ADDED_TABLE } Feature;

/* Name, fewest arguments, most arguments that POSIX allows (-1: an extension), parameters. */
#define BUILTINS(BUILTIN)                                                                          \
    BUILTIN(length, 0, 1, "e", EVERY_BUILD)                                                        \
    BUILTIN(substr, 2, 3, "sss", EVERY_BUILD)                                                      \
    BUILTIN(index, 2, 2, "ss", EVERY_BUILD)                                                        \
    BUILTIN(split, 2, 3, "sara", EVERY_BUILD)                                                      \
    BUILTIN(sub, 2, 3, "rst", EVERY_BUILD)                                                         \
    BUILTIN(gsub, 2, 3, "rst", EVERY_BUILD)                                                        \
    BUILTIN(match, 2, 2, "sra", EVERY_BUILD)                                                       \
    BUILTIN(sprintf, 1, INT8_MAX, "*", EVERY_BUILD)                                                \
    BUILTIN(tolower, 1, 1, "s", EVERY_BUILD)                                                       \
    BUILTIN(toupper, 1, 1, "s", EVERY_BUILD)                                                       \
    BUILTIN(int, 1, 1, "s", EVERY_BUILD)                                                           \
    BUILTIN(rand, 0, 0, "", EVERY_BUILD)                                                           \
    BUILTIN(srand, 0, 1, "s", EVERY_BUILD)                                                         \
    BUILTIN(close, 1, 1, "ss", EVERY_BUILD)                                                        \
    BUILTIN(fflush, 0, 1, "s", EVERY_BUILD)                                                        \
    BUILTIN(system, 1, 1, "s", SYSTEM)                                                             \
    BUILTIN(sin, 1, 1, "s", MATH)                                                                  \
    BUILTIN(cos, 1, 1, "s", MATH)                                                                  \
    BUILTIN(atan2, 2, 2, "ss", MATH)                                                               \
    BUILTIN(exp, 1, 1, "s", MATH)                                                                  \
    BUILTIN(log, 1, 1, "s", MATH)                                                                  \
    BUILTIN(sqrt, 1, 1, "s", MATH)                                                                 \
    BUILTIN(utf, 1, -1, "s", GNU)                                                                  \
    BUILTIN(gensub, 3, -1, "rsss", GNU)                                                            \
    BUILTIN(patsplit, 2, -1, "sara", GNU)                                                          \
    BUILTIN(asort, 1, -1, "aas", GNU)                                                              \
    BUILTIN(asorti, 1, -1, "aas", GNU)                                                             \
    BUILTIN(strtonum, 1, -1, "s", GNU)                                                             \
    BUILTIN(typeof, 1, -1, "e", GNU)                                                               \
    BUILTIN(mkbool, 1, -1, "s", GNU)                                                               \
    BUILTIN(isarray, 1, -1, "e", GNU)                                                              \
    BUILTIN(and, 2, -1, "*", GNU)                                                                  \
    BUILTIN(or, 2, -1, "*", GNU)                                                                   \
    BUILTIN(xor, 2, -1, "*", GNU)                                                                  \
    BUILTIN(compl, 1, -1, "s", GNU)                                                                \
    BUILTIN(lshift, 2, -1, "ss", GNU)                                                              \
    BUILTIN(rshift, 2, -1, "ss", GNU)                                                              \
    BUILTIN(dcgettext, 1, -1, "sss", GNU)                                                          \
    BUILTIN(dcngettext, 3, -1, "*", GNU)                                                           \
    BUILTIN(bindtextdomain, 1, -1, "ss", GNU)                                                      \
    BUILTIN(systime, 0, -1, "", GNU)                                                               \
    BUILTIN(mktime, 1, -1, "ss", GNU)                                                              \
    BUILTIN(strftime, 0, -1, "sss", GNU)

typedef enum BuiltinId {
#define BUILTIN(name, ...) BUILTIN_##name,
    BUILTINS(BUILTIN)
#undef BUILTIN
        BUILTIN_COUNT
} BuiltinId;

#define BUILTIN(name, ...) BuiltinFunction builtin_##name;
BUILTINS(BUILTIN)
#undef BUILTIN

typedef struct Builtin {
    BuiltinFunction *function; /* NULL if this build lacks it */
    const char *name;
    char parameters[4]; /* with no NUL if it is full */
    int8_t fewest, most_in_posix;
    uint8_t feature;
} Builtin;

extern const Builtin builtins[BUILTIN_COUNT];

/* A row of a table that is there only on request. Such a table ends in {0}. */
#define ADDED(function, name, fewest, parameters)                                                  \
    {                                                                                              \
        function, name, parameters, fewest, -1, IN_ADDED_TABLE                                     \
    }

enum { HAS_ADDED_TABLES = ENABLE_AWK_LIBRARIES || ENABLE_AWK_CSV || ENABLE_AWK_BIGNUM };

/* Its functions hide the usual ones of the same name. */
void builtins_add(Options *options, const Builtin *table);

extern const Builtin column_functions[]; /* for --header and --csv-output */
extern const Builtin exact_functions[];  /* for -M */

/* NULL if there is none of that name in the dialect. */
const Builtin *builtin_named(Text name, const Options *options);

const char *builtin_flag(const Builtin *builtin);     /* the flag that brings it */
char builtin_takes(const Builtin *builtin, size_t i); /* 0 past its last parameter */

static inline bool builtin_is_extension(const Builtin *builtin)
{
    return builtin->most_in_posix < 0;
}

/* For the functions themselves. */

static inline bool has_argument(const Call *call, size_t i)
{
    return i < call->arguments.count;
}

static inline double number_argument(const Call *call, size_t i)
{
    return to_number(&call->rt->conv, argument(call->arguments, i));
}

static inline Str *str_argument(const Call *call, size_t i)
{
    return to_str(&call->rt->conv, argument(call->arguments, i));
}

static inline Regex *regex_argument(const Call *call, size_t i)
{
    return to_regex(call->rt, argument(call->arguments, i));
}

static inline Array *array_argument(const Call *call, size_t i)
{
    Value *holder = argument(call->arguments, i);
    return array_in(holder, call->names[holder - call->rt->variables]);
}

/* Empties the scratch buffer, for a function to build its result in. */
static inline Buf *begin_result(Runtime *rt)
{
    rt->scratch.len = 0;
    return &rt->scratch;
}

static inline Value finish_result(const Buf *result)
{
    return string_value(str_new(buf_text(result)));
}

/* Dies if two array arguments are one, or one holds the other. */
void require_separate_arrays(const Array *a, const Array *b);

/* For the VM, which has instructions of its own for these. */
Value value_length(Converter *conv, Value *holder);
Value substring(Runtime *rt, Arguments arguments);
Value substring_from(Runtime *rt, Value *subject, Value *position, size_t count);

/* The keys for a for-in loop, in the order that PROCINFO["sorted_in"] asks for. */
Array *begin_walk(Runtime *rt, Host *host, Array *array);
