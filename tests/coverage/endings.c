/*
 * gcov saves its counts in exit(), which a run that fails never calls. By way of the linker's
 * --wrap, this saves them in _exit() too, and before a signal that would end the program.
 */
#include <signal.h>
#include <stddef.h>
#include <unistd.h>

void gcov_dump(void) __asm__("__gcov_dump");
void stop_faults(void) __attribute__((weak)); /* in tests/faults/inject.c, if that is linked */

typedef void Handler(int number);
int real_sigaction(int number, const struct sigaction *action,
                   struct sigaction *old) __asm__("__real_sigaction");
int wrap_sigaction(int number, const struct sigaction *action,
                   struct sigaction *old) __asm__("__wrap_sigaction");
Handler *wrap_signal(int number, Handler *handler) __asm__("__wrap_signal");
_Noreturn void real_exit(int status) __asm__("__real__exit");
_Noreturn void wrap_exit(int status) __asm__("__wrap__exit");

static const int fatal_signals[] = {SIGHUP,  SIGINT,  SIGQUIT, SIGPIPE, SIGALRM,
                                    SIGTERM, SIGUSR1, SIGUSR2, SIGXFSZ, 0};

__attribute__((destructor)) static void save_counts(void)
{
    sigset_t all, before;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before);
    if (stop_faults)
        stop_faults();
    gcov_dump();
    sigprocmask(SIG_SETMASK, &before, NULL);
}

void wrap_exit(int status)
{
    save_counts();
    real_exit(status);
}

/* The signal is blocked in here, and strikes on the return. */
static void save_and_die(int number)
{
    save_counts();
    real_sigaction(number, &(struct sigaction){.sa_handler = SIG_DFL}, NULL);
    kill(getpid(), number);
}

/* To the program, save_and_die() is the default action. */
int wrap_sigaction(int number, const struct sigaction *action, struct sigaction *old)
{
    const struct sigaction saving = {.sa_handler = save_and_die};
    for (const int *fatal = fatal_signals; *fatal; fatal++)
        if (number == *fatal && action && action->sa_handler == SIG_DFL)
            action = &saving;
    int result = real_sigaction(number, action, old);
    if (result == 0 && old && old->sa_handler == save_and_die)
        old->sa_handler = SIG_DFL;
    return result;
}

Handler *wrap_signal(int number, Handler *handler)
{
    struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART}, old;
    return wrap_sigaction(number, &action, &old) == 0 ? old.sa_handler : SIG_ERR;
}

__attribute__((constructor)) static void catch_fatal_signals(void)
{
    struct sigaction action;
    for (const int *fatal = fatal_signals; *fatal; fatal++)
        if (real_sigaction(*fatal, NULL, &action) == 0)
            wrap_sigaction(*fatal, &action, NULL);
}
