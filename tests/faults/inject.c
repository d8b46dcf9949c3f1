/*
 * Stands between the program and libc, by way of the linker's --wrap, and does what AWKBOX_FAULT
 * says: "KIND N", where N counts calls from 1.
 *
 *   alloc, open, read, write, close, rename, link, chmod, chown, xattr, reserve, truncate, sync,
 *   pipe, spawn
 *           the Nth call of that kind fails
 *   full    the Nth call that needs room gets half of it, and all after it find the disk full
 *   term    SIGTERM arrives just after the Nth call on a file
 *   kill    the same with SIGKILL
 *   flaky   transfers are short, and calls are interrupted or would block; N is the seed
 *
 * When the fault strikes, the folder AWKBOX_FAULT_MARK is made. Standard error is always spared.
 * Other variables change the system that the program sees, fault or no fault:
 *
 *   AWKBOX_FAULT_NO_SHELL   there is no /bin/sh
 *   AWKBOX_FAULT_PLAIN_FS   file systems have neither fallocate() nor O_TMPFILE
 *   AWKBOX_FAULT_MOUNTED    the file that it names is a mount point
 */
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include "libcommon/base/base.h"

/* What glibc calls them where offsets have 64 bits. */
#ifdef __GLIBC__
#define fallocate fallocate64
#define ftruncate ftruncate64
#define mmap      mmap64
#endif

#define SYMBOL(kind, name) __asm__("__" #kind "_" #name)

/* Declares libc's function, and begins the definition of what is called in its place. */
#define WRAP(type, name, parameters)                                                               \
    type real_##name parameters SYMBOL(real, name);                                                \
    type wrap_##name parameters SYMBOL(wrap, name);                                                \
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

/* Whether the disk has filled up, for a call that takes `fd` as far as `end`. */
static bool lacks_room(int fd, off_t end)
{
    struct stat status;
    if (!is_planned("full") || (fstat(fd, &status) == 0 && status.st_size >= end && status.st_size))
        return false;
    return ++fault.calls >= fault.number && strike(ENOSPC);
}

static bool is_unsupported(void)
{
    if (!getenv("AWKBOX_FAULT_PLAIN_FS"))
        return false;
    errno = ENOTSUP;
    return true;
}

static bool is_mounted(const char *path, int error)
{
    const char *mounted = getenv("AWKBOX_FAULT_MOUNTED");
    if (!mounted || strcmp(path, mounted) != 0)
        return false;
    errno = error;
    return true;
}

static bool is_nameless(int flags)
{
    return (flags & O_TMPFILE) == O_TMPFILE;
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

WRAP(void *, mmap, (void *place, size_t size, int access, int flags, int fd, off_t offset))
{
    return fails("alloc", ENOMEM) ? MAP_FAILED : real_mmap(place, size, access, flags, fd, offset);
}

#ifdef __GLIBC__ /* gcov's library knows it by the plain name */
void *wrap_plain_mmap(void *place, size_t size, int access, int flags, int fd,
                      off_t offset) __asm__("__wrap_mmap") __attribute__((alias("__wrap_mmap64")));
#endif

/* No caller chooses the new address, so there is no fifth argument. */
WRAP(void *, mremap, (void *place, size_t old_size, size_t size, int flags, ...))
{
    return fails("alloc", ENOMEM) ? MAP_FAILED : real_mremap(place, old_size, size, flags);
}

WRAP(int, openat, (int folder, const char *path, int flags, ...))
{
    va_list rest;
    va_start(rest, flags);
    mode_t mode = flags & O_CREAT || is_nameless(flags) ? va_arg(rest, mode_t) : 0;
    va_end(rest);
    if ((is_nameless(flags) && is_unsupported()) || fails("open", EACCES) || is_interrupted())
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
    if (lacks_room(fd, lseek(fd, 0, SEEK_CUR) + (off_t)size))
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
    if (is_mounted(from, EBUSY) || is_mounted(to, EBUSY))
        return -1;
    return fails("rename", EIO) ? -1 : then_signal(real_rename(from, to));
}

WRAP(int, link, (const char *from, const char *to))
{
    return is_mounted(from, EXDEV) || fails("link", EPERM) ? -1 : then_signal(real_link(from, to));
}

WRAP(int, fchmod, (int fd, mode_t mode))
{
    return fails("chmod", EIO) ? -1 : then_signal(real_fchmod(fd, mode));
}

WRAP(int, fchown, (int fd, uid_t owner, gid_t group))
{
    return fails("chown", EDQUOT) ? -1 : then_signal(real_fchown(fd, owner, group));
}

WRAP(ssize_t, listxattr, (const char *path, char *names, size_t room))
{
    return fails("xattr", EIO) ? -1 : real_listxattr(path, names, room);
}

WRAP(ssize_t, getxattr, (const char *path, const char *name, void *value, size_t room))
{
    return fails("xattr", EIO) ? -1 : real_getxattr(path, name, value, room);
}

WRAP(int, fsetxattr, (int fd, const char *name, const void *value, size_t size, int flags))
{
    return fails("xattr", ENOSPC) ? -1 : then_signal(real_fsetxattr(fd, name, value, size, flags));
}

WRAP(int, fremovexattr, (int fd, const char *name))
{
    return fails("xattr", EIO) ? -1 : then_signal(real_fremovexattr(fd, name));
}

WRAP(int, fallocate, (int fd, int mode, off_t start, off_t len))
{
    if (is_unsupported() || fails("reserve", EIO) || is_interrupted())
        return -1;
    if (mode || !lacks_room(fd, start + len))
        return then_signal(real_fallocate(fd, mode, start, len));
    (void)real_fallocate(fd, mode, start, len - 1); /* ext4 keeps what it got */
    errno = ENOSPC;
    return -1;
}

WRAP(int, ftruncate, (int fd, off_t size))
{
    return fails("truncate", EIO) ? -1 : then_signal(real_ftruncate(fd, size));
}

WRAP(int, fsync, (int fd))
{
    return fails("sync", EIO) ? -1 : then_signal(real_fsync(fd));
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
