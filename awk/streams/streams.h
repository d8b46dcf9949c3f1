/* The files and commands that a program has redirected to or from, by name. */
#pragma once

#include "awk/records/input.h"
#include "libcommon/io/writer.h"

/* One name may be open in several of these ways at once. */
typedef enum StreamKind {
    STREAM_FROM_FILE,
    STREAM_TO_FILE,
    STREAM_FROM_COMMAND,
    STREAM_TO_COMMAND,
    STREAM_COPROCESS,
    STREAM_KINDS,
    STREAM_APPEND = STREAM_KINDS, /* a STREAM_TO_FILE that keeps what is there */
} StreamKind;

typedef struct Stream Stream;

typedef struct Streams {
    Array *by_name[STREAM_KINDS]; /* to handles */
    Stream *newest;
    Writer standard_error;
    bool hid_sigpipe; /* we ignore it, though our parent did not */
} Streams;

/* Opens it if need be. Returns NULL with errno set. */
Input *stream_for_reading(Runtime *rt, StreamKind kind, Str *name);

/* Opens it if need be, or dies. Returns NULL if that failed and PROCINFO says to go on. */
Stream *stream_for_writing(Runtime *rt, StreamKind kind, Str *name);

/* Add one print's output to the writer's buffer, then commit. */
Writer *stream_writer(const Runtime *rt, const Stream *stream);
void stream_commit(Runtime *rt, Stream *stream);

typedef enum CloseEnds { CLOSE_TO = 1, CLOSE_FROM = 2, CLOSE_BOTH = 3 } CloseEnds;

/* These give the results of close() and fflush(). Only a coprocess can be half closed. */
int stream_close(Runtime *rt, Str *name, CloseEnds ends);
int stream_flush(Runtime *rt, Str *name);

void streams_flush_all(Runtime *rt);
void streams_close_all(Runtime *rt);

/*
 * If errno says that descriptors have run out, closes the output files that can be reopened
 * later. Returns whether that freed any; if not, errno is as it was.
 */
bool streams_free_descriptors(Runtime *rt);
