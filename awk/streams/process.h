/* This process, its environment and its children. */
#pragma once

#include <sys/types.h>

#include "awk/values/value.h"

/*
 * Runs `command` under /bin/sh, with pipes to its input and from its output where a place for our
 * end is given. All our output is flushed first. Returns -1 with errno set.
 */
pid_t process_start(Runtime *rt, const Str *command, int *to_child, int *from_child);

/* The exit status, 256 plus a fatal signal, 512 plus one that dumped core, or -1. */
int process_wait(pid_t child);

/* Starts a command and waits for it. As in C's system(), an interrupt is the command's to take. */
int process_run(Runtime *rt, const Str *command);

void load_environ(Array *environment);
void load_procinfo(Array *procinfo);

/* Appends the real and effective user and group ids, then the other groups. */
void describe_user(Buf *text);
