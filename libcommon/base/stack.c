/* Watching the depth of the C stack, which grows downwards on every supported machine. */
#include <sys/auxv.h>
#include <sys/resource.h>

#include "libcommon/base/diag.h"

enum {
    ALWAYS_THERE = 20 << 10,              /* so shallow work makes no system call */
    MARGIN = (SANITIZED ? 96 : 16) << 10, /* for one more step, and then the message */
    USUAL_LIMIT = 8 << 20,                /* assumed when there is none to believe */
    LARGEST_LIMIT = 1 << 30,
};

/* The limit counts the arguments and the environment too. The program's path lies above them. */
static uintptr_t find_top(uintptr_t here)
{
    uintptr_t path = getauxval(AT_EXECFN);
    return path > here && path - here < USUAL_LIMIT ? path : here;
}

static size_t find_limit(void)
{
    struct rlimit limit;
    if (getrlimit(RLIMIT_STACK, &limit) != 0 || limit.rlim_cur > LARGEST_LIMIT)
        return USUAL_LIMIT;
    return (size_t)limit.rlim_cur;
}

bool stack_is_low(void)
{
    static uintptr_t top;
    static size_t limit;

    uintptr_t here = (uintptr_t)__builtin_frame_address(0);
    if (!top)
        top = find_top(here);
    if (here + ALWAYS_THERE > top)
        return false;
    if (!limit)
        limit = find_limit();
    return top - here + MARGIN > limit;
}
