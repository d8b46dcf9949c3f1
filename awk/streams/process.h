/* Starting commands, and waiting for them. */
#pragma once

#include <sys/types.h>

#include "awk/values/convert.h"

typedef struct Launcher {
    const Array *environment; /* what commands get in place of ours, or NULL */
    Converter *conv;
    bool hid_sigpipe; /* we ignore it, though our parent did not */
} Launcher;

/*
 * Runs `command` under /bin/sh, with pipes to its input and from its output where a place for our
 * end is given; a `terminal` stands for both, if one can be had. Returns -1 with errno set.
 */
pid_t process_start(Launcher *launcher, const Str *command, int *to_child, int *from_child,
                    bool terminal);

/* The exit status, 256 plus a fatal signal, 512 plus one that dumped core, or -1. */
int process_wait(pid_t child);

/* Starts a command and waits for it. As in C's system(), an interrupt is the command's to take. */
int process_run(Launcher *launcher, const Str *command);

/* This process's supplementary groups. The caller frees the list. */
gid_t *process_groups(int *count);
