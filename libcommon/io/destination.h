/*
 * A filter's result, sent to a file that the user names and that may be one of its inputs.
 *
 * A regular file that exists is written into, but only once the result is certain and room for it
 * is reserved, and with signals held off. A new file appears whole or not at all. A device or a
 * pipe is simply written to. Only one destination may be open at a time. Every failure is fatal.
 */
#pragma once

#include "libcommon/io/writer.h"

/* Fails now, and not after the work, if `path` cannot be written. Changes nothing in it. */
void destination_check(const char *path);

/*
 * For a result of `size` bytes that nothing can now prevent: an existing file starts to change.
 * A `path` of NULL is standard output.
 */
Writer *destination_open_sized(const char *path, uint64_t size);

/*
 * For a result that is still to be worked out. An existing file waits for destination_close(), and
 * what does not fit in memory meanwhile goes to a temporary file in `folder`, or else beside it.
 */
Writer *destination_open(const char *path, const char *folder);

/* Takes the place of writer_write() and writer_commit(). It suits any other writer too. */
void destination_write(Writer *writer, Text text);

void destination_close(Writer *writer);
