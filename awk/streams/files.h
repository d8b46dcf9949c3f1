/*
 * What a file name means to awk. The special ones are known by name, so they work in a root with
 * no /dev, and never reopen or truncate what the shell has opened.
 */
#pragma once

#include "libcommon/io/reader.h"

/* The descriptor that /dev/stdin, /dev/stdout or /dev/stderr stands for, or -1. */
int standard_descriptor(Text name);

/* The same, and for "-" and /dev/fd/N too. */
int special_descriptor(const char *path, bool for_writing);

/* Whether it is under /inet, /inet4 or /inet6, which to gawk are sockets. */
bool is_network_name(const char *path);

/* Opens close-on-exec. Returns -1 with errno set. */
int file_open(const char *path, int flags);

/*
 * Returns false with errno set; a directory is refused here, rather than at the first read. To
 * `read_now` saves a system call, but may wait for a pipe.
 */
bool file_open_reader(Reader *reader, const char *path, bool read_now);
