#include "libcommon/io/destination.h"

#include <errno.h>
#include <sys/resource.h>

#include "libcommon/base/diag.h"
#include "libcommon/base/held_signals.h"
#include "libcommon/io/overwrite.h"
#include "libcommon/io/replace.h"
#include "libcommon/io/scratch.h"

enum { MOST_IN_MEMORY = 1 << 20, MOST_BUFFERED = 64 << 10 };

static struct {
    const char *path, *folder;
    Writer file;
    Writer waiting; /* what is to go into a regular `file`; all in memory while its fd is 0 */
    bool regular;
    Buf label;
    sigset_t signals;
} out;

static _Noreturn void cannot_write(void)
{
    die_errno("cannot write %s", out.path);
}

static _Noreturn void cannot_open(void)
{
    die_errno("open failed: %s", out.path);
}

static bool is_standard_output(const char *path)
{
    return !path || strcmp(path, "/dev/stdout") == 0;
}

static Writer *open_file(const char *path)
{
    if (is_standard_output(path))
        return &standard_output;
    out.path = path;
    struct stat status;
    if (lstat(path, &status) != 0) {
        Writer *writer = errno == ENOENT && *path ? replace_begin(path) : NULL;
        if (!writer)
            cannot_open();
        return writer;
    }
    /* With O_CREAT a dangling link is followed, and Linux guards against files planted in /tmp. */
    int fd = fd_open(path, O_WRONLY | O_CREAT, 0666);
    if (fd < 0 || fstat(fd, &status) != 0)
        cannot_open();
    out.regular = S_ISREG(status.st_mode);
    writer_attach(&out.file, fd, path);
    return &out.file;
}

static bool is_overwritten(const Writer *writer)
{
    return writer == &out.file && out.regular;
}

void destination_check(const char *path)
{
    /* Opening would disturb a FIFO, but access() knows nothing of capabilities or new files. */
    if (is_standard_output(path) || access(path, W_OK) == 0)
        return;
    if (open_file(path) != &out.file)
        replace_abandon();
    else if (!writer_discard(&out.file))
        cannot_write();
}

static void begin_overwriting(uint64_t size)
{
    buf_printf(&out.label, "%s" LEFT_INCOMPLETE, out.path);
    out.file.name = buf_string(&out.label);
    buf_reserve(&out.file.buf, MOST_BUFFERED); /* so that no allocation is left to fail */

    /* The limit holds for every write, even within a file that is larger already. */
    struct rlimit limit;
    if (getrlimit(RLIMIT_FSIZE, &limit) == 0 && size > limit.rlim_cur) {
        errno = EFBIG;
        cannot_write();
    }
    hold_signals(&out.signals);
    if (!overwrite_begin(out.file.fd, (off_t)size))
        cannot_write();
}

static void end_overwriting(void)
{
    writer_flush(&out.file);
    if (!overwrite_end(out.file.fd))
        writer_fail(&out.file, errno);
    writer_close(&out.file);
    release_signals(&out.signals);
}

Writer *destination_open_sized(const char *path, uint64_t size)
{
    Writer *writer = open_file(path);
    if (is_overwritten(writer))
        begin_overwriting(size);
    return writer;
}

Writer *destination_open(const char *path, const char *folder)
{
    Writer *writer = open_file(path);
    out.folder = folder;
    return is_overwritten(writer) ? &out.waiting : writer;
}

static NOINLINE void wait_in_file(void)
{
    int fd = scratch_open(out.folder);
    if (fd < 0) {
        int error = errno;
        buf_printf(&out.label, "%.*s.", (int)scan_byte_last(text_of(out.path), '/'), out.path);
        fd = scratch_open(buf_string(&out.label));
        if (fd >= 0)
            out.folder = out.label.data;
        errno = error;
    }
    Buf so_far = out.waiting.buf;
    scratch_attach(&out.waiting, fd, out.folder);
    out.waiting.buf = so_far;
}

void destination_write(Writer *writer, Text text)
{
    if (writer == &out.waiting && !writer->fd) {
        if (writer->buf.len + text.len < MOST_IN_MEMORY) {
            buf_add(&writer->buf, text);
            return;
        }
        wait_in_file();
    }
    writer_write(writer, text);
}

static void deliver(Writer *waiting)
{
    if (waiting->fd) {
        writer_flush(waiting);
        hold_signals(&out.signals);
        overwrite_from(out.file.fd, out.path, waiting->fd);
        release_signals(&out.signals);
        out.file.fd = -1;
        writer_close(&out.file);
        scratch_close(waiting);
    } else {
        begin_overwriting(waiting->buf.len);
        writer_write(&out.file, buf_text(&waiting->buf));
        end_overwriting();
        buf_free(&waiting->buf);
    }
}

void destination_close(Writer *writer)
{
    if (writer == &out.waiting)
        deliver(writer);
    else if (is_overwritten(writer))
        end_overwriting();
    else if (writer == &out.file)
        writer_close(writer);
    else if (writer != &standard_output)
        replace_commit(NULL);
    buf_free(&out.label);
}
