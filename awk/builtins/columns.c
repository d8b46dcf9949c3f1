/* What @"name" and, under --csv-output, print are parsed into: functions that no one can spell. */
#include "awk/builtins/builtins.h"
#include "awk/records/csv.h"
#include "libcommon/base/diag.h"

/* A name that the file lacks gets one warning, and then stands for a field past the last. */
static Value column_number(const Call *call)
{
    Runtime *rt = call->rt;
    Value *name = argument(call->arguments, 0);
    Value *number = array_element(rt->streams.cutter.header.columns, to_key(&rt->conv, name));
    if (is_untyped(*number)) {
        *number = count_value(INT32_MAX);
        Buf *text = begin_result(rt);
        buf_add_value(&rt->conv, text, name, AS_CONVFMT);
        warning("warning: no column is called \"%s\"", buf_string(text));
    }
    return *number;
}

static Value quoted_row(const Call *call)
{
    Runtime *rt = call->rt;
    Buf *row = begin_result(rt);
    for (size_t i = 0; i < call->arguments.count; i++) {
        if (i)
            buf_add(row, str_text(rt->record.ofs));
        size_t start = row->len;
        buf_add_value(&rt->conv, row, argument(call->arguments, i), AS_OFMT);
        csv_quote(row, start, str_text(rt->record.ofs));
    }
    return finish_result(row);
}

const Builtin column_functions[] = {
    {column_number, "@", "s", 1, 1, IN_ADDED_TABLE},
    {quoted_row, ",", "*", 1, INT8_MAX, IN_ADDED_TABLE},
    {0},
};
