/*
 * What a file name means to awk. The special ones are known by name, so they work in a root with
 * no /dev, and never reopen or truncate what the shell has opened.
 */
#pragma once

#include "awk/records/input.h"

/* The descriptor that "-", /dev/stdin, /dev/stdout, /dev/stderr or /dev/fd/N stands for, or -1. */
int special_descriptor(const char *path, bool for_writing);

/* Opens close-on-exec, making room if descriptors have run out. Returns -1 with errno set. */
int file_open(Runtime *rt, const char *path, int flags);

/*
 * Opens a file for reading in `storage`, unless it is standard input, which all its readers share.
 * Returns NULL with errno set; a directory is refused here, rather than at the first read.
 */
Input *file_open_input(Runtime *rt, Input *storage, const char *path);

/* Returns false with errno set. Leaves standard input open. */
bool file_close_input(Runtime *rt, Input *input);
