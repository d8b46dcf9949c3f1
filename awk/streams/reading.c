/* The streams that getline reads, and the files of the main input. */
#include <errno.h>
#include <limits.h>
#include <poll.h>
#include <unistd.h>

#include "awk/streams/files.h"
#include "awk/streams/stream.h"
#include "libcommon/base/diag.h"

COMPILE_FOR_SPEED;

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

static NOINLINE Stream *open_input(Streams *streams, StreamKind kind, Str *name)
{
    Stream *stream = stream_add(streams, kind, name);
    if (!stream)
        return NULL;
    if (!is_command(kind))
        stream->input =
            open_file(streams, &stream->own_input, stream->path, !has_procinfo(stream->settings));
    else if (!stream_start_command(streams, stream))
        report_unstarted(stream->path);
    if (stream->input)
        return stream;
    stream_forget(streams, stream);
    return NULL;
}

static Stream *stream_for_reading(Streams *streams, StreamKind kind, Str *name)
{
    Stream *stream = stream_find(streams, kind, name);
    if (!stream)
        return open_input(streams, kind, name);
    if (stream->writer)
        stream_flush_writer(streams, stream);
    if (!stream->input)
        die("cannot read from %s: that end is closed", stream->path);
    return stream;
}

static COLD bool times_out(const void *waiter, int fd)
{
    const Stream *stream = waiter;
    Value *setting = stream_setting(stream->settings, stream->name, "READ_TIMEOUT");
    double limit = setting ? to_number(stream->settings->conv, setting) : 0;
    int milliseconds = (int)min_size(number_to_size(limit), INT_MAX);
    struct pollfd readable = {.fd = fd, .events = POLLIN};
    return milliseconds && poll(&readable, 1, milliseconds) == 0;
}

/* The time limit holds for this read alone, since standard input has other readers. */
static int take_record(Streams *streams, Stream *stream, Text *record)
{
    Input *input = stream->input;
    if (has_procinfo(stream->settings)) {
        input->times_out = times_out;
        input->waiter = stream;
    }
    int status = read_record(&streams->cutter, input, record);
    if (ENABLE_AWK_GNU)
        input->times_out = NULL;
    return status;
}

int stream_read(Streams *streams, StreamKind kind, Str *name, Text *record)
{
    Stream *stream = stream_for_reading(streams, kind, name);
    int status = stream ? take_record(streams, stream, record) : -1;
    if (status < 0)
        set_errno(&streams->settings, errno);
    return status == INPUT_TIMED_OUT && !stream_setting(&streams->settings, name, "RETRY") ? -1
                                                                                           : status;
}
