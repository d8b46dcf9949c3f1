#include "libcommon/io/writer.h"

#include <errno.h>
#include <signal.h>

#include "libcommon/base/diag.h"
#include "libcommon/base/fd.h"

COMPILE_FOR_SPEED;

/* The block sizes stop short of a power of two, so that the line that crosses one still fits. */
enum {
    UNDECIDED = 0,
    UNBUFFERED = 1,
    FILE_BLOCK = 30 << 10, /* there may be many of these */
    STANDARD_OUTPUT_BLOCK = 60 << 10,
    WORTH_NO_COPY = 16 << 10,
};

/* Also the head of the ring of open writers. */
Writer standard_output = {
    .fd = STDOUT_FILENO,
    .name = "standard output",
    .prev = &standard_output,
    .next = &standard_output,
};

void writer_attach(Writer *writer, int fd, const char *name)
{
    *writer =
        (Writer){.fd = fd, .name = name, .prev = standard_output.prev, .next = &standard_output};
    writer->prev->next = writer;
    writer->next->prev = writer;
}

void writer_set_unbuffered(Writer *writer)
{
    writer->threshold = UNBUFFERED;
}

static void report(const Writer *writer, int error)
{
    errno = error;
    warning_errno(writer == &standard_output ? "write error" : "write error on %s", writer->name);
}

/* Whoever started us with SIGPIPE ignored or blocked wants an error in its place. */
static bool dies_of_sigpipe(void)
{
    sigset_t blocked;
    return sigprocmask(SIG_BLOCK, NULL, &blocked) == 0 && !sigismember(&blocked, SIGPIPE) &&
           signal(SIGPIPE, SIG_IGN) != SIG_IGN;
}

void writer_fail(const Writer *writer, int error)
{
    if (error == EPIPE && dies_of_sigpipe())
        fail_on_closed_pipe();
    report(writer, error);
    fail();
}

bool writer_try_flush(Writer *writer)
{
    Text text = buf_text(&writer->buf);
    writer->buf.len = 0;
    return fd_write(writer->fd, text);
}

void writer_flush(Writer *writer)
{
    if (!writer_try_flush(writer))
        writer_fail(writer, errno);
}

void writer_drain(Writer *writer)
{
    if (writer->threshold == UNDECIDED) {
        size_t block = writer == &standard_output ? STANDARD_OUTPUT_BLOCK : FILE_BLOCK;
        writer->threshold = isatty(writer->fd) ? UNBUFFERED : block;
    }
    if (writer->buf.len >= writer->threshold)
        writer_flush(writer);
}

void writer_write(Writer *writer, Text text)
{
    if (likely(text.len < WORTH_NO_COPY)) {
        buf_add(&writer->buf, text);
    } else {
        writer_flush(writer);
        if (!fd_write(writer->fd, text))
            writer_fail(writer, errno);
    }
    writer_commit(writer);
}

bool writer_discard(Writer *writer)
{
    if (writer != &standard_output) {
        writer->prev->next = writer->next;
        writer->next->prev = writer->prev;
    }
    buf_free(&writer->buf);
    return fd_close(writer->fd);
}

void writer_close(Writer *writer)
{
    int error = writer_try_flush(writer) ? 0 : errno;
    if (!writer_discard(writer) && !error)
        error = errno;
    if (error)
        writer_fail(writer, error);
}

/* Goes on past the writers that it has to report. */
static void salvage_all(void)
{
    Writer *writer = &standard_output;
    do {
        if (!writer_try_flush(writer) && errno != EPIPE)
            report(writer, errno);
        writer = writer->next;
    } while (writer != &standard_output);
}

/* Closes it only if it was used. */
static void finish_standard_output(void)
{
    if (standard_output.threshold == UNDECIDED && !standard_output.buf.data)
        return;
    writer_flush(&standard_output);
    /* Some file systems keep a write's error for close(). */
    if (close(STDOUT_FILENO) != 0 && errno != EINTR && errno != EBADF)
        writer_fail(&standard_output, errno);
}

static int flush_standard_output(void)
{
    return writer_try_flush(&standard_output) ? 0 : errno;
}

static void fail_on_standard_output(int error)
{
    writer_fail(&standard_output, error);
}

void writers_init(void)
{
    static const OutputHooks hooks = {flush_standard_output, fail_on_standard_output, salvage_all,
                                      finish_standard_output};
    diag_set_output(&hooks);
}
