/*
 * Starting a command line, and waiting for it.
 *
 * /bin/sh runs the line. In a root that has none, a line of plain and quoted words is started from
 * its environment's PATH, and any other gets a message that it needs a shell.
 */
#pragma once

#include <sys/types.h>

#include "libcommon/base/base.h"

typedef struct Command {
    const char *line;
    int input,
        output; /* become its descriptors 0 and 1; one that is left 0, or is -1, stays ours */
    char **environment; /* NULL for ours */
} Command;

/* Returns -1 with errno set. The caller flushes its output first, and closes its copies after. */
pid_t command_start(const Command *command);

/* The exit status, 256 plus a fatal signal, 512 plus one that dumped core, or -1. */
int command_wait(pid_t child);
