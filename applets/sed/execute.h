/* Runs a script over streams of lines. */
#pragma once

#include "applets/sed/input.h"
#include "applets/sed/output.h"
#include "applets/sed/script.h"

typedef struct Settings {
    char delimiter;
    bool quiet;
    bool unbuffered;
    uint64_t list_width; /* for l */
} Settings;

typedef struct Editor Editor;

/* Creates the files that the script writes, or dies. */
Editor *editor_new(const Script *script, const Settings *settings);
void editor_free(Editor *editor);

enum { NOT_QUITTING = -1 };

/*
 * Edits one stream, with fresh line numbers, ranges and hold space. Returns the status that q or Q
 * asked for, or NOT_QUITTING at the end of the stream.
 */
int editor_run(Editor *editor, Input *input, Output *output);
