/* Pipes, coprocesses and system(). */
#include <errno.h>
#include <unistd.h>

#include "awk/streams/stream.h"
#include "libcommon/base/diag.h"

COMPILE_FOR_SPEED;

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

COLD bool stream_start_command(Streams *streams, Stream *stream)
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
        stream_attach_writer(stream, to_child);
    if (reads) {
        stream->input = &stream->own_input;
        reader_attach(&stream->input->reader, from_child);
        stream->input->is_terminal = ENABLE_AWK_GNU && writes && isatty(from_child);
    }
    return true;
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
