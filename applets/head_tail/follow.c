#include "applets/head_tail/follow.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <sys/stat.h>

#include "applets/head_tail/options.h"
#include "libcommon/base/alloc.h"
#include "libcommon/base/diag.h"
#include "libcommon/base/fd.h"
#include "libcommon/io/inputs.h"

/* A file that grows without pause yields to the others after this many reads. */
enum { READS_PER_TURN = 64 };

static bool is_open(const Watched *file)
{
    return file->fd >= 0;
}

static bool is_standard_input(const Watched *file)
{
    return strcmp(file->path, "-") == 0;
}

/* POSIX has -f ignored when standard input is a pipe. */
static bool is_input_pipe(const Reader *reader)
{
    struct stat status;
    return reader->fd == STDIN_FILENO && fstat(reader->fd, &status) == 0 &&
           (S_ISFIFO(status.st_mode) || S_ISSOCK(status.st_mode));
}

static void rewind_if_truncated(Watched *file)
{
    struct stat status;
    if (fstat(file->fd, &status) != 0 || !S_ISREG(status.st_mode))
        return;
    file->has_size |= status.st_size > 0;
    if (file->has_size && status.st_size < lseek(file->fd, 0, SEEK_CUR)) {
        warning("%s: file truncated", input_name(file->path));
        lseek(file->fd, 0, SEEK_SET);
    }
}

/* As reader_close(), but the descriptor stays open. */
static bool release(Reader *reader)
{
    reader->fd = -1;
    return reader_close(reader);
}

void watch_add(Watch *watch, const char *path, Reader *reader)
{
    if (is_input_pipe(reader)) {
        reader_close(reader);
        watch->shown = NULL;
        return;
    }
    Watched *file = &watch->files[watch->count++];
    *file = (Watched){.path = path, .fd = reader->fd};
    release(reader);
    watch->shown = file;
    rewind_if_truncated(file);
}

/* By descriptor, only the first file to bear the name is waited for. */
void watch_add_failed(Watch *watch, const char *path, bool was_opened)
{
    Watched *file = &watch->files[watch->count++];
    *file = (Watched){.path = path, .fd = -1};
    file->given_up = !watch->retry || is_standard_input(file) || (was_opened && !watch->by_name);
}

static void give_up(Watch *watch, Watched *file)
{
    warning_errno("%s", input_name(file->path));
    watch->failed = file->given_up = true;
}

static void close_file(Watch *watch, Watched *file)
{
    if (!fd_close(file->fd))
        give_up(watch, file);
    file->fd = -1;
}

/* Does not wait on a FIFO or a terminal. */
static bool is_ready(int fd)
{
    return poll(&(struct pollfd){.fd = fd, .events = POLLIN}, 1, 0) > 0;
}

/* Returns true if there may be more at once. No file keeps a buffer: there may be thousands. */
static bool print_additions(Watch *watch, Watched *file)
{
    rewind_if_truncated(file);
    Reader reader;
    reader_attach(&reader, file->fd);
    int reads = 0;
    for (; reads < READS_PER_TURN && is_ready(file->fd) && reader_fill(&reader); reads++) {
        if (watch->headings && watch->shown != file)
            portion_print_heading(file->path);
        watch->shown = file;
        writer_write(&standard_output, reader_take(&reader, SIZE_MAX));
    }
    if (!release(&reader))
        give_up(watch, file);
    return reads == READS_PER_TURN;
}

static bool has_lost_name(const Watched *file)
{
    struct stat named, held;
    return !is_standard_input(file) &&
           (stat(file->path, &named) != 0 || fstat(file->fd, &held) != 0 ||
            !is_same_file(&named, &held));
}

/* Opening a FIFO must not wait for a writer, and a folder is no better than nothing. */
static bool reopen(Watched *file)
{
    struct stat status;
    int fd = fd_open(file->path, O_RDONLY | O_NONBLOCK, 0);
    if (fd >= 0 && fstat(fd, &status) == 0 && S_ISDIR(status.st_mode)) {
        fd_close(fd);
        fd = -1;
        errno = EISDIR;
    }
    file->fd = fd;
    file->has_size = false;
    return fd >= 0;
}

static bool has_appeared(Watch *watch, Watched *file)
{
    if (reopen(file)) {
        warning("%s has appeared; following the new file", file->path);
        return true;
    }
    if (errno == EISDIR && !watch->by_name) {
        warning_errno("giving up on %s", file->path);
        file->given_up = true;
    }
    return false;
}

/* Returns true if the file should have another turn without a pause. */
static bool take_turn(Watch *watch, Watched *file)
{
    if (!is_open(file) && !has_appeared(watch, file))
        return false;
    /* Asked first, so that all that was written under the old name is printed. */
    bool lost_name = watch->by_name && has_lost_name(file);
    if (print_additions(watch, file))
        return true;
    if (!lost_name)
        return false;

    close_file(watch, file);
    if (reopen(file))
        warning("%s has been replaced; following the new file", file->path);
    else
        warning_errno("%s has become inaccessible", file->path);
    return is_open(file);
}

/* Elsewhere than on a pipe, POLLERR may be a passing state, and a write may still succeed. */
static bool has_lost_reader(short events)
{
    struct stat status;
    return fstat(STDOUT_FILENO, &status) == 0 &&
           (S_ISFIFO(status.st_mode) || (S_ISSOCK(status.st_mode) && events & POLLHUP));
}

/* Wakes if standard output loses its reader, or `tail -f | head` would never end. */
static void pause_for(int milliseconds)
{
    struct pollfd output = {.fd = STDOUT_FILENO};
    if (poll(&output, 1, milliseconds) <= 0)
        return;
    if (output.revents & POLLNVAL)
        writer_fail(&standard_output, EBADF);
    if (has_lost_reader(output.revents))
        writer_fail(&standard_output, EPIPE);
    poll(NULL, 0, milliseconds);
}

static void follow(Watch *watch)
{
    for (;;) {
        /* Asked first, so that the writer's last words are printed. */
        bool writer_gone = watch->writer && kill(watch->writer, 0) != 0 && errno == ESRCH;
        bool busy = false, any_left = false;
        for (Watched *file = watch->files; file < watch->files + watch->count; file++) {
            busy |= !file->given_up && take_turn(watch, file);
            any_left |= !file->given_up && (is_open(file) || watch->retry);
        }
        writer_flush(&standard_output);
        if (!any_left) {
            warning("no files remaining");
            watch->failed = true;
            return;
        }
        if (!busy && writer_gone)
            return;
        if (!busy)
            pause_for(watch->pause_ms);
    }
}

void watch_run(Watch *watch)
{
    if (watch->count)
        follow(watch);
    for (size_t i = 0; i < watch->count; i++)
        close_file(watch, &watch->files[i]);
    free(watch->files);
}
