/* sed's exit statuses, which are GNU's. */
#pragma once

#include "libcommon/base/diag.h"

enum { STATUS_BAD_SCRIPT = 1, STATUS_MISSING_INPUT = 2, STATUS_FAILED_RUNNING = 4 };

/* Sets the status of any later die(). */
static inline void fail_with(int status)
{
    diag_init(diag_applet(), status);
}
