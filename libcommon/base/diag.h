/*
 * Messages on standard error, and the ways out of the process.
 *
 * A message reads "APPLET: WHERE: TEXT: REASON". Formats are those of buf_printf(), and users'
 * text is only ever an argument. Writing one allocates nothing, so it works without memory.
 */
#pragma once

#include <stdarg.h>

#include "libcommon/base/base.h"

/* Names the applet in messages, and sets the status with which die() exits. */
void diag_init(const char *applet, int failure_status);
const char *diag_applet(void);

/*
 * Has `locate` called in every later message, between the applet's name and the text, to say
 * through diag_print() where the applet was. NULL turns it off.
 */
void diag_set_locator(void (*locate)(void *context), void *context);

/* What messages and exits need of the buffered output, which stands above them. */
typedef struct OutputHooks {
    int (*flush)(void);      /* standard output; returns 0 or an errno */
    void (*fail)(int error); /* ends the process, for what `flush` returned */
    void (*salvage)(void);   /* flushes all that it can, on the way out through fail() */
    void (*finish)(void);    /* for quit() */
} OutputHooks;

void diag_set_output(const OutputHooks *hooks);

/* Adds to standard error as it is: no name, no newline. A trailing newline sends it out. */
COLD PRINTF_LIKE(1, 2) void diag_print(const char *format, ...);

/* Standard output is flushed first, so the two keep their order. _errno adds errno's text. */
COLD PRINTF_LIKE(1, 2) void warning(const char *format, ...);
COLD PRINTF_LIKE(1, 2) void warning_errno(const char *format, ...);

/* What those are made of. `error` is an errno, or 0 for none. */
COLD PRINTF_LIKE(2, 0) void diag_report(int error, const char *format, va_list args);

/* The one wording in which a trimmed feature is refused: takes what and which flag. */
#define TRIMMED_FORMAT "%s needs a build with CONFIG_%s"

/* As warning(), then fail(). */
COLD PRINTF_LIKE(1, 2) _Noreturn void die(const char *format, ...);
COLD PRINTF_LIKE(1, 2) _Noreturn void die_errno(const char *format, ...);

/* Refuses `what` unless it is `built`. `flag` is the name that brings it, less its CONFIG_. */
static inline void require_feature(bool built, const char *what, const char *flag)
{
    if (!built)
        die(TRIMMED_FORMAT, what, flag);
}

/*
 * Flushes every open writer, abandons a pending file replacement, runs the hook and exits with the
 * applet's failure status.
 */
COLD _Noreturn void fail(void);

/* As fail(), but the process ends by SIGPIPE, as a pipeline expects. */
COLD _Noreturn void fail_on_closed_pipe(void);

/* Ends the process at once, as if the signal had not been caught. Safe in a handler. */
COLD _Noreturn void exit_by_signal(int number);

/* For replace.c, so that builds without it do not link it: fail() and quit() call `abandon`. */
void diag_on_any_exit(void (*abandon)(void));

/* Has `clean_up` called once, on the way out through fail(): to wait for children, say. */
void diag_on_failure(void (*clean_up)(void *context), void *context);

/* Flushes standard output, reporting any error, and exits. Returning from an applet does this. */
_Noreturn void quit(int status);

/* The deepest nesting allowed in a program or a regex. */
enum { MAX_NESTING = 1000 };

/* True when the C stack is close to its limit. Recursive code asks, and gives up with a message. */
bool stack_is_low(void);
