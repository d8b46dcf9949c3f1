/* The streams that print writes to, which may be more than there are descriptors. */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <sys/stat.h>
#include <unistd.h>

#include "awk/streams/files.h"
#include "awk/streams/stream.h"
#include "libcommon/base/diag.h"

COMPILE_FOR_SPEED;

void stream_attach_writer(Stream *stream, int fd)
{
    stream->writer = &stream->own_writer;
    writer_attach(stream->writer, fd, stream->path);
}

static Writer *standard_error(Streams *streams)
{
    if (!streams->standard_error.name) {
        writer_attach(&streams->standard_error, STDERR_FILENO, "standard error");
        writer_set_unbuffered(&streams->standard_error);
    }
    return &streams->standard_error;
}

static bool open_output_file(Streams *streams, Stream *stream, int flags)
{
    int fd = special_descriptor(stream->path, true);
    if (fd == STDOUT_FILENO)
        stream->writer = &standard_output;
    else if (fd == STDERR_FILENO)
        stream->writer = standard_error(streams);
    const char *path = ENABLE_AWK_LIBRARIES && stream->full_path ? stream->full_path : stream->path;
    while (!stream->writer) {
        if ((fd = file_open(path, O_WRONLY | O_CREAT | flags)) >= 0)
            stream_attach_writer(stream, fd);
        else if (!streams_free_descriptors(streams))
            return false;
    }
    return true;
}

static bool open_output(Streams *streams, Stream *stream, int flags)
{
    if (!is_command(stream->kind))
        return open_output_file(streams, stream, flags);
    errno = EBADF; /* for a coprocess whose input has been closed */
    return !stream->child && stream_start_command(streams, stream);
}

/* `stream` is NULL if it is new, and otherwise one whose writer was closed. */
static NOINLINE Stream *start_writing(Streams *streams, Stream *stream, StreamKind kind, Str *name)
{
    bool is_new = !stream, forgiving = stream_setting(&streams->settings, name, "NONFATAL");
    if (is_new)
        stream = stream_add(streams, kind == STREAM_APPEND ? STREAM_TO_FILE : kind, name);
    if (stream &&
        open_output(streams, stream, is_new && kind == STREAM_TO_FILE ? O_TRUNC : O_APPEND)) {
        stream->forgiving = forgiving;
        return stream;
    }
    if (!forgiving)
        die_errno("cannot %s %.*s", is_new && is_command(kind) ? "run" : "write to", (int)name->len,
                  name->data);
    set_errno(&streams->settings, errno);
    if (stream && is_new)
        stream_forget(streams, stream);
    return NULL;
}

Stream *stream_for_writing(Streams *streams, StreamKind kind, Str *name)
{
    Stream *stream = stream_find(streams, kind == STREAM_APPEND ? STREAM_TO_FILE : kind, name);
    return stream && stream->writer ? stream : start_writing(streams, stream, kind, name);
}

Writer *stream_writer(const Streams *streams, const Stream *stream)
{
    return stream->writer == &standard_output ? streams->output : stream->writer;
}

/* A command that has stopped reading is no fault of ours; its status tells the rest. */
void stream_flush_writer(Streams *streams, Stream *stream)
{
    if (writer_try_flush(stream->writer))
        return;
    if (ENABLE_AWK_GNU && stream->forgiving) {
        set_errno(&streams->settings, errno);
        stream->failed = true;
    } else if (errno != EPIPE || !is_command(stream->kind)) {
        writer_fail(stream->writer, errno);
    }
}

void stream_commit(Streams *streams, Stream *stream)
{
    if (ENABLE_AWK_GNU && stream->forgiving)
        stream_flush_writer(streams, stream);
    else
        writer_commit(stream_writer(streams, stream));
}

void stream_close_writer(Streams *streams, Stream *stream)
{
    if (stream->writer)
        stream_flush_writer(streams, stream);
    Writer *writer = stream->writer;
    stream->writer = NULL; /* first, since a failure to close comes back here through fail() */
    if (writer == &stream->own_writer)
        writer_close(writer);
}

static int take_status(Stream *stream)
{
    if (!ENABLE_AWK_GNU || !stream->failed)
        return 0;
    stream->failed = false;
    return -1;
}

static int flush_every_stream(Streams *streams)
{
    int status = 0;
    streams_flush_all(streams);
    for (Stream *stream = streams->newest; stream; stream = stream->older)
        status |= take_status(stream);
    return status;
}

int stream_flush(Streams *streams, Str *name)
{
    if (!name || !name->len)
        return flush_every_stream(streams);
    int status = -1;
    for (StreamKind kind = 0; kind < STREAM_KINDS; kind++) {
        Stream *stream = stream_find(streams, kind, name);
        if (stream && stream->writer)
            stream_flush_writer(streams, stream);
        if (stream && (stream->writer || kind == STREAM_TO_FILE))
            status = take_status(stream);
    }
    int standard = standard_descriptor(str_text(name));
    if (standard == STDOUT_FILENO)
        writer_flush(&standard_output);
    return standard > STDIN_FILENO ? 0 : status;
}

void streams_flush_all(Streams *streams)
{
    writer_flush(&standard_output);
    if (ENABLE_AWK_GNU)
        writer_flush(streams->output);
    for (Stream *stream = streams->newest; stream; stream = stream->older)
        if (stream->writer)
            stream_flush_writer(streams, stream);
}

static bool can_reopen(const Stream *stream)
{
    struct stat status;
    return stream->kind == STREAM_TO_FILE && stream->writer == &stream->own_writer &&
           fstat(stream->writer->fd, &status) == 0 && S_ISREG(status.st_mode);
}

COLD bool streams_free_descriptors(Streams *streams)
{
    int error = errno;
    bool freed = false;
    if (error != EMFILE && error != ENFILE)
        return false;
    for (Stream *stream = streams->newest; stream; stream = stream->older) {
        if (can_reopen(stream)) {
            stream_close_writer(streams, stream);
            freed = true;
        }
    }
    errno = error;
    return freed;
}

COLD void streams_anchor_files(Streams *streams)
{
    char folder[PATH_MAX];
    if (!getcwd(folder, sizeof folder))
        return;
    for (Stream *stream = streams->newest; stream; stream = stream->older) {
        if (stream->kind == STREAM_TO_FILE && stream->path[0] != '/' && !stream->full_path) {
            Buf path = {0};
            buf_printf(&path, "%s/%s", folder, stream->path);
            stream->full_path = buf_string(&path);
        }
    }
}
