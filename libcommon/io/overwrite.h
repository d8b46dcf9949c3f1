/*
 * Giving a regular file new contents by writing into it, so that it stays the same file. The caller
 * holds off signals from first to last. What returns false has set errno.
 */
#pragma once

#include "libcommon/base/fd.h"

/* Follows the file's name in the message, if the medium fails once the writing has begun. */
#define LEFT_INCOMPLETE ", which is left incomplete"

/* Secures room for `size` bytes, and rewinds. After a failure the contents are as they were. */
bool overwrite_begin(int fd, off_t size);

/* Cuts off what lies beyond the last write. */
bool overwrite_end(int fd);

/* Does both, and between them copies all of the file `from`. Closes `fd`, or dies. */
void overwrite_from(int fd, const char *name, int from);

/* From the present offset of `from` to its end. Allocates nothing. */
bool copy_contents(int from, int to);

/* Waits until the file is on the medium, if it is of a kind that has one. */
bool sync_file(int fd);
