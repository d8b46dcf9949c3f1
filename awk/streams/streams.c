#include "awk/streams/streams.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include "awk/streams/files.h"
#include "awk/streams/process.h"
#include "awk/streams/terminal.h"
#include "awk/values/pool.h"
#include "libcommon/base/diag.h"

COMPILE_FOR_SPEED;

struct Stream {
    Input own_input; /* first, so that this Input is its Stream */
    const Settings *settings;
    StreamKind kind;
    Str *name;
    Input *input;   /* NULL if there is none, or it is closed */
    Writer *writer; /* likewise; a file may be closed for now, to spare its descriptor */
    Writer own_writer;
    pid_t child;
    bool forgiving;  /* PROCINFO said NONFATAL: a failure to write only sets ERRNO */
    char *full_path; /* where to reopen it, if the working directory has changed */
    struct Stream *newer, *older;
    char path[]; /* the name, for the system and for messages */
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

static COLD bool times_out(Input *input)
{
    const Stream *stream = (const Stream *)input;
    Value *setting = stream_setting(stream->settings, stream->name, "READ_TIMEOUT");
    double limit = setting ? to_number(stream->settings->conv, setting) : 0;
    int milliseconds = (int)min_size(number_to_size(limit), INT_MAX);
    struct pollfd readable = {.fd = input->reader.fd, .events = POLLIN};
    return milliseconds && poll(&readable, 1, milliseconds) == 0;
}

/* Returns NULL with errno set for a name that nothing can have. */
static Stream *add(Streams *streams, StreamKind kind, Str *name)
{
    if (streams->sandbox)
        die("redirection is not allowed in the sandbox");
    if (!name->len)
        die("the name in a redirection is empty");
    if (scan_byte(str_text(name), '\0') < name->len) {
        errno = EINVAL;
        return NULL;
    }
    Stream *stream = pool_alloc(sizeof *stream + name->len + 1);
    *stream = (Stream){.settings = &streams->settings, kind, name, .older = streams->newest};
    memcpy(stream->path, name->data, name->len);
    stream->path[name->len] = '\0';
    if (is_network_name(stream->path))
        die("%s: /inet networking is not supported", stream->path);

    str_retain(name);
    if (has_procinfo(stream->settings))
        stream->own_input.times_out = times_out;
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
    if (ENABLE_AWK_LIBRARIES)
        free(stream->full_path);
    str_release(stream->name);
    pool_free(stream);
    errno = error;
}

static void attach_writer(Stream *stream, int fd)
{
    stream->writer = &stream->own_writer;
    writer_attach(stream->writer, fd, stream->path);
}

static bool wants_terminal(const Stream *stream)
{
    Value *setting = stream_setting(stream->settings, stream->name, "pty");
    return stream->kind == STREAM_COPROCESS && setting && to_truth(stream->settings->conv, setting);
}

/* A command prints where print does, and after what print has. */
static void prepare_for_command(Streams *streams)
{
    streams_flush_all(streams);
    streams->launcher.output = streams->output->fd;
}

static COLD bool start_command(Streams *streams, Stream *stream)
{
    bool writes = stream->kind != STREAM_FROM_COMMAND, reads = stream->kind != STREAM_TO_COMMAND;
    int to_child, from_child;
    pid_t child;
    prepare_for_command(streams);
    do
        child = process_start(&streams->launcher, stream->name, writes ? &to_child : NULL,
                              reads ? &from_child : NULL, wants_terminal(stream));
    while (child < 0 && streams_free_descriptors(streams));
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
            attach_writer(stream, fd);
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
    return !stream->child && start_command(streams, stream);
}

/* `stream` is NULL if it is new, and otherwise one whose writer was closed. */
static NOINLINE Stream *start_writing(Streams *streams, Stream *stream, StreamKind kind, Str *name)
{
    bool is_new = !stream, forgiving = stream_setting(&streams->settings, name, "NONFATAL");
    if (is_new)
        stream = add(streams, kind == STREAM_APPEND ? STREAM_TO_FILE : kind, name);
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
        forget(streams, stream);
    return NULL;
}

Stream *stream_for_writing(Streams *streams, StreamKind kind, Str *name)
{
    Stream *stream = find(streams, kind == STREAM_APPEND ? STREAM_TO_FILE : kind, name);
    return stream && stream->writer ? stream : start_writing(streams, stream, kind, name);
}

Writer *stream_writer(const Streams *streams, const Stream *stream)
{
    return stream->writer == &standard_output ? streams->output : stream->writer;
}

/* A command that has stopped reading is no fault of ours; its status tells the rest. */
static void flush_writer(Streams *streams, Stream *stream)
{
    if (writer_try_flush(stream->writer))
        return;
    if (ENABLE_AWK_GNU && stream->forgiving)
        set_errno(&streams->settings, errno);
    else if (errno != EPIPE || !is_command(stream->kind))
        writer_fail(stream->writer, errno);
}

void stream_commit(Streams *streams, Stream *stream)
{
    if (ENABLE_AWK_GNU && stream->forgiving)
        flush_writer(streams, stream);
    else
        writer_commit(stream_writer(streams, stream));
}

static Input *open_file(Streams *streams, Input *storage, const char *path, bool read_now)
{
    if (special_descriptor(path, false) == STDIN_FILENO)
        return &streams->standard_input;
    storage->started = storage->in_blank_lines = false;
    if (ENABLE_AWK_LIBRARIES)
        storage->shape = SHAPE_BY_RS;
    if (ENABLE_AWK_CSV)
        storage->csv = (CsvForm){0};
    while (!file_open_reader(&storage->reader, path, read_now)) {
        if (ENABLE_AWK_LIBRARIES && errno == EISDIR && streams->open_directory)
            return streams->open_directory(storage, path) ? storage : NULL;
        if (!streams_free_descriptors(streams))
            return NULL;
    }
    return storage;
}

COLD Input *streams_open_input(Streams *streams, Input *storage, const char *path)
{
    return open_file(streams, storage, path, false);
}

bool streams_close_input(Streams *streams, Input *input)
{
    record_settle(streams->cutter.record);
    return input == &streams->standard_input || reader_close(&input->reader);
}

/* Few programs check a getline from a command, so a shortage must not pass for its end. */
static void report_unstarted(const char *command)
{
    warning_errno("cannot run %s", command);
    if (errno == EMFILE || errno == ENFILE || errno == EAGAIN || errno == ENOMEM)
        fail();
}

static NOINLINE Input *open_input(Streams *streams, StreamKind kind, Str *name)
{
    Stream *stream = add(streams, kind, name);
    if (!stream)
        return NULL;
    if (!is_command(kind))
        stream->input =
            open_file(streams, &stream->own_input, stream->path, !stream->own_input.times_out);
    else if (!start_command(streams, stream))
        report_unstarted(stream->path);
    if (stream->input)
        return stream->input;
    forget(streams, stream);
    return NULL;
}

static Input *stream_for_reading(Streams *streams, StreamKind kind, Str *name)
{
    Stream *stream = find(streams, kind, name);
    if (!stream)
        return open_input(streams, kind, name);
    if (stream->writer)
        flush_writer(streams, stream);
    if (!stream->input)
        die("cannot read from %s: that end is closed", stream->path);
    return stream->input;
}

int stream_read(Streams *streams, StreamKind kind, Str *name, Text *record)
{
    Input *input = stream_for_reading(streams, kind, name);
    int status = input ? read_record(&streams->cutter, input, record) : -1;
    if (status < 0)
        set_errno(&streams->settings, errno);
    return status == INPUT_TIMED_OUT && !stream_setting(&streams->settings, name, "RETRY") ? -1
                                                                                           : status;
}

COLD int streams_run_command(Streams *streams, const Str *command)
{
    int status;
    prepare_for_command(streams);
    do
        status = process_run(&streams->launcher, command);
    while (status < 0 && streams_free_descriptors(streams));
    if (status >= 0)
        return status;
    int error = errno;
    warning_errno("cannot run %.*s", (int)command->len, command->data);
    set_errno(&streams->settings, error);
    /* What a shell would have said, if the fault is the command's. */
    return error == ENOENT ? 127 : error == EACCES || error == ENOEXEC ? 126 : -1;
}

static void close_writer(Streams *streams, Stream *stream)
{
    if (stream->writer)
        flush_writer(streams, stream);
    Writer *writer = stream->writer;
    stream->writer = NULL; /* first, since a failure to close comes back here through fail() */
    if (writer == &stream->own_writer)
        writer_close(writer);
}

static int close_stream(Streams *streams, Stream *stream, CloseEnds ends)
{
    int status = 0;
    if (ends == CLOSE_TO && stream->writer && stream->own_input.is_terminal)
        buf_add(&stream->writer->buf, text_of(TERMINAL_END_OF_FILE));
    if (ends & CLOSE_TO)
        close_writer(streams, stream);
    if (ends & CLOSE_FROM && stream->input) {
        status = streams_close_input(streams, stream->input) ? 0 : -1;
        stream->input = NULL;
    }
    if (stream->writer || stream->input)
        return status;
    if (is_command(stream->kind) && stream->child)
        status = command_wait(stream->child);
    if (status < 0)
        set_errno(&streams->settings, errno);
    forget(streams, stream);
    return status;
}

int stream_close(Streams *streams, Str *name, CloseEnds ends)
{
    bool found = false;
    int status = -1;
    for (StreamKind kind = 0; kind < STREAM_KINDS; kind++) {
        Stream *stream = find(streams, kind, name);
        if (!stream)
            continue;
        if (is_command(kind)) /* what we printed before must come before what it prints now */
            writer_flush(streams->output);
        status = close_stream(streams, stream, kind == STREAM_COPROCESS ? ends : CLOSE_BOTH);
        found = true;
    }
    if (!found)
        set_errno_text(&streams->settings, 0, "close of redirection that was never opened");
    return status;
}

int stream_flush(Streams *streams, Str *name)
{
    int status = -1;
    for (StreamKind kind = 0; kind < STREAM_KINDS; kind++) {
        Stream *stream = find(streams, kind, name);
        if (stream && stream->writer)
            flush_writer(streams, stream);
        if (stream && (stream->writer || kind == STREAM_TO_FILE))
            status = 0;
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
            flush_writer(streams, stream);
}

COLD void streams_close_all(Streams *streams)
{
    reader_give_back(&streams->standard_input.reader);
    /* A table that ran out of memory as it grew can be freed, but not searched. */
    for (StreamKind kind = 0; kind < STREAM_KINDS; kind++) {
        if (streams->by_name[kind])
            array_free(streams->by_name[kind]);
        streams->by_name[kind] = NULL;
    }
    /* Files go first, so that a command which reads one as it ends finds it whole. */
    for (Stream *stream = streams->newest; stream; stream = stream->older)
        if (stream->writer == &stream->own_writer && !is_command(stream->kind))
            close_writer(streams, stream);
    for (Stream *stream = streams->newest, *older; stream; stream = older) {
        older = stream->older;
        close_stream(streams, stream, CLOSE_BOTH);
    }
    if (streams->standard_error.name)
        writer_close(&streams->standard_error);
    streams->standard_error.name = NULL;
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
            close_writer(streams, stream);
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
