#include "libcommon/io/replace.h"

#include <errno.h>
#include <stdio.h> /* rename() alone */
#include <sys/mman.h>

#include "libcommon/base/alloc.h"
#include "libcommon/base/diag.h"
#include "libcommon/base/held_signals.h"
#include "libcommon/io/attributes.h"
#include "libcommon/io/overwrite.h"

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

/* Gives `temporary` the folder of `path`, and a dot that may stand for that or start a name. */
static const char *name_folder_of(const char *path)
{
    const char *slash = strrchr(path, '/');
    pending.temporary.len = 0;
    buf_printf(&pending.temporary, "%.*s.", slash ? (int)(slash + 1 - path) : 0, path);
    return buf_string(&pending.temporary);
}

/* The name is hidden from wildcards, and its length does not depend on the file's own. */
static const char *name_temporary(int attempt)
{
    name_folder_of(pending.path);
    buf_printf(&pending.temporary, "awkbox-%d-%d", (int)getpid(), attempt);
    return buf_string(&pending.temporary);
}

static int create_temporary(void)
{
    for (int attempt = 0;; attempt++) {
        const char *name = name_temporary(attempt);

        sigset_t signals;
        hold_signals(&signals);
        int fd = open(name, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, pending.existed ? 0600 : 0666);
        if (fd >= 0)
            file_to_remove = name;
        release_signals(&signals);
        if (fd >= 0 || (errno != EEXIST && errno != EINTR) || attempt == NAME_ATTEMPTS)
            return fd_above_standard(fd);
    }
}

static void remove_temporary(void)
{
    if (file_to_remove)
        unlink(file_to_remove);
    file_to_remove = NULL;
}

/*
 * A mount point refuses a link to it, even before permissions are checked. The link is tried in a
 * private folder, since a sticky one might not let it go again. Where the file's own folder is
 * read-only, nothing else can be writable. Removes the temporary file, and keeps errno.
 */
static bool is_mount_point(void)
{
    int callers_errno = errno;
    remove_temporary();
    size_t len = strlen(name_temporary(0));
    buf_printf(&pending.temporary, "/link");
    char *name = (char *)buf_string(&pending.temporary);

    sigset_t signals;
    hold_signals(&signals);
    name[len] = '\0';
    bool has_folder = mkdir(name, 0700) == 0;
    if (has_folder)
        name[len] = '/';
    int error = link(pending.path, name) == 0 ? 0 : errno;
    if (!error)
        unlink(name);
    name[len] = '\0';
    if (has_folder)
        rmdir(name);
    release_signals(&signals);

    bool mounted = error == EXDEV || (error == EROFS && access(pending.path, W_OK) == 0 &&
                                      readlink(pending.path, &(char){0}, 1) < 0);
    errno = callers_errno;
    return mounted;
}

/*
 * Whether a sticky folder forbids replacing the file. It would also keep us from removing a backup
 * link, or a new file that had been given away. rmdir() checks that before it finds no folder.
 */
static bool is_pinned(void)
{
    return pending.existed && pending.original.st_uid != geteuid() && rmdir(pending.path) != 0 &&
           errno == EPERM;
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
    int fd = is_pinned() ? -1 : create_temporary();
    if (fd < 0 && is_mount_point())
        fd = memfd_create("", MFD_CLOEXEC);
    if (fd < 0) {
        replace_abandon();
        return NULL;
    }
    writer_attach(&pending.writer, fd, pending.path);
    pending.writing = true;
    return &pending.writer;
}

/* Comes after the last write, which would clear a set-user-ID bit. */
static bool finish_file(int fd)
{
    if (pending.existed && !carry_attributes(pending.path, &pending.original, fd))
        return false;
    if (ENABLE_SYNC_EDITS && !sync_file(fd))
        die_errno("write error on %s", pending.path);
    return true;
}

/* Gives the temporary file its lasting name, or returns false with errno set. */
static bool rename_to(const char *path)
{
    if (rename(file_to_remove, path) != 0)
        return false;
    file_to_remove = NULL;
    if (ENABLE_SYNC_EDITS) {
        int fd = fd_open(name_folder_of(path), O_RDONLY, 0);
        if (fd < 0 || !sync_file(fd) || !fd_close(fd))
            die_errno("write error on %s", pending.temporary.data);
    }
    return true;
}

/*
 * A second link keeps the file under its own name throughout. Where there are no links it has to
 * be moved, and `*moved` says so.
 */
static bool back_up(const char *backup, bool *moved)
{
    Buf name = {0};
    buf_printf(&name, "%s~", file_to_remove);
    const char *spare_name = buf_string(&name);
    *moved = link(pending.path, spare_name) != 0;
    int error = rename(*moved ? pending.path : spare_name, backup) == 0 ? 0 : errno;
    if (!*moved)
        unlink(spare_name); /* rename() leaves it if the backup was this very file */
    buf_free(&name);
    errno = error;
    if (error && error != EBUSY)
        die_errno("cannot keep %s as %s", pending.path, backup);
    return !error;
}

/* Returns false, with the file as it was, if that is a mount point. */
static bool rename_over(const char *backup)
{
    bool moved = false;
    if (backup && !back_up(backup, &moved))
        return false;
    if (rename_to(pending.path))
        return true;
    int error = errno;
    if (moved && rename(backup, pending.path) != 0)
        warning_errno("%s is left as %s", pending.path, backup);
    errno = error;
    if (error != EBUSY)
        die_errno("cannot replace %s", pending.path);
    return false;
}

static void write_into(int contents, const char *backup)
{
    remove_temporary();
    int fd = fd_open(pending.path, O_RDWR | O_NOFOLLOW, 0);
    if (fd < 0)
        die_errno("cannot write %s", pending.path);
    if (backup) {
        int copy = create_temporary();
        if (copy < 0 || !copy_contents(fd, copy) || !finish_file(copy) || !fd_close(copy) ||
            !rename_to(backup))
            die_errno("cannot keep %s as %s", pending.path, backup);
    }
    overwrite_from(fd, pending.path, contents);
}

void replace_commit(const char *backup)
{
    writer_flush(&pending.writer);
    /* A mount point keeps its attributes by being written into. */
    if (file_to_remove && !finish_file(pending.writer.fd) && !is_mount_point())
        die_errno("cannot replace %s with all its attributes", pending.path);
    /* Only close() tells of some failed writes, but a mount point needs the contents after that. */
    int contents = fcntl(pending.writer.fd, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    pending.writing = false;
    writer_close(&pending.writer);

    sigset_t signals;
    hold_signals(&signals);
    if (!file_to_remove || !rename_over(pending.existed ? backup : NULL))
        write_into(contents, backup);
    release_signals(&signals);
    if (!fd_close(contents))
        die_errno("write error on %s", pending.path);
    replace_abandon();
}

void replace_abandon(void)
{
    int callers_errno = errno;
    if (pending.writing)
        writer_discard(&pending.writer);
    pending.writing = false;
    remove_temporary();
    buf_free(&pending.temporary);
    free(pending.path);
    pending.path = NULL;
    errno = callers_errno;
}
