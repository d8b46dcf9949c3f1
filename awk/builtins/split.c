/* split() and patsplit(), which split a string just as a record is split. */
#include "awk/builtins/builtins.h"

COMPILE_FOR_SPEED;

static ALWAYS_INLINE Value piece(Runtime *rt, Text text)
{
    return input_value(text.len == 1 ? character_str(&rt->characters, text.data[0])
                                     : str_new_padded(text));
}

/* The separator after field i has key i. Whether those at the ends count depends on the mode. */
static void fill_separators(Array *array, const Fields *fields, SplitMode mode)
{
    size_t count = fields_found(fields);
    array_clear(array);
    for (size_t i = 0; i <= count && fields->text.len; i++) {
        Span gap = {i ? field_span(fields, i).end : 0,
                    i < count ? field_span(fields, i + 1).start : fields->text.len};
        bool between_fields = i > 0 && i < count;
        if (between_fields || mode == SPLIT_CONTENTS || gap.start < gap.end)
            array_set(array, count_value(i),
                      input_value(str_new(mode == SPLIT_CSV ? text_of(",")
                                                            : text_slice(fields->text, gap))));
    }
}

static Value split_with(const Call *call, const Splitter *splitter)
{
    Runtime *rt = call->rt;
    Str *subject = str_argument(call, 0);
    Array *pieces = array_argument(call, 1);
    Fields *fields = &rt->split_fields;
    fields_start(fields, str_text(subject));
    fields_split(&rt->patterns, fields, splitter, ALL_FIELDS);

    if (ENABLE_AWK_GNU && has_argument(call, 3)) {
        Array *separators = array_argument(call, 3);
        require_separate_arrays(pieces, separators);
        fill_separators(separators, fields, splitter->mode);
    }
    size_t count = fields_found(fields);
    Value *values = array_make_list(pieces, count);
    for (size_t i = 0; i < count; i++)
        values[i] = piece(rt, field_text(fields, i + 1));
    str_release(subject);
    return count_value(count);
}

Value builtin_split(const Call *call)
{
    if (!has_argument(call, 2))
        return split_with(call, &call->rt->field_rules.fs_splitter);
    Str *separator = str_argument(call, 2);
    Splitter splitter = splitter_for(separator, tag_of(*argument(call->arguments, 2)) == TAG_REGEX);
    Value count = split_with(call, &splitter);
    str_release(separator);
    return count;
}

Value builtin_patsplit(const Call *call)
{
    Runtime *rt = call->rt;
    Str *pattern =
        has_argument(call, 2) ? str_argument(call, 2) : to_str(&rt->conv, &rt->variables[VAR_FPAT]);
    Value count = split_with(call, &(Splitter){.mode = SPLIT_CONTENTS, .pattern = pattern});
    str_release(pattern);
    return count;
}
