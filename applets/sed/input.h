/* The lines of several files as one stream. */
#pragma once

#include "libcommon/io/inputs.h"

typedef struct Input {
    Inputs files;
    const char *line_path; /* where the last line came from: looking ahead may have closed that */
    char delimiter;
    bool read_failed; /* some file was opened, but could not be read */
    bool unbuffered;  /* take no more from a pipe than is used */
} Input;

/* Opens the first of `paths` that can be opened. Returns false if none can. */
bool input_open(Input *input, char *const *paths, char delimiter, bool unbuffered);

/* Leaves the offset just after the last line taken. Returns false if any file was reported. */
bool input_close(Input *input);

/* These two end the life of earlier lines. */
bool input_line(Input *input, Text *line, bool *terminated);
bool input_has_more(Input *input);

/* Takes a whole line if that needs no reading. Earlier lines stay. */
static inline bool input_buffered_line(Input *input, Text *line)
{
    if (!reader_buffered_line(&input->files.reader, input->delimiter, line))
        return false;
    input->line_path = input->files.path;
    return true;
}

/* As reader_open(), for a path in a script: /dev/stdin needs no /dev, and "-" is a file. */
bool input_open_named(Reader *reader, const char *path);
