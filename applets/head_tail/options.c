#include "applets/head_tail/options.h"

#include "libcommon/args/count.h"
#include "libcommon/io/inputs.h"

void portion_option(PortionOptions *options, const Args *args, int id)
{
    if (id == 'z') {
        options->portion.delimiter = '\0';
    } else if (id == PRESUME_PIPE) {
        options->portion.never_seek = true;
    } else if (id == 'q' || id == 'v') {
        options->heading_key = (char)id;
    } else {
        const char *count = args->value + strspn(args->value, " \t");
        options->portion.in_bytes = id == 'c';
        options->sign = 0;
        if (*count == '+' || *count == '-')
            options->sign = *count++;
        if (!count_parse_size(count, &options->portion.count))
            args_fail(args, "invalid number of %s: '%s'", id == 'c' ? "bytes" : "lines",
                      args->value);
    }
}

bool portion_has_headings(const PortionOptions *options, const Args *args)
{
    return options->heading_key ? options->heading_key == 'v' : args->operand_count > 1;
}

void portion_print_heading(const char *path)
{
    static bool after_another;
    buf_printf(&standard_output.buf, "%s==> %s <==\n", after_another ? "\n" : "", input_name(path));
    writer_commit(&standard_output);
    after_another = true;
}
