/* Putting off every signal that can be, over steps that must not be parted. */
#pragma once

#include <signal.h>
#include <stddef.h>

static inline void hold_signals(sigset_t *before)
{
    sigset_t all;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, before);
}

static inline void release_signals(const sigset_t *before)
{
    sigprocmask(SIG_SETMASK, before, NULL);
}
