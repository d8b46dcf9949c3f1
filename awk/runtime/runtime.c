#include "awk/runtime/runtime.h"

#include <unistd.h>

void runtime_init(Runtime *rt, Options options)
{
    *rt = (Runtime){.options = options, .output = &standard_output, .random_seed = 1};
    key_seed_hash();
    record_init(&rt->record);
    rt->patterns.by_source = array_new(ROLE_ARRAY, NULL);
    reader_attach(&rt->standard_input.reader, STDIN_FILENO);
}

void runtime_free(Runtime *rt)
{
    record_free(&rt->record);
    reader_close(&rt->standard_input.reader);
    patterns_free(&rt->patterns);
    fields_free(&rt->split_fields);
    buf_free(&rt->scratch);
    buf_free(&rt->digits);
    free(rt->widths);

    Str *strings[] = {rt->ofs,      rt->ors,          rt->separator.pattern,
                      rt->fs,       rt->paragraph_fs, rt->field_rule,
                      rt->last_key, rt->booleans[0],  rt->booleans[1]};
    for (size_t i = 0; i < COUNT_OF(strings); i++)
        str_replace(&strings[i], NULL);
    for (size_t i = 0; i < COUNT_OF(rt->characters); i++)
        str_replace(&rt->characters[i], NULL);
    for (size_t i = 0; i < COUNT_OF(rt->formats); i++)
        format_free(&rt->formats[i]);
    for (size_t i = 0; i < COUNT_OF(rt->number_formats); i++)
        format_free(&rt->number_formats[i]);
}
