#include "libcommon/base/diag.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

#include "libcommon/base/fd.h"
#include "libcommon/base/format.h"

typedef struct Hook {
    void (*call)(void *context);
    void *context;
} Hook;

static const char *applet_name = "awkbox";
static int status_on_failure = 2;
static Hook locator, failure_hook;
static void (*abandon_work)(void);
static const OutputHooks *output;

/* A message is gathered here, so that it goes out in one write. */
static char pending[512];
static size_t pending_len;

void diag_init(const char *applet, int failure_status)
{
    applet_name = applet;
    status_on_failure = failure_status;
}

const char *diag_applet(void)
{
    return applet_name;
}

void diag_set_locator(void (*locate)(void *context), void *context)
{
    locator = (Hook){locate, context};
}

void diag_set_output(const OutputHooks *hooks)
{
    output = hooks;
}

void diag_on_failure(void (*clean_up)(void *context), void *context)
{
    failure_hook = (Hook){clean_up, context};
}

void diag_on_any_exit(void (*abandon)(void))
{
    abandon_work = abandon;
}

static void send_pending(void)
{
    /* If standard error fails, there is nowhere left to say so. */
    (void)fd_write(STDERR_FILENO, (Text){pending, pending_len});
    pending_len = 0;
}

static void add_pending(void *unused, Text piece)
{
    (void)unused;
    for (size_t i = 0; i < piece.len; i++) {
        if (pending_len == sizeof pending)
            send_pending();
        pending[pending_len++] = piece.data[i];
    }
}

void diag_print(const char *format, ...)
{
    va_list args;
    va_start(args, format);
    format_pieces(add_pending, NULL, format, args);
    va_end(args);
    if (pending_len && pending[pending_len - 1] == '\n')
        send_pending();
}

void diag_report(int error, const char *format, va_list args)
{
    int callers_errno = errno;
    int output_error = output ? output->flush() : 0;

    diag_print("%s: ", applet_name);
    if (locator.call)
        locator.call(locator.context);
    format_pieces(add_pending, NULL, format, args);
    if (error)
        diag_print(": %s", strerror(error));
    diag_print("\n");

    if (output_error)
        output->fail(output_error);
    errno = callers_errno;
}

/* The body of a variadic function whose last named parameter is `format`. */
#define REPORT(error)                                                                              \
    do {                                                                                           \
        va_list args;                                                                              \
        va_start(args, format);                                                                    \
        diag_report(error, format, args);                                                          \
        va_end(args);                                                                              \
    } while (0)

void warning(const char *format, ...)
{
    REPORT(0);
}

void warning_errno(const char *format, ...)
{
    REPORT(errno);
}

void die(const char *format, ...)
{
    REPORT(0);
    fail();
}

void die_errno(const char *format, ...)
{
    REPORT(errno);
    fail();
}

/* Each step uses up its own work first, so a failure within one cannot bring it round again. */
static void salvage(void)
{
    /* One closed pipe must not cost the other writers their output. */
    (void)signal(SIGPIPE, SIG_IGN);
    if (abandon_work)
        abandon_work();
    if (output)
        output->salvage();

    Hook hook = failure_hook;
    failure_hook.call = NULL;
    if (hook.call)
        hook.call(hook.context);
    send_pending();
}

void fail(void)
{
    salvage();
    _exit(status_on_failure);
}

void fail_on_closed_pipe(void)
{
    salvage();
    exit_by_signal(SIGPIPE);
}

void exit_by_signal(int number)
{
    sigset_t only;
    sigemptyset(&only);
    sigaddset(&only, number);
    (void)signal(number, SIG_DFL);
    sigprocmask(SIG_UNBLOCK, &only, NULL);
    kill(getpid(), number);
    _exit(128 + number); /* process 1 outlives its own signals */
}

void quit(int status)
{
    if (abandon_work)
        abandon_work();
    if (output)
        output->finish();
    exit(status);
}
