#include "awk/runtime/variables.h"

#include <float.h>

#include "awk/runtime/environment.h"
#include "libcommon/base/ascii.h"
#include "libcommon/base/diag.h"
#include "libcommon/text/take.h"

/* Returns 0 where there is no number. */
static size_t take_width(Text *text)
{
    size_t width = 0;
    if (text->len > 1 && text->data[0] == '+')
        *text = text_from(*text, 1);
    for (; text->len && is_digit(text->data[0]); *text = text_from(*text, 1))
        width = min_size(width, INT32_MAX / 10) * 10 + digit_value(text->data[0]);
    return width;
}

/* Each word is WIDTH or SKIP:WIDTH, and the last width may be a star. */
static Splitter parse_widths(FieldRules *rules, Text text)
{
    size_t count = 0;
    while (skip_spaces(&text)) {
        Width width = {0, take_width(&text)};
        if (width.take && take_byte(&text, ':'))
            width = (Width){width.take, take_width(&text)};
        if (!width.take && take_byte(&text, '*') && !skip_spaces(&text))
            width.take = SIZE_MAX;
        if (!width.take || (text.len && !is_space(text.data[0])))
            die("FIELDWIDTHS has a bad width for field %zu", count + 1);
        rules->widths = xgrow(rules->widths, &rules->width_capacity, count + 1, sizeof width);
        rules->widths[count++] = width;
    }
    return (Splitter){.mode = SPLIT_WIDTHS, .widths = rules->widths, .width_count = count};
}

/* In paragraphs a newline separates fields, whatever FS is. */
static void split_at_newlines_too(FieldRules *rules, Splitter *splitter)
{
    splitter->also_newline = true;
    if (splitter->mode == SPLIT_REGEX)
        splitter->pattern = str_concat(splitter->pattern, text_of("|\n"));
    str_replace(&rules->paragraph_fs, splitter->pattern);
}

/* By whichever of FS, FIELDWIDTHS and FPAT was assigned last. */
static void choose_splitter(Runtime *rt)
{
    Splitter *splitter = &rt->record.splitter;
    if (ENABLE_AWK_CSV && rt->options.csv) {
        rt->field_rules.fs_splitter = *splitter =
            (Splitter){.mode = SPLIT_CSV, .byte = rt->csv.separator};
        return;
    }
    rt->field_rules.fs_splitter =
        splitter_for(rt->field_rules.fs, tag_of(rt->variables[VAR_FS]) == TAG_REGEX);
    if (ENABLE_AWK_GNU && rt->field_rules.in_force == VAR_FIELDWIDTHS) {
        *splitter = parse_widths(&rt->field_rules, str_text(rt->field_rules.other));
    } else if (ENABLE_AWK_GNU && rt->field_rules.in_force == VAR_FPAT) {
        *splitter = (Splitter){.mode = SPLIT_CONTENTS, .pattern = rt->field_rules.other};
    } else {
        *splitter = rt->field_rules.fs_splitter;
        if (rt->streams.cutter.mode == RECORDS_PARAGRAPH)
            split_at_newlines_too(&rt->field_rules, splitter);
    }
}

static void hold_text(Runtime *rt, Str **holder, Special special)
{
    str_replace(holder, to_str(&rt->conv, &rt->variables[special]));
}

static void splitting_changed(Runtime *rt, Special special)
{
    record_split_all(&rt->record);
    hold_text(rt, special == VAR_FS ? &rt->field_rules.fs : &rt->field_rules.other, special);
    rt->field_rules.in_force = special;
    choose_splitter(rt);
    if (has_procinfo(&rt->streams.settings))
        array_set_named(rt->streams.settings.procinfo, text_of("FS"),
                        string_value(str_new(text_of(special_info[special].name))));
}

static void rs_changed(Runtime *rt)
{
    Cutter *cutter = &rt->streams.cutter;
    record_split_all(&rt->record);
    hold_text(rt, &cutter->pattern, VAR_RS);
    Text text = str_text(cutter->pattern);
    if (rt->options.traditional) /* only the first character counts */
        text.len = text_skip(text, 1);
    if (text.len < cutter->pattern->len)
        str_replace(&cutter->pattern, str_new(text));

    if (ENABLE_AWK_CSV && rt->options.csv) {
        cutter->mode = RECORDS_CSV;
    } else if (text.len == 1 && tag_of(rt->variables[VAR_RS]) != TAG_REGEX) {
        cutter->mode = RECORDS_BYTE;
        cutter->byte = cutter->pattern->data[0];
    } else {
        cutter->mode = cutter->pattern->len ? RECORDS_REGEX : RECORDS_PARAGRAPH;
    }
    cutter->plain_lines =
        cutter->mode == RECORDS_BYTE && !cutter->terminator && !cutter->inputs_differ;
    choose_splitter(rt);
}

