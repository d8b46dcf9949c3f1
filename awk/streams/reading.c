/* The streams that getline reads, and the files of the main input. */
#include <errno.h>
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

static NOINLINE Input *open_input(Streams *streams, StreamKind kind, Str *name)
{
    Stream *stream = stream_add(streams, kind, name);
    if (!stream)
        return NULL;
    if (!is_command(kind))
        stream->input =
            open_file(streams, &stream->own_input, stream->path, !stream->own_input.times_out);
    else if (!stream_start_command(streams, stream))
        report_unstarted(stream->path);
    if (stream->input)
        return stream->input;
    stream_forget(streams, stream);
    return NULL;
}

static Input *stream_for_reading(Streams *streams, StreamKind kind, Str *name)
{
    Stream *stream = stream_find(streams, kind, name);
    if (!stream)
        return open_input(streams, kind, name);
    if (stream->writer)
        stream_flush_writer(streams, stream);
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
