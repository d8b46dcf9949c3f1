/*
 * Buffered writing to a descriptor, right on short writes and EINTR.
 *
 * Add a unit of output, such as a line, to `buf` with the buf_ functions, then call
 * writer_commit(). A terminal gets each unit at once, anything else large blocks. A failed write
 * is fatal: with a message, or for a closed pipe quietly by SIGPIPE, unless that is ignored.
 */
#pragma once

#include "libcommon/text/buf.h"

typedef struct Writer {
    Buf buf;
    size_t threshold; /* writer_commit() writes once `buf` holds this much */
    int fd;
    const char *name;           /* for messages; borrowed */
    struct Writer *prev, *next; /* all open writers, so that fail() loses no output */
} Writer;

/* Open from the start. Whether it is a terminal is found out on first use. */
extern Writer standard_output;

/* Call first of all. From then on, messages keep their place in the output, and exits flush it. */
void writers_init(void);

/* `writer` must stay at its address until it is closed. */
void writer_attach(Writer *writer, int fd, const char *name);
void writer_set_unbuffered(Writer *writer);

void writer_flush(Writer *writer);
void writer_drain(Writer *writer); /* writer_commit()'s slow path */

/* Not fatal: drops what it cannot write, and returns false with errno set. */
bool writer_try_flush(Writer *writer);

/* Flushes, frees the buffer and closes the descriptor, unless that is 0, 1 or 2. */
void writer_close(Writer *writer);

static inline void writer_commit(Writer *writer)
{
    if (unlikely(writer->buf.len >= writer->threshold))
        writer_drain(writer);
}

/* Adds and commits; a large text goes out without being copied. */
void writer_write(Writer *writer, Text text);

/* As writer_close(), but drops what is buffered. Not fatal: returns false with errno set. */
bool writer_discard(Writer *writer);

/* Ends the process as a write that failed with `error` does. */
COLD _Noreturn void writer_fail(const Writer *writer, int error);
