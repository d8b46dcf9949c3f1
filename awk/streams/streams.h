/* The files and commands that a program has redirected to or from, by name. */
#pragma once

#include "awk/records/input.h"
#include "awk/streams/process.h"
#include "awk/streams/settings.h"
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
    Writer *output; /* where print goes without a redirection */
    Cutter cutter;
    bool sandbox;
    Array *by_name[STREAM_KINDS]; /* to handles */
    Stream *newest;
    Settings settings;
    Launcher launcher;
    Writer standard_error;
    Input standard_input;
    /* If set, opens a directory as an input. Returns false with errno set. */
    bool (*open_directory)(Input *input, const char *path);
} Streams;

/*
 * Opens a file for reading in `storage`, unless it is standard input, which all its readers share.
 * Returns NULL with errno set.
 */
Input *streams_open_input(Streams *streams, Input *storage, const char *path);

/* Returns false with errno set. Leaves standard input open. */
bool streams_close_input(Streams *streams, Input *input);

/* Opens it if need be, and takes a record. Gives the result of getline, and sets ERRNO. */
int stream_read(Streams *streams, StreamKind kind, Str *name, Text *record);

/* Flushes all output, and gives the result of system(). */
int streams_run_command(Streams *streams, const Str *command);

/* Opens it if need be, or dies. Returns NULL if that failed and PROCINFO says to go on. */
Stream *stream_for_writing(Streams *streams, StreamKind kind, Str *name);

/* Add one print's output to the writer's buffer, then commit. */
Writer *stream_writer(const Streams *streams, const Stream *stream);
void stream_commit(Streams *streams, Stream *stream);

typedef enum CloseEnds { CLOSE_TO = 1, CLOSE_FROM = 2, CLOSE_BOTH = 3 } CloseEnds;

/* These give the results of close() and fflush(). Only a coprocess can be half closed. */
int stream_close(Streams *streams, Str *name, CloseEnds ends);
int stream_flush(Streams *streams, Str *name); /* NULL or "" names them all */

void streams_flush_all(Streams *streams);

/* Waits for the commands, and leaves a seekable standard input just past its last record. */
void streams_close_all(Streams *streams);

/*
 * If errno says that descriptors have run out, closes the output files that can be reopened
 * later. Returns whether that freed any; if not, errno is as it was.
 */
bool streams_free_descriptors(Streams *streams);

/* Before the working directory changes: such a file must be reopened where it is. */
void streams_anchor_files(Streams *streams);
