/* Handing a file's owner, mode, ACL and extended attributes to the one that will take its place. */
#pragma once

#include "libcommon/base/fd.h"

/*
 * `fd` is a private file of our own, whose last write is done. `original` is the status of `path`.
 * An owner or a group that is not ours to give is left out if that changes nothing about who may
 * read. Any other failure returns false with errno set.
 */
bool carry_attributes(const char *path, const struct stat *original, int fd);
