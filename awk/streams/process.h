/* Commands as awk starts them: with pipes, and with ENVIRON as it now is. */
#pragma once

#include "awk/values/convert.h"
#include "libcommon/io/command.h"

typedef struct Launcher {
    const Array *environment; /* what commands get in place of ours, or NULL */
    Converter *conv;
    int output; /* if not 0, the standard output of those that we do not read from */
} Launcher;

/*
 * Starts `command`, with pipes to its input and from its output where a place for our
 * end is given; a `terminal` stands for both, if one can be had. Returns -1 with errno set.
 */
pid_t process_start(const Launcher *launcher, const Str *command, int *to_child, int *from_child,
                    bool terminal);

/* Starts a command and waits for it. As in C's system(), an interrupt is the command's to take. */
int process_run(const Launcher *launcher, const Str *command);

/* This process's supplementary groups. The caller frees the list. */
gid_t *process_groups(int *count);
