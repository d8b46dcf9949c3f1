#include "libcommon/io/inputs.h"

#include "libcommon/base/diag.h"

Inputs inputs_of(char *const *paths)
{
    static char dash[] = "-";
    static char *const only_standard_input[] = {dash, NULL};
    return (Inputs){.remaining = *paths ? paths : only_standard_input};
}

const char *input_name(const char *path)
{
    return strcmp(path, "-") == 0 ? "standard input" : path;
}

static void report(Inputs *inputs, const char *path)
{
    warning_errno("%s", input_name(path));
    inputs->failed = true;
}

bool inputs_close(Inputs *inputs)
{
    bool read_well = !inputs->path || reader_close(&inputs->reader);
    if (!read_well)
        report(inputs, inputs->path);
    inputs->path = NULL;
    return read_well;
}

bool inputs_next(Inputs *inputs)
{
    inputs_close(inputs);
    while (*inputs->remaining) {
        const char *path = *inputs->remaining++;
        if (reader_open(&inputs->reader, path)) {
            inputs->path = path;
            return true;
        }
        report(inputs, path);
    }
    return false;
}
