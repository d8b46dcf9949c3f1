/* grep's command line, and the regex that it describes. */
#pragma once

#include "applets/grep/walk.h"

/* Fills `walk` and returns the files, or dies. The caller frees the regex and the filters. */
char **grep_read_options(Walk *walk, char **argv);
