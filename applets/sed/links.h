/* --follow-symlinks. */
#pragma once

#include "libcommon/base/alloc.h"

/*
 * Returns a name in `arena` for the file that `path` leads to, or NULL if it leads to none. The
 * name is relative where the links are, since an absolute one may be out of reach, or another
 * file's.
 */
char *follow_links(const char *path, Arena *arena);
