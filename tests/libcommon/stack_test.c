/* stack_is_low() must speak before the stack runs out, but not long before, whatever the limit. */
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "libcommon/base/diag.h"
#include "tests/support/check.h"

enum { FRAME = 1024 };

/* Returns how many frames there was room for. */
static NOINLINE size_t descend(void)
{
    volatile char frame[FRAME];
    frame[0] = 1;
    return stack_is_low() ? 0 : descend() + (unsigned char)frame[0];
}

/* The limit is read once, so each needs a process of its own. */
static void check_limit(rlim_t bytes)
{
    if (fork() == 0) {
        if (setrlimit(RLIMIT_STACK, &(struct rlimit){bytes, bytes}) != 0)
            abort();
        _exit(descend() * FRAME < bytes / 4);
    }
    int status = -1;
    wait(&status);
    CHECK(status == 0, "status %#x with a stack of %u", status, (unsigned)bytes);
}

int main(void)
{
    check_limit(256 << 10);
    check_limit(4 << 20);
    return check_status();
}
