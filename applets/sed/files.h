/* The files that a script names for w, W, s///w and R. */
#pragma once

#include "applets/sed/output.h"
#include "applets/sed/script.h"
#include "libcommon/io/reader.h"

typedef struct File {
    Output output; /* has no writer if the file is one that R reads */
    Writer writer;
    Reader reader;
} File;

/* Returns an array in the order of ScriptFile.index. Creates the written files, or dies. */
File *files_open(const Script *script, char delimiter, bool unbuffered);
void files_close(File *files, const Script *script);

/* So that the script may read what it has written. */
void files_flush(File *files, const Script *script);

/* R starts again from each file's first line. */
void files_rewind(File *files, const Script *script);
