/* One open stream, for the files that implement streams.h. */
#pragma once

#include "awk/streams/streams.h"

struct Stream {
    Input own_input;
    const Settings *settings;
    StreamKind kind;
    Str *name;
    Input *input;   /* NULL if there is none, or it is closed */
    Writer *writer; /* likewise; a file may be closed for now, to spare its descriptor */
    Writer own_writer;
    pid_t child;
    bool forgiving;  /* PROCINFO said NONFATAL: a failure to write only sets ERRNO */
    bool failed;     /* in that way, and fflush() has yet to tell of it */
    char *full_path; /* where to reopen it, if the working directory has changed */
    struct Stream *newer, *older;
    char path[]; /* the name, for the system and for messages */
};

static inline bool is_command(StreamKind kind)
{
    return ENABLE_AWK_PIPES && kind >= STREAM_FROM_COMMAND && kind <= STREAM_COPROCESS;
}

Stream *stream_find(const Streams *streams, StreamKind kind, Str *name); /* or NULL */

/* It is not yet open. Returns NULL with errno set for a name that nothing can have. */
Stream *stream_add(Streams *streams, StreamKind kind, Str *name);
void stream_forget(Streams *streams, Stream *stream); /* keeps errno */

/* Gives it a writer, an input or both, as its kind asks. Returns false with errno set. */
bool stream_start_command(Streams *streams, Stream *stream);

void stream_attach_writer(Stream *stream, int fd);
void stream_flush_writer(Streams *streams, Stream *stream);
void stream_close_writer(Streams *streams, Stream *stream); /* if it has one */
