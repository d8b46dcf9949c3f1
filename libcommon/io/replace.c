#include "libcommon/io/replace.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h> /* rename() alone */
#include <sys/stat.h>

#include "libcommon/base/alloc.h"
#include "libcommon/base/diag.h"
#include "libcommon/base/fd.h"

enum { NAME_ATTEMPTS = 1000 };

static struct {
    char *path;
    Buf temporary; /* its name */
    Writer writer;
    struct stat original;
    bool existed, writing;
} pending;

/* Set while the temporary file exists. */
static const char *volatile file_to_remove;

static void remove_and_exit(int number)
{
    if (file_to_remove)
        unlink(file_to_remove);
    exit_by_signal(number);
}

static bool is_fatal_by_default(int number)
{
    return number != SIGCHLD && number != SIGCONT && number != SIGTSTP && number != SIGTTIN &&
           number != SIGTTOU && number != SIGURG && number != SIGWINCH;
}

/* Signals that are ignored or already handled stay so. */
static void guard_exits(void)
{
    static bool guarded;
    if (guarded)
        return;
    guarded = true;
    diag_on_any_exit(replace_abandon);

    struct sigaction action = {.sa_handler = remove_and_exit}, old;
    sigfillset(&action.sa_mask);
    for (int number = 1; number <= SIGRTMAX; number++)
        if (is_fatal_by_default(number) && sigaction(number, NULL, &old) == 0 &&
            old.sa_handler == SIG_DFL)
            sigaction(number, &action, NULL);
}

static void hold_signals(sigset_t *before)
{
    sigset_t all;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, before);
}

static void release_signals(const sigset_t *before)
{
    sigprocmask(SIG_SETMASK, before, NULL);
}

/* The name is hidden from wildcards, and its length does not depend on the file's own. */
static int create_temporary(void)
{
    const char *slash = strrchr(pending.path, '/');
    int folder_len = slash ? (int)(slash + 1 - pending.path) : 0;

    for (int attempt = 0;; attempt++) {
        pending.temporary.len = 0;
        buf_printf(&pending.temporary, "%.*s.awkbox-%d-%d", folder_len, pending.path, (int)getpid(),
                   attempt);
        const char *name = buf_string(&pending.temporary);

        sigset_t signals;
        hold_signals(&signals);
        int fd = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, pending.existed ? 0600 : 0666);
        if (fd >= 0)
            file_to_remove = name;
        release_signals(&signals);
        if (fd >= 0 || (errno != EEXIST && errno != EINTR) || attempt == NAME_ATTEMPTS)
            return fd_above_standard(fd);
    }
}

Writer *replace_begin(const char *path)
{
    pending.existed = stat(path, &pending.original) == 0;
    if (!pending.existed && errno != ENOENT)
        return NULL;
    if (pending.existed && !S_ISREG(pending.original.st_mode)) {
        errno = S_ISDIR(pending.original.st_mode) ? EISDIR : ENOTSUP;
        return NULL;
    }
    guard_exits();
    pending.path = xstrndup(path, strlen(path));
    int fd = create_temporary();
    if (fd < 0) {
        replace_abandon();
        return NULL;
    }
    writer_attach(&pending.writer, fd, pending.path);
    pending.writing = true;
    return &pending.writer;
}

/* Rights that came with an owner or a group are not handed to a different one. */
static bool copy_permissions(int fd, const struct stat *original)
{
    mode_t mode = original->st_mode & 07777;
    if (fchown(fd, original->st_uid, original->st_gid) != 0) {
        mode &= ~(mode_t)S_ISUID;
        if (fchown(fd, (uid_t)-1, original->st_gid) != 0)
            mode &= ~(mode_t)S_ISGID;
    }
    /* A file system without modes, such as FAT, refuses to set one. */
    return fchmod(fd, mode) == 0 || errno == EPERM || errno == ENOTSUP || errno == ENOSYS;
}

/*
 * A second link keeps the file under its own name throughout. Where there are no links it has to
 * be moved, and the result says so.
 */
static bool back_up(const char *backup, const char *spare_name)
{
    bool linked = link(pending.path, spare_name) == 0;
    int error = rename(linked ? spare_name : pending.path, backup) == 0 ? 0 : errno;
    if (linked)
        unlink(spare_name); /* rename() leaves it if the backup was this very file */
    errno = error;
    if (error)
        die_errno("cannot keep %s as %s", pending.path, backup);
    return !linked;
}

static void put_in_place(const char *backup)
{
    Buf spare_name = {0};
    buf_printf(&spare_name, "%s~", file_to_remove);
    bool moved = backup && pending.existed && back_up(backup, buf_string(&spare_name));
    buf_free(&spare_name);

    if (rename(file_to_remove, pending.path) != 0) {
        int error = errno;
        if (moved && rename(backup, pending.path) != 0)
            warning_errno("%s is left as %s", pending.path, backup);
        errno = error;
        die_errno("cannot replace %s", pending.path);
    }
    file_to_remove = NULL;
}

void replace_commit(const char *backup)
{
    /* The mode comes after the last write, which would clear its set-user-ID bit. */
    writer_flush(&pending.writer);
    if (pending.existed && !copy_permissions(pending.writer.fd, &pending.original))
        die_errno("cannot set the mode of %s", pending.path);
    pending.writing = false;
    writer_close(&pending.writer);

    sigset_t signals;
    hold_signals(&signals);
    put_in_place(backup);
    release_signals(&signals);
    replace_abandon();
}

void replace_abandon(void)
{
    int callers_errno = errno;
    if (pending.writing)
        writer_discard(&pending.writer);
    pending.writing = false;
    if (file_to_remove)
        unlink(file_to_remove);
    file_to_remove = NULL;
    buf_free(&pending.temporary);
    free(pending.path);
    pending.path = NULL;
    errno = callers_errno;
}
