/* A pseudo-terminal in place of a coprocess's pipes, so that the command does not buffer. */
#pragma once

#include "libcommon/base/base.h"

/* Returns false if the system has none to give. In each pair, one writes and one reads. */
bool terminal_open(int ours[2], int theirs[2]);

/* What to write to a terminal to end its input: once to end a partial line, and once more. */
#define TERMINAL_END_OF_FILE "\004\004"
