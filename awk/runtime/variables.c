#include "awk/runtime/variables.h"

#include "awk/runtime/runtime.h"
#include "awk/streams/process.h"
#include "libcommon/base/ascii.h"
#include "libcommon/base/diag.h"

const SpecialInfo special_info[SPECIAL_COUNT] = {
#define VAR(name, traits, first) {#name, traits, first},
    SPECIAL_VARIABLES(VAR)
#undef VAR
};

Special special_named(Text name)
{
    Special special = 0;
    while (special < SPECIAL_COUNT && !text_equal(name, text_of(special_info[special].name)))
        special++;
    return special;
}

const char *special_missing_flag(Special special)
{
    if (!ENABLE_AWK_ENVIRON && special == VAR_ENVIRON)
        return "CONFIG_AWK_ENVIRON";
    if (!ENABLE_AWK_GNU && special_info[special].traits & EXTENSION)
        return "CONFIG_AWK_GNU";
    return NULL;
}

static void set_procinfo(Runtime *rt, const char *name, Value value)
{
    if (ENABLE_AWK_GNU && rt->uses[VAR_PROCINFO])
        array_set_named(array_of(rt->variables[VAR_PROCINFO]), text_of(name), value);
    else
        release(value);
}

Value *stream_setting(Runtime *rt, const Str *name, const char *setting)
{
    if (!ENABLE_AWK_GNU || !rt->uses[VAR_PROCINFO])
        return NULL;
    const Array *procinfo = array_of(rt->variables[VAR_PROCINFO]);
    Buf key = {0};
    buf_add(&key, str_text(name));
    buf_add_value(rt, &key, &rt->variables[VAR_SUBSEP], AS_CONVFMT);
    buf_add(&key, text_of(setting));
    Value *element = array_find_named(procinfo, buf_string(&key));
    buf_free(&key);
    return element ? element : array_find_named(procinfo, setting);
}

void set_errno_text(Runtime *rt, int error, const char *text)
{
    if (!ENABLE_AWK_GNU)
        return;
    replace(&rt->variables[VAR_ERRNO], string_value(str_new(text_of(text))));
    set_procinfo(rt, "errno", number_value(error));
}

void set_errno(Runtime *rt, int error)
{
    set_errno_text(rt, error, error ? strerror(error) : "");
}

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

static bool take_byte(Text *text, char byte)
{
    bool found = text->len && text->data[0] == byte;
    *text = text_from(*text, found);
    return found;
}

static bool skip_to_word(Text *text)
{
    while (text->len && is_space(text->data[0]))
        *text = text_from(*text, 1);
    return text->len != 0;
}

/* Each word is WIDTH or SKIP:WIDTH, and the last width may be a star. */
static Splitter parse_widths(Runtime *rt, Text text)
{
    size_t count = 0;
    while (skip_to_word(&text)) {
        Width width = {0, take_width(&text)};
        if (width.take && take_byte(&text, ':'))
            width = (Width){width.take, take_width(&text)};
        if (!width.take && take_byte(&text, '*') && !skip_to_word(&text))
            width.take = SIZE_MAX;
        if (!width.take || (text.len && !is_space(text.data[0])))
            die("FIELDWIDTHS has a bad width for field %zu", count + 1);
        rt->widths = xgrow(rt->widths, &rt->width_capacity, count + 1, sizeof width);
        rt->widths[count++] = width;
    }
    return (Splitter){.mode = SPLIT_WIDTHS, .widths = rt->widths, .width_count = count};
}

/* In paragraphs a newline separates fields, whatever FS is. */
static void split_at_newlines_too(Runtime *rt, Splitter *splitter)
{
    splitter->also_newline = true;
    if (splitter->mode == SPLIT_REGEX)
        splitter->pattern = str_concat(splitter->pattern, text_of("|\n"));
    str_replace(&rt->paragraph_fs, splitter->pattern);
}

