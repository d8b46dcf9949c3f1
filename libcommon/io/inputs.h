/*
 * The files that a filter's operands name, one after another. One that cannot be opened or read is
 * reported, and the rest still get their turn:
 *
 *     Inputs inputs = inputs_of(args.operands);
 *     while (inputs_next(&inputs))
 *         filter(&inputs.reader);
 *     return inputs.failed;
 */
#pragma once

#include "libcommon/io/reader.h"

typedef struct Inputs {
    Reader reader;
    const char *path; /* of the open file, "-" for standard input; NULL while none is open */
    char *const *remaining;
    bool failed; /* some file has been reported */
} Inputs;

/* `paths` ends in NULL. If it is empty, standard input is read. */
Inputs inputs_of(char *const *paths);

/* Closes the open file, if any, and opens the next that it can. Returns false after the last. */
bool inputs_next(Inputs *inputs);

/* Closes the open file, if any, for a loop that ends early. Returns false if it was reported. */
bool inputs_close(Inputs *inputs);

/* What to call `path` in a message or a heading: itself, or "standard input". */
const char *input_name(const char *path);
