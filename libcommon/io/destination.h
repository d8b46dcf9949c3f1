/* A filter's result, sent to a file that the user names and that may be one of its inputs. */
#pragma once

#include "libcommon/io/writer.h"

/*
 * Returns the writer for `path`, which is standard output if NULL, or dies. A regular file, even
 * behind a symbolic link, is replaced whole by destination_close() and left as it is by any other
 * exit. A device or a pipe is simply written to. Only one may be open at a time.
 */
Writer *destination_open(const char *path);
void destination_close(Writer *writer);
