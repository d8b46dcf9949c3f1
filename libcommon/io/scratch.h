/* Temporary files. They have no name, so nobody else opens them and none is ever left behind. */
#pragma once

#include "libcommon/io/writer.h"

/* TMPDIR, or /tmp. */
const char *scratch_folder(void);

/* Returns a descriptor for reading and writing, or -1 with errno set. */
int scratch_open(const char *folder);

/* Gives `writer` the result of scratch_open(), or dies of its failure. */
void scratch_attach(Writer *writer, int fd, const char *folder);

/* Takes the place of writer_close(). */
void scratch_close(Writer *writer);
