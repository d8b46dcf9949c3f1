#include "awk/streams/streams.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "awk/runtime/runtime.h"
#include "awk/streams/files.h"
#include "awk/streams/process.h"
#include "awk/streams/terminal.h"
#include "libcommon/base/diag.h"

struct Stream {
    StreamKind kind;
    Str *name;
    char *path;     /* the name, for the system and for messages */
    Input *input;   /* NULL if there is none, or it is closed */
    Writer *writer; /* likewise; a file may be closed for now, to spare its descriptor */
    Input own_input;
    Writer own_writer;
    pid_t child;
    bool forgiving; /* PROCINFO said NONFATAL: a failure to write only sets ERRNO */
    struct Stream *newer, *older;
};

static bool is_command(StreamKind kind)
{
    return ENABLE_AWK_PIPES && kind >= STREAM_FROM_COMMAND && kind <= STREAM_COPROCESS;
}

static Stream *find(const Streams *streams, StreamKind kind, Str *name)
{
    const Array *by_name = streams->by_name[kind];
    const Value *handle = by_name ? array_find(by_name, key_from_str(name)) : NULL;
    return handle ? address_of(*handle) : NULL;
}

/* Returns NULL with errno set for a name that nothing can have. */
static Stream *add(Runtime *rt, StreamKind kind, Str *name)
{
    if (rt->options.sandbox)
        die("redirection is not allowed in the sandbox");
    if (!name->len)
        die("the name in a redirection is empty");
    char *path = str_to_c(name);
    if (!path)
        return NULL;
    if (!strncmp(path, "/inet/", 6) || !strncmp(path, "/inet4/", 7) || !strncmp(path, "/inet6/", 7))
        die("%s: /inet networking is not supported", path);

    Streams *streams = &rt->streams;
    Stream *stream = xmalloc(sizeof *stream);
    *stream = (Stream){kind, str_retain(name), path, .older = streams->newest};
    stream->own_input.name = name;
    if (!streams->by_name[kind])
        streams->by_name[kind] = array_new(ROLE_ARRAY, NULL);
    array_set(streams->by_name[kind], key_from_str(name), tagged(TAG_HANDLE, stream));
    /* Last, since running out of memory closes every stream on this list. */
    if (stream->older)
        stream->older->newer = stream;
    streams->newest = stream;
    return stream;
}

static void forget(Streams *streams, Stream *stream)
{
    int error = errno;
    *(stream->newer ? &stream->newer->older : &streams->newest) = stream->older;
    if (stream->older)
        stream->older->newer = stream->newer;
    if (streams->by_name[stream->kind])
        array_delete(streams->by_name[stream->kind], key_from_str(stream->name));
    str_release(stream->name);
    free(stream->path);
    free(stream);
    errno = error;
}

static void attach_writer(Stream *stream, int fd)
{
    stream->writer = &stream->own_writer;
    writer_attach(stream->writer, fd, stream->path);
}

static bool start_command(Runtime *rt, Stream *stream)
{
    bool writes = stream->kind != STREAM_FROM_COMMAND, reads = stream->kind != STREAM_TO_COMMAND;
    int to_child, from_child;
    pid_t child =
        process_start(rt, stream->name, writes ? &to_child : NULL, reads ? &from_child : NULL);
    if (child < 0)
        return false;
    stream->child = child;
    if (writes)
        attach_writer(stream, to_child);
    if (reads) {
        stream->input = &stream->own_input;
        reader_attach(&stream->input->reader, from_child);
        stream->input->is_terminal = ENABLE_AWK_GNU && writes && isatty(from_child);
    }
    return true;
}

static Writer *standard_error(Streams *streams)
{
    if (!streams->standard_error.name) {
        writer_attach(&streams->standard_error, STDERR_FILENO, "standard error");
        writer_set_unbuffered(&streams->standard_error);
    }
    return &streams->standard_error;
}

static bool open_output_file(Runtime *rt, Stream *stream, int flags)
{
    int fd = special_descriptor(stream->path, true);
    if (fd == STDOUT_FILENO)
        stream->writer = &standard_output;
    else if (fd == STDERR_FILENO)
        stream->writer = standard_error(&rt->streams);
    else if ((fd = file_open(rt, stream->path, O_WRONLY | O_CREAT | flags)) >= 0)
        attach_writer(stream, fd);
    return fd >= 0;
}

static bool open_output(Runtime *rt, Stream *stream, int flags)
{
    if (!is_command(stream->kind))
        return open_output_file(rt, stream, flags);
    errno = EBADF; /* for a coprocess whose input has been closed */
    return !stream->child && start_command(rt, stream);
}

/* `stream` is NULL if it is new, and otherwise one whose writer was closed. */
static NOINLINE Stream *start_writing(Runtime *rt, Stream *stream, StreamKind kind, Str *name)
{
    bool is_new = !stream, forgiving = stream_setting(rt, name, "NONFATAL");
    if (is_new)
        stream = add(rt, kind == STREAM_APPEND ? STREAM_TO_FILE : kind, name);
    if (stream && open_output(rt, stream, is_new && kind == STREAM_TO_FILE ? O_TRUNC : O_APPEND)) {
        stream->forgiving = forgiving;
        return stream;
    }
    if (!forgiving)
        die_errno("cannot %s %.*s", is_new && is_command(kind) ? "run" : "write to", (int)name->len,
                  name->data);
    set_errno(rt, errno);
    if (stream && is_new)
        forget(&rt->streams, stream);
    return NULL;
}

Stream *stream_for_writing(Runtime *rt, StreamKind kind, Str *name)
{
    Stream *stream = find(&rt->streams, kind == STREAM_APPEND ? STREAM_TO_FILE : kind, name);
    return stream && stream->writer ? stream : start_writing(rt, stream, kind, name);
}

