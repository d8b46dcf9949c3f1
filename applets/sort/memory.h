/* How much memory sort may take. Linux rarely refuses any, and kills the process later instead. */
#pragma once

#include "libcommon/base/base.h"

/* No machine is asked whether it has this much, so that a small sort starts quickly. */
enum { MODEST_MEMORY = 1 << 20 };

uint64_t memory_installed(void);

/* A share of what the machine, the cgroup and the limits leave us. `asked` is -S, or 0. */
size_t memory_budget(size_t asked);
