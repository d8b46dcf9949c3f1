#include "awk/builtins/builtins.h"

#include "libcommon/base/diag.h"

enum {
    HAS_EVERY_BUILD = 1,
    HAS_MATH = ENABLE_AWK_MATH,
    HAS_SYSTEM = ENABLE_AWK_SYSTEM,
    HAS_GNU = ENABLE_AWK_GNU,
};

const Builtin builtins[BUILTIN_COUNT] = {
#define BUILTIN(name, fewest, most, parameters, feature)                                           \
    {HAS_##feature ? builtin_##name : NULL, #name, parameters, fewest, most, IN_##feature},
    BUILTINS(BUILTIN)
#undef BUILTIN
};

void builtins_add(Options *options, const Builtin *table)
{
    const Builtin **place = options->added_functions;
    while (*place && *place != table)
        place++;
    *place = table;
}

static bool is_called(const Builtin *builtin, Text name)
{
    return name.len && name.data[0] == builtin->name[0] && text_equal(name, text_of(builtin->name));
}

const Builtin *builtin_named(Text name, const Options *options)
{
    for (size_t i = 0; HAS_ADDED_TABLES && options->added_functions[i]; i++)
        for (const Builtin *builtin = options->added_functions[i]; builtin->name; builtin++)
            if (is_called(builtin, name))
                return builtin;
    for (const Builtin *builtin = builtins; builtin < builtins + BUILTIN_COUNT; builtin++)
        if (is_called(builtin, name))
            return options->traditional && builtin_is_extension(builtin) ? NULL : builtin;
    return NULL;
}

const char *builtin_flag(const Builtin *builtin)
{
    static const char *const flags[] = {
        [IN_EVERY_BUILD] = "AWK", [IN_MATH] = "AWK_MATH",   [IN_SYSTEM] = "AWK_SYSTEM",
        [IN_GNU] = "AWK_GNU",     [IN_ADDED_TABLE] = "AWK",
    };
    return flags[builtin->feature];
}

char builtin_takes(const Builtin *builtin, size_t i)
{
    if (builtin->parameters[0] == TAKES_MORE)
        return TAKES_SCALAR;
    return i < sizeof builtin->parameters ? builtin->parameters[i] : '\0';
}

static bool holds(const Array *outer, const Array *inner);

static bool is_or_holds(Value value, const Array *inner)
{
    return is_array(value) && (array_of(value) == inner || holds(array_of(value), inner));
}

static bool holds(const Array *outer, const Array *inner)
{
    if (stack_is_low())
        die("subarrays are nested too deeply");
    for (size_t i = 0; i < outer->top; i++)
        if (is_or_holds(outer->vector[i], inner))
            return true;
    for (size_t i = 0; i < outer->table.used; i++)
        if (is_or_holds(outer->table.entries[i].value, inner))
            return true;
    return false;
}

void require_separate_arrays(const Array *a, const Array *b)
{
    /* Only a subarray has no name. */
    if (a == b || (!b->name && holds(a, b)) || (!a->name && holds(b, a)))
        die("the two arrays must be separate, and neither part of the other");
}
