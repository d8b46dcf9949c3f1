/* The state of a running program, less its code and its own variables. */
#pragma once

#include "awk/records/record.h"
#include "awk/runtime/variables.h"
#include "awk/streams/streams.h"
#include "awk/values/arithmetic.h"
#include "awk/values/chars.h"
#include "awk/values/convert.h"
#include "awk/values/format.h"
#include "awk/values/patterns.h"

typedef struct Options {
    bool traditional, posix, lint;
    bool posix_escapes;          /* in the replacements of sub() and gsub() */
    bool no_operand_assignments; /* under -E, a=b is a file */
    bool sandbox, hide_environment;
    bool csv, non_decimal_data, in_place;
} Options;

struct Runtime {
    Value *variables; /* the special ones */
    Record record;
    Writer *output; /* where print goes without a redirection */

    /* What the special variables say, in the form that is quickest to use. */
    Str *ofs, *ors;
    bool ignore_case;
    bool plain_lines; /* records end in one byte, and nobody reads RT */
    RecordSeparator separator;
    Format number_formats[2]; /* by NumberStyle */
    Special splits_by;        /* FS, FIELDWIDTHS or FPAT */
    Splitter fs_splitter;     /* for split() without a separator */
    Str *fs, *paragraph_fs, *field_rule;
    Width *widths;
    size_t width_capacity;

    Options options;
    bool uses[SPECIAL_COUNT]; /* which ones the program names; the costly ones are kept only then */

    /* Working space. Each is free again once the function that filled it returns. */
    Buf scratch, digits;
    Fields split_fields;
    Str *last_key;

    Str *characters[256]; /* strings of one byte, made as they are needed */
    Str *booleans[2];     /* likewise, what mkbool() gives */
    Cursors cursors;
    Patterns patterns;
    Format formats[32];
    Streams streams;
    Input standard_input;
    double random_seed;
    uint64_t random_state;
};

void runtime_init(Runtime *rt, Options options);
void runtime_free(Runtime *rt);

static inline bool ignores_case(const Runtime *rt)
{
    return ENABLE_AWK_GNU && rt->ignore_case;
}

/* pattern_look_up(), with a short cut for the very string that was compiled. */
static ALWAYS_INLINE Regex *pattern_of(Runtime *rt, Str *source)
{
    if (likely(source->memo_kind == MEMO_PATTERN)) {
        const Pattern *pattern = &rt->patterns.list[source->memo];
        if (likely(pattern->source == source && pattern->regex[ignores_case(rt)]))
            return pattern->regex[ignores_case(rt)];
    }
    return pattern_look_up(rt, source);
}

static ALWAYS_INLINE Regex *to_regex(Runtime *rt, Value *holder)
{
    return is_string(*holder) ? pattern_of(rt, str_of(*holder)) : pattern_from_other(rt, holder);
}

static ALWAYS_INLINE Value record_field(Runtime *rt, size_t number)
{
    return record_has_cell(&rt->record, number) ? retain(rt->record.cells[number])
                                                : record_field_afresh(rt, number);
}

/* NF. Merely counting is quicker than `splitting`, unless the fields will be wanted anyway. */
static ALWAYS_INLINE size_t record_count(Runtime *rt, bool splitting)
{
    const Record *record = &rt->record;
    if (!record->fields.complete)
        return record_count_afresh(rt, splitting);
    return record->edited ? record->count : fields_found(&record->fields);
}

/* input_read(), with a short cut for a line that is already in the buffer. */
static ALWAYS_INLINE int read_record(Runtime *rt, Input *input, Text *record)
{
    if (ENABLE_TUNED && likely(rt->plain_lines) &&
        likely(reader_buffered_line(&input->reader, rt->separator.byte, record)))
        return 1;
    return input_read(rt, input, record);
}

/* Single bytes are the commonest strings in text processing, so all their uses share one each. */
static ALWAYS_INLINE Str *character_str(Runtime *rt, char byte)
{
    Str **known = &rt->characters[(unsigned char)byte];
    if (unlikely(!*known))
        *known = str_new((Text){&byte, 1});
    return str_retain(*known);
}
