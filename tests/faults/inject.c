/*
 * Stands between the program and libc, by way of the linker's --wrap, and does what AWKBOX_FAULT
 * says: "KIND N", where N counts calls from 1.
 *
 *   alloc, open, read, write, close, rename, link, chmod, pipe, spawn
 *           the Nth call of that kind fails
 *   full    the Nth write is short, and all after it find the disk full
 *   term    SIGTERM arrives just after the Nth call on a file
 *   kill    the same with SIGKILL
 *   flaky   transfers are short, and calls are interrupted or would block; N is the seed
 *
 * If AWKBOX_FAULT_NO_SHELL is set, there seems to be no /bin/sh as well.
 * When the fault strikes, the folder AWKBOX_FAULT_MARK is made. Standard error is always spared.
 */
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "libcommon/base/base.h"

/* Declares libc's function, and begins the definition of what is called in its place. */
#define WRAP(type, name, parameters)                                                               \
    type real_##name parameters __asm__("__real_" #name);                                          \
    type wrap_##name parameters __asm__("__wrap_" #name);                                          \
    type wrap_##name parameters

static struct {
    const char *kind, *mark;
    unsigned long number, calls;
} fault;

static bool is_planned(const char *kind)
{
    if (!fault.kind) {
        fault.kind = getenv("AWKBOX_FAULT");
        fault.mark = getenv("AWKBOX_FAULT_MARK");
        if (!fault.kind || !fault.mark || !strchr(fault.kind, ' '))
            fault.kind = "none 0";
        fault.number = strtoul(strchr(fault.kind, ' '), NULL, 10);
    }
    return strncmp(fault.kind, kind, strlen(kind)) == 0;
}

/* For tests/coverage/endings.c, whose own calls must not fail. */
void stop_faults(void);
void stop_faults(void)
{
    fault.kind = "none 0";
}

static bool strike(int error)
{
    (void)mkdir(fault.mark, 0700);
    errno = error;
    return true;
}

/* Counts a call, and tells whether it is the one to fail with `error`. */
static bool fails(const char *kind, int error)
{
    return is_planned(kind) && ++fault.calls == fault.number && strike(error);
}

static size_t random_below(size_t limit)
{
    fault.number = fault.number * 1103515245 + 12345;
    return (fault.number >> 16 & 0x7fff) % limit;
}

static bool is_interrupted(void)
{
    return is_planned("flaky") && random_below(3) == 0 && strike(EINTR);
}

static bool is_put_off(void)
{
    return is_interrupted() || (is_planned("flaky") && random_below(8) == 0 && strike(EAGAIN));
}

static size_t shortened(size_t size)
{
    if (!is_planned("flaky") || !strike(errno))
        return size;
    return min_size(size, 1 + random_below(random_below(8) ? 7 : 5000));
}

/* Every call on a file returns through here. */
static int then_signal(int result)
{
    if (fails("term", errno))
        kill(getpid(), SIGTERM);
    if (fails("kill", errno))
        kill(getpid(), SIGKILL);
    return result;
}

WRAP(void *, malloc, (size_t size))
{
    return fails("alloc", ENOMEM) ? NULL : real_malloc(size);
}

WRAP(void *, calloc, (size_t count, size_t size))
{
    return fails("alloc", ENOMEM) ? NULL : real_calloc(count, size);
}

WRAP(void *, realloc, (void *block, size_t size))
{
    return fails("alloc", ENOMEM) ? NULL : real_realloc(block, size);
}

WRAP(int, openat, (int folder, const char *path, int flags, ...))
{
    va_list rest;
    va_start(rest, flags);
    mode_t mode = flags & O_CREAT ? va_arg(rest, mode_t) : 0;
    va_end(rest);
    if (fails("open", EACCES) || is_interrupted())
        return -1;
    return then_signal(real_openat(folder, path, flags, mode));
}

WRAP(int, open, (const char *path, int flags, ...))
{
    va_list rest;
    va_start(rest, flags);
    mode_t mode = flags & O_CREAT ? va_arg(rest, mode_t) : 0;
    va_end(rest);
    return wrap_openat(AT_FDCWD, path, flags, mode);
}

/* glibc's names for them. */
int wrap_openat64(int folder, const char *path, int flags, ...) __asm__("__wrap_openat64")
    __attribute__((alias("__wrap_openat")));
int wrap_open64(const char *path, int flags, ...) __asm__("__wrap_open64")
    __attribute__((alias("__wrap_open")));

WRAP(ssize_t, read, (int fd, void *into, size_t room))
{
    if (fails("read", EIO) || is_put_off())
        return -1;
    return then_signal((int)real_read(fd, into, shortened(room)));
}

WRAP(ssize_t, write, (int fd, const void *from, size_t size))
{
    if (fd == STDERR_FILENO)
        return real_write(fd, from, size);
    if (is_planned("full") && ++fault.calls >= fault.number && strike(ENOSPC))
        return fault.calls == fault.number && size > 1 ? real_write(fd, from, size / 2) : -1;
    if (fails("write", EIO) || is_put_off())
        return -1;
    return then_signal((int)real_write(fd, from, shortened(size)));
}

/* As on Linux, the descriptor is gone whatever the result. Only a regular file's close can fail. */
WRAP(int, close, (int fd))
{
    struct stat status;
    bool is_file = fstat(fd, &status) == 0 && S_ISREG(status.st_mode);
    int result = then_signal(real_close(fd));
    return is_file && (fails("close", EIO) || is_interrupted()) ? -1 : result;
}

WRAP(int, rename, (const char *from, const char *to))
{
    return fails("rename", EIO) ? -1 : then_signal(real_rename(from, to));
}

WRAP(int, link, (const char *from, const char *to))
{
    return fails("link", EPERM) ? -1 : then_signal(real_link(from, to));
}

WRAP(int, fchmod, (int fd, mode_t mode))
{
    return fails("chmod", EIO) ? -1 : then_signal(real_fchmod(fd, mode));
}

WRAP(int, pipe2, (int *ends, int flags))
{
    return fails("pipe", ENFILE) ? -1 : real_pipe2(ends, flags);
}

WRAP(int, posix_spawn,
     (pid_t * pid, const char *path, const posix_spawn_file_actions_t *actions,
      const posix_spawnattr_t *attributes, char *const *argv, char *const *environment))
{
    if (fails("spawn", EAGAIN))
        return EAGAIN;
    if (getenv("AWKBOX_FAULT_NO_SHELL") && !strcmp(path, "/bin/sh"))
        return ENOENT;
    /* In a static link the calls that libc makes here are wrapped too, and they cannot fail. */
    const char *kind = fault.kind;
    fault.kind = "none 0";
    int error = real_posix_spawn(pid, path, actions, attributes, argv, environment);
    fault.kind = kind;
    return error;
}

WRAP(pid_t, waitpid, (pid_t pid, int *status, int options))
{
    return is_interrupted() ? -1 : real_waitpid(pid, status, options);
}
