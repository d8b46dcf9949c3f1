/* Running the commands of e and s///e. A command that cannot be started is fatal. */
#pragma once

#include "libcommon/text/buf.h"

/* Has the shell run `line`, and appends its standard output to `out`. Its status is ignored. */
void shell_capture(Text line, Buf *out);
