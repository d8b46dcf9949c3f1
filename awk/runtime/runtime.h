/* The state of a running program, less its code and its own variables. */
#pragma once

#include "awk/runtime/options.h"
#include "awk/runtime/specials.h"
#include "awk/streams/streams.h"
#include "awk/values/arithmetic.h"
#include "awk/values/chars.h"
#include "awk/values/format.h"

/* FS, FIELDWIDTHS and FPAT, in the form that is quickest to use. Splitters borrow from this. */
typedef struct FieldRules {
    Special in_force;     /* whichever was assigned last */
    Splitter fs_splitter; /* for split() without a separator */
    Str *fs, *paragraph_fs, *other;
    Width *widths;
    size_t width_capacity;
} FieldRules;

/* Its parts point at each other, so it must stay where runtime_init() found it. */
typedef struct Runtime {
    Record record;
    Value *variables; /* the special ones */
    Str *ors;
    Streams streams;
    Patterns patterns;
    FieldRules field_rules;
    Csv csv;
    Options options;
    const Array *environment; /* ENVIRON, or NULL if the program never names it */
    Value *text_domain;       /* TEXTDOMAIN, likewise */
    Array *text_folders;      /* what bindtextdomain() was told, or NULL */
    struct LocalZone *zone;   /* NULL until a time is first converted */

    /* Working space. Each is free again once the function that filled it returns. */
    Buf scratch;
    Fields split_fields;

    double random_seed;
    uint64_t random_state;
    Str *booleans[2]; /* what mkbool() gives, made as they are needed */
    Cursors cursors;
    Converter conv;
    Characters characters;
} Runtime;

void runtime_init(Runtime *rt, Options options);
void runtime_free(Runtime *rt);

static ALWAYS_INLINE Regex *to_regex(Runtime *rt, Value *holder)
{
    return is_string(*holder) ? pattern_of(&rt->patterns, str_of(*holder))
                              : pattern_from_other(&rt->patterns, &rt->conv, holder);
}
