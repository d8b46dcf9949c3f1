#include "applets/sed/input.h"

#include "libcommon/base/diag.h"

/* However sed stops, the next reader of its standard input goes on after the last line taken. */
static void give_back(void *reader)
{
    reader_give_back(reader);
}

static bool open_next(Input *input)
{
    input->read_failed |= input->files.reader.error != 0;
    bool opened = inputs_next(&input->files);
    input->files.reader.bytewise = input->unbuffered;
    return opened;
}

bool input_open(Input *input, char *const *paths, char delimiter, bool unbuffered)
{
    *input = (Input){.files = inputs_of(paths), .delimiter = delimiter, .unbuffered = unbuffered};
    diag_on_failure(give_back, &input->files.reader);
    return open_next(input);
}

bool input_close(Input *input)
{
    diag_on_failure(NULL, NULL);
    give_back(&input->files.reader);
    input->read_failed |= !inputs_close(&input->files);
    return !input->files.failed;
}

bool input_has_more(Input *input)
{
    Reader *reader = &input->files.reader;
    while (!reader_unread(reader).len && !reader_fill(reader))
        if (!open_next(input))
            return false;
    return true;
}

bool input_line(Input *input, Text *line, bool *terminated)
{
    if (!input_has_more(input))
        return false;
    input->line_path = input->files.path;
    return reader_line(&input->files.reader, input->delimiter, line, terminated);
}

bool input_open_named(Reader *reader, const char *path)
{
    if (strcmp(path, "/dev/stdin") == 0)
        return reader_open(reader, "-");
    return reader_open(reader, strcmp(path, "-") == 0 ? "./-" : path);
}
