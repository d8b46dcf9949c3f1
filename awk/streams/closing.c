/* close(), and the program's end. */
#include <errno.h>
#include <signal.h>

#include "awk/streams/stream.h"
#include "awk/streams/terminal.h"

COMPILE_FOR_SPEED;

/* Closing our side of a terminal would give the command a read error, not the end of its input. */
static void take_leave_of_terminal(Stream *stream, CloseEnds ends)
{
    if (ends == CLOSE_TO)
        buf_add(&stream->writer->buf, text_of(TERMINAL_END_OF_FILE));
    else if (ends == CLOSE_BOTH)
        (void)kill(stream->child, SIGHUP);
}

static int close_stream(Streams *streams, Stream *stream, CloseEnds ends)
{
    int status = 0;
    if (ENABLE_AWK_GNU && stream->writer && stream->own_input.is_terminal)
        take_leave_of_terminal(stream, ends);
    if (ends & CLOSE_TO)
        stream_close_writer(streams, stream);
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
    stream_forget(streams, stream);
    return status;
}

int stream_close(Streams *streams, Str *name, CloseEnds ends)
{
    bool found = false;
    int status = -1;
    for (StreamKind kind = 0; kind < STREAM_KINDS; kind++) {
        Stream *stream = stream_find(streams, kind, name);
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
            stream_close_writer(streams, stream);
    for (Stream *stream = streams->newest, *older; stream; stream = older) {
        older = stream->older;
        close_stream(streams, stream, CLOSE_BOTH);
    }
    if (streams->standard_error.name)
        writer_close(&streams->standard_error);
    streams->standard_error.name = NULL;
}