static void format_changed(Runtime *rt, Special special, NumberStyle style)
{
    Str *source = to_str(&rt->conv, &rt->variables[special]);
    record_rebuild(&rt->record);
    format_parse(&rt->conv.number_formats[style], source);
    str_release(source);
}

/* So that counting a record is a plain addition. */
static void make_whole_number(Converter *conv, Value *counter)
{
    replace(counter, number_value(truncated(to_number(conv, counter))));
}

/* Under -M, what is not an integer is still a double. */
static void require_doubles(Runtime *rt, Special special)
{
    Str *setting = to_str(&rt->conv, &rt->variables[special]);
    Text text = str_text(setting);
    bool usual = special == VAR_PREC
                     ? to_number(&rt->conv, &rt->variables[special]) == DBL_MANT_DIG ||
                           text_equal(text, text_of("double"))
                     : text.len == 1 && to_upper(text.data[0]) == 'N';
    if (!usual)
        die("%s=%.*s is not supported: -M has exact integers, and other numbers are doubles",
            special_info[special].name, (int)text.len, text.data);
    str_release(setting);
}

void variable_changed(Runtime *rt, Special special)
{
    Value *variable = &rt->variables[special];
    switch (special) {
    case VAR_CONVFMT:
    case VAR_OFMT:
        format_changed(rt, special, special == VAR_OFMT ? AS_OFMT : AS_CONVFMT);
        break;
    case VAR_FNR:
    case VAR_NR:
        make_whole_number(&rt->conv, variable);
        break;
    case VAR_FS:
    case VAR_FIELDWIDTHS:
    case VAR_FPAT:
        splitting_changed(rt, special);
        break;
    case VAR_NF:
        record_set_count(&rt->record, to_number(&rt->conv, variable));
        break;
    case VAR_OFS:
        record_rebuild(&rt->record);
        hold_text(rt, &rt->record.ofs, special);
        break;
    case VAR_ORS:
        hold_text(rt, &rt->ors, special);
        break;
    case VAR_RS:
        rs_changed(rt);
        break;
    case VAR_IGNORECASE:
        if (rt->record.splitter.pattern)
            record_split_all(&rt->record);
        rt->conv.ignore_case = rt->patterns.ignore_case = to_truth(&rt->conv, variable);
        break;
    default:
        if (ENABLE_AWK_BIGNUM && rt->options.bignum && special >= VAR_PREC)
            require_doubles(rt, special);
    }
}

/* Tells the layers below where the variables that concern them are. */
static void connect(Runtime *rt, const bool uses[SPECIAL_COUNT])
{
    Streams *streams = &rt->streams;
    if (ENABLE_AWK_ENVIRON && uses[VAR_ENVIRON]) {
        rt->environment = array_of(rt->variables[VAR_ENVIRON]);
        streams->launcher.environment = rt->options.posix ? NULL : rt->environment;
    }
    if (!ENABLE_AWK_GNU)
        return;
    streams->settings.subsep = &rt->variables[VAR_SUBSEP];
    streams->settings.error = &rt->variables[VAR_ERRNO];
    if (uses[VAR_PROCINFO])
        streams->settings.procinfo = array_of(rt->variables[VAR_PROCINFO]);
    if (uses[VAR_RT])
        streams->cutter.terminator = &rt->variables[VAR_RT];
}

void variables_start(Runtime *rt, Value *variables, const bool uses[SPECIAL_COUNT])
{
    rt->variables = variables;
    for (Special special = 0; special < SPECIAL_COUNT; special++) {
        const SpecialInfo *info = &special_info[special];
        if (info->traits & IS_ARRAY)
            variables[special] = array_value(array_new(ROLE_ARRAY, info->name));
        else if (info->first_value)
            variables[special] = string_value(str_new(text_of(info->first_value)));
        else
            variables[special] = number_value(0);
    }
    if (ENABLE_AWK_GNU)
        variables[VAR_PREC] = number_value(DBL_MANT_DIG);
    if (ENABLE_AWK_CSV && rt->options.csv_output)
        replace(&variables[VAR_OFS], string_value(str_new(text_of(","))));
    connect(rt, uses);
    static const uint8_t derived[] = {VAR_CONVFMT, VAR_OFMT, VAR_OFS, VAR_ORS, VAR_FS, VAR_RS};
    for (size_t i = 0; i < COUNT_OF(derived); i++)
        variable_changed(rt, derived[i]);

    if (ENABLE_AWK_ENVIRON && uses[VAR_ENVIRON] && !rt->options.hide_environment)
        load_environ(array_of(variables[VAR_ENVIRON]));
    if (ENABLE_AWK_GNU && uses[VAR_PROCINFO])
        load_procinfo(array_of(variables[VAR_PROCINFO]), &rt->options);
}
