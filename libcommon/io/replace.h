/*
 * Replacing a file whole or not at all: output goes to a temporary file beside it, which takes its
 * attributes and is then renamed over it. A mount point is written into instead. fail() and
 * catchable signals remove the temporary file. One replacement may be pending at a time.
 */
#pragma once

#include "libcommon/io/writer.h"

/*
 * Returns the writer of the new contents, or NULL with errno set. `path` is copied. It need not
 * exist, but must otherwise be a regular file. A symbolic link is replaced, not followed.
 */
Writer *replace_begin(const char *path);

/* Puts the new file in place, or dies. The old one is kept as `backup`, unless that is NULL. */
void replace_commit(const char *backup);

/* Leaves the old file as it is. Does nothing if no replacement is pending. */
void replace_abandon(void);
