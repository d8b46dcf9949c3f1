/* System calls on descriptors, made to finish: they go on after EINTR and wait out EAGAIN. */
#pragma once

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "libcommon/base/base.h"

/*
 * As open(), but close-on-exec and never 0, 1 or 2: if one of those was closed at start, what is
 * meant for it must not land in a file.
 */
int fd_open(const char *path, int flags, mode_t mode);
int fd_open_in(int folder, const char *path, int flags, mode_t mode); /* likewise openat() */

/* Moves a new descriptor out of 0, 1 and 2. On failure it is closed, and the result is -1. */
int fd_above_standard(int fd);

ssize_t fd_read(int fd, char *into, size_t room);

/* These return false with errno set. */
bool fd_write(int fd, Text text); /* all of it */
bool fd_close(int fd);            /* leaves 0, 1 and 2 open, and ignores -1 */

static inline bool is_same_file(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}