/* By whichever of FS, FIELDWIDTHS and FPAT was assigned last. */
static void choose_splitter(Runtime *rt)
{
    Splitter *splitter = &rt->record.splitter;
    if (ENABLE_AWK_CSV && rt->options.csv) {
        rt->fs_splitter = *splitter = (Splitter){.mode = SPLIT_CSV, .byte = ','};
        return;
    }
    rt->fs_splitter = splitter_for(rt->fs, tag_of(rt->variables[VAR_FS]) == TAG_REGEX);
    if (ENABLE_AWK_GNU && rt->splits_by == VAR_FIELDWIDTHS) {
        *splitter = parse_widths(rt, str_text(rt->field_rule));
    } else if (ENABLE_AWK_GNU && rt->splits_by == VAR_FPAT) {
        *splitter = (Splitter){.mode = SPLIT_CONTENTS, .pattern = rt->field_rule};
    } else {
        *splitter = rt->fs_splitter;
        if (rt->separator.mode == RECORDS_PARAGRAPH)
            split_at_newlines_too(rt, splitter);
    }
}

static void hold_text(Runtime *rt, Str **holder, Special special)
{
    str_replace(holder, to_str(rt, &rt->variables[special]));
}

static void splitting_changed(Runtime *rt, Special special)
{
    record_split_all(rt);
    hold_text(rt, special == VAR_FS ? &rt->fs : &rt->field_rule, special);
    rt->splits_by = special;
    choose_splitter(rt);
    if (ENABLE_AWK_GNU && rt->uses[VAR_PROCINFO])
        set_procinfo(rt, "FS", string_value(str_new(text_of(special_info[special].name))));
}

static void rs_changed(Runtime *rt)
{
    RecordSeparator *separator = &rt->separator;
    record_split_all(rt);
    hold_text(rt, &separator->pattern, VAR_RS);
    Text text = str_text(separator->pattern);
    if (rt->options.traditional) /* only the first character counts */
        text.len = text_skip(text, 1);
    if (text.len < separator->pattern->len)
        str_replace(&separator->pattern, str_new(text));

    if (ENABLE_AWK_CSV && rt->options.csv) {
        separator->mode = RECORDS_CSV;
    } else if (text.len == 1 && tag_of(rt->variables[VAR_RS]) != TAG_REGEX) {
        separator->mode = RECORDS_BYTE;
        separator->byte = separator->pattern->data[0];
    } else {
        separator->mode = separator->pattern->len ? RECORDS_REGEX : RECORDS_PARAGRAPH;
    }
    rt->plain_lines = separator->mode == RECORDS_BYTE && !rt->uses[VAR_RT];
    choose_splitter(rt);
}

static void format_changed(Runtime *rt, Special special, NumberStyle style)
{
    Str *source = to_str(rt, &rt->variables[special]);
    record_rebuild(rt);
    format_parse(&rt->number_formats[style], source);
    str_release(source);
}

/* So that counting a record is a plain addition. */
static void make_whole_number(Runtime *rt, Value *counter)
{
    replace(counter, number_value(truncated(to_number(rt, counter))));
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
        make_whole_number(rt, variable);
        break;
    case VAR_FS:
    case VAR_FIELDWIDTHS:
    case VAR_FPAT:
        splitting_changed(rt, special);
        break;
    case VAR_NF:
        record_set_count(rt, to_number(rt, variable));
        break;
    case VAR_OFS:
        record_rebuild(rt);
        hold_text(rt, &rt->ofs, special);
        break;
    case VAR_ORS:
        hold_text(rt, &rt->ors, special);
        break;
    case VAR_RS:
        rs_changed(rt);
        break;
    case VAR_IGNORECASE:
        if (rt->record.splitter.pattern)
            record_split_all(rt);
        rt->ignore_case = to_truth(rt, variable);
        break;
    default:
        break;
    }
}

void variables_start(Runtime *rt, Value *variables)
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
    static const uint8_t derived[] = {VAR_CONVFMT, VAR_OFMT, VAR_OFS, VAR_ORS, VAR_FS, VAR_RS};
    for (size_t i = 0; i < COUNT_OF(derived); i++)
        variable_changed(rt, derived[i]);

    if (ENABLE_AWK_ENVIRON && rt->uses[VAR_ENVIRON] && !rt->options.hide_environment)
        load_environ(array_of(variables[VAR_ENVIRON]));
    if (ENABLE_AWK_GNU && rt->uses[VAR_PROCINFO])
        load_procinfo(array_of(variables[VAR_PROCINFO]));
}
