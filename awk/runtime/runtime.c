#include "awk/runtime/runtime.h"

#include <unistd.h>

static void prepare_csv(Runtime *rt)
{
    Cutter *cutter = &rt->streams.cutter;
    char given = rt->options.csv_separator;
    rt->csv = (Csv){given, given ? given : ',', .for_split = &rt->field_rules.fs_splitter};
    rt->record.quotes_fields = rt->options.csv_output;
    cutter->csv = &rt->csv;
    if (rt->options.header) {
        cutter->header.columns = array_new(ROLE_ARRAY, NULL);
        cutter->inputs_differ = true;
    }
}

void runtime_init(Runtime *rt, Options options)
{
    *rt = (Runtime){.options = options, .random_seed = 1};
    key_seed_hash();
    rt->conv.non_decimal_data = options.non_decimal_data;
    rt->conv.as_strtod = options.posix;
    rt->conv.exact = options.bignum;
    rt->patterns.by_source = array_new(ROLE_ARRAY, NULL);
    rt->patterns.no_gnu_operators = options.traditional;
    record_init(&rt->record, &rt->conv, &rt->patterns);

    Streams *streams = &rt->streams;
    streams->output = &standard_output;
    streams->sandbox = options.sandbox;
    streams->cutter.record = &rt->record;
    streams->settings.conv = streams->launcher.conv = &rt->conv;
    reader_attach(&streams->standard_input.reader, STDIN_FILENO);
    if (options.interactive) {
        writer_set_unbuffered(&standard_output);
        streams->standard_input.shape = SHAPE_LINES;
        streams->cutter.inputs_differ = true;
    }
    if (ENABLE_AWK_CSV)
        prepare_csv(rt);
}

void runtime_free(Runtime *rt)
{
    FieldRules *rules = &rt->field_rules;
    record_free(&rt->record);
    reader_close(&rt->streams.standard_input.reader);
    patterns_free(&rt->patterns);
    fields_free(&rt->split_fields);
    buf_free(&rt->scratch);
    if (rt->cursors.indexes)
        array_free(rt->cursors.indexes);
    converter_free(&rt->conv);
    free(rules->widths);
    free(rt->zone);
    if (rt->options.header)
        array_free(rt->streams.cutter.header.columns);
    if (rt->text_folders)
        array_free(rt->text_folders);

    Str *strings[] = {rt->ors,        rt->streams.cutter.pattern,
                      rules->fs,      rules->paragraph_fs,
                      rules->other,   rt->booleans[0],
                      rt->booleans[1]};
    for (size_t i = 0; i < COUNT_OF(strings); i++)
        str_replace(&strings[i], NULL);
    for (size_t i = 0; i < COUNT_OF(rt->characters.of_byte); i++)
        str_replace(&rt->characters.of_byte[i], NULL);
}