Writer *stream_writer(const Runtime *rt, const Stream *stream)
{
    return stream->writer == &standard_output ? rt->output : stream->writer;
}

/* A command that has stopped reading is no fault of ours; its status tells the rest. */
static void flush_writer(Runtime *rt, Stream *stream)
{
    if (writer_try_flush(stream->writer))
        return;
    if (ENABLE_AWK_GNU && stream->forgiving)
        set_errno(rt, errno);
    else if (errno != EPIPE || !is_command(stream->kind))
        writer_fail(stream->writer, errno);
}

void stream_commit(Runtime *rt, Stream *stream)
{
    if (ENABLE_AWK_GNU && stream->forgiving)
        flush_writer(rt, stream);
    else
        writer_commit(stream_writer(rt, stream));
}

static NOINLINE Input *open_input(Runtime *rt, StreamKind kind, Str *name)
{
    Stream *stream = add(rt, kind, name);
    if (!stream)
        return NULL;
    if (is_command(kind))
        start_command(rt, stream);
    else
        stream->input = file_open_input(rt, &stream->own_input, stream->path);
    if (stream->input)
        return stream->input;
    forget(&rt->streams, stream);
    return NULL;
}

Input *stream_for_reading(Runtime *rt, StreamKind kind, Str *name)
{
    Stream *stream = find(&rt->streams, kind, name);
    if (!stream)
        return open_input(rt, kind, name);
    if (stream->writer)
        flush_writer(rt, stream);
    if (!stream->input)
        die("cannot read from %s: that end is closed", stream->path);
    return stream->input;
}

static void close_writer(Runtime *rt, Stream *stream)
{
    if (stream->writer)
        flush_writer(rt, stream);
    Writer *writer = stream->writer;
    stream->writer = NULL; /* first, since a failure to close comes back here through fail() */
    if (writer == &stream->own_writer)
        writer_close(writer);
}

static int close_stream(Runtime *rt, Stream *stream, CloseEnds ends)
{
    int status = 0;
    if (ends == CLOSE_TO && stream->writer && stream->own_input.is_terminal)
        buf_add(&stream->writer->buf, text_of(TERMINAL_END_OF_FILE));
    if (ends & CLOSE_TO)
        close_writer(rt, stream);
    if (ends & CLOSE_FROM && stream->input) {
        status = file_close_input(rt, stream->input) ? 0 : -1;
        stream->input = NULL;
    }
    if (stream->writer || stream->input)
        return status;
    if (is_command(stream->kind) && stream->child)
        status = process_wait(stream->child);
    if (status < 0)
        set_errno(rt, errno);
    forget(&rt->streams, stream);
    return status;
}

int stream_close(Runtime *rt, Str *name, CloseEnds ends)
{
    bool found = false;
    int status = -1;
    for (StreamKind kind = 0; kind < STREAM_KINDS; kind++) {
        Stream *stream = find(&rt->streams, kind, name);
        if (!stream)
            continue;
        if (is_command(kind)) /* what we printed before must come before what it prints now */
            writer_flush(rt->output);
        status = close_stream(rt, stream, kind == STREAM_COPROCESS ? ends : CLOSE_BOTH);
        found = true;
    }
    if (!found)
        set_errno_text(rt, 0, "close of redirection that was never opened");
    return status;
}

int stream_flush(Runtime *rt, Str *name)
{
    int status = -1;
    for (StreamKind kind = 0; kind < STREAM_KINDS; kind++) {
        Stream *stream = find(&rt->streams, kind, name);
        if (stream && stream->writer)
            flush_writer(rt, stream);
        if (stream && (stream->writer || kind == STREAM_TO_FILE))
            status = 0;
    }
    if (text_equal(str_text(name), text_of("/dev/stdout")))
        writer_flush(&standard_output);
    else if (!text_equal(str_text(name), text_of("/dev/stderr")))
        return status;
    return 0;
}

void streams_flush_all(Runtime *rt)
{
    writer_flush(&standard_output);
    for (Stream *stream = rt->streams.newest; stream; stream = stream->older)
        if (stream->writer)
            flush_writer(rt, stream);
}

void streams_close_all(Runtime *rt)
{
    Streams *streams = &rt->streams;
    /* A table that ran out of memory as it grew can be freed, but not searched. */
    for (StreamKind kind = 0; kind < STREAM_KINDS; kind++) {
        if (streams->by_name[kind])
            array_free(streams->by_name[kind]);
        streams->by_name[kind] = NULL;
    }
    /* Files go first, so that a command which reads one as it ends finds it whole. */
    for (Stream *stream = streams->newest; stream; stream = stream->older)
        if (stream->writer == &stream->own_writer && !is_command(stream->kind))
            close_writer(rt, stream);
    for (Stream *stream = streams->newest, *older; stream; stream = older) {
        older = stream->older;
        close_stream(rt, stream, CLOSE_BOTH);
    }
    if (streams->standard_error.name)
        writer_close(&streams->standard_error);
    *streams = (Streams){0};
}

static bool can_reopen(const Stream *stream)
{
    struct stat status;
    return stream->kind == STREAM_TO_FILE && stream->writer == &stream->own_writer &&
           fstat(stream->writer->fd, &status) == 0 && S_ISREG(status.st_mode);
}

bool streams_free_descriptors(Runtime *rt)
{
    int error = errno;
    bool freed = false;
    if (error != EMFILE && error != ENFILE)
        return false;
    for (Stream *stream = rt->streams.newest; stream; stream = stream->older) {
        if (can_reopen(stream)) {
            close_writer(rt, stream);
            freed = true;
        }
    }
    errno = error;
    return freed;
}
