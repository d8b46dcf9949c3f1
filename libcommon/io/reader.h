/*
 * Buffered reading from a descriptor. The buffer grows to hold a record of any length, and each
 * refill is one read(), so data from a slow pipe is used as soon as it arrives.
 */
#pragma once

#include "libcommon/text/buf.h"
#include "libcommon/text/stretch.h"

typedef struct Reader {
    char *data;        /* SCAN_PAD bytes past `end` may be read */
    size_t start, end; /* the unread bytes; consume some by advancing `start` */
    size_t capacity;
    int fd;
    int error;     /* errno of a read that failed, or 0 */
    bool at_end;   /* the end of the file, or an error, has been met */
    bool bytewise; /* set it to read a byte at a time, and leave the rest of a pipe to others */
} Reader;

/* Reads from `fd`; -1 gives a reader that is at its end and holds only what is preloaded. */
void reader_attach(Reader *reader, int fd);
void reader_preload(Reader *reader, Text text);

/* Opens close-on-exec; "-" is standard input. Returns false with errno set. */
bool reader_open(Reader *reader, const char *path);

/*
 * Frees the buffer and closes the descriptor, unless that is 0, 1 or 2. Returns false with errno
 * set if that, or any earlier read, failed.
 */
bool reader_close(Reader *reader);

/*
 * Adds to the unread bytes, and may move them: pointers into the buffer die here and nowhere else.
 * Returns false, and sets `at_end`, if nothing more can be had.
 */
bool reader_fill(Reader *reader);

/* The same, but takes no more than `most` bytes, at least 1, from the descriptor. */
bool reader_fill_at_most(Reader *reader, uint64_t most);

static inline Text reader_unread(const Reader *reader)
{
    return (Text){reader->data + reader->start, reader->end - reader->start};
}

/* Consumes the unread bytes, or the first `most` of them. Never reads. */
static inline Text reader_take(Reader *reader, size_t most)
{
    Text text = {reader->data + reader->start, min_size(most, reader->end - reader->start)};
    reader->start += text.len;
    return text;
}

/*
 * Tells the descriptor's offset and the size of a regular file or block device, if enough is left
 * to be worth a seek. That rules out the files of /proc and /sys, whose sizes mean nothing.
 */
bool reader_extent(const Reader *reader, int64_t *offset, int64_t *size);

/* Drops the unread bytes and goes on from `offset`. A failure counts as a failed read. */
void reader_seek(Reader *reader, int64_t offset);

/* If the file can seek, returns the unread bytes to it, for the next process that shares it. */
void reader_give_back(Reader *reader);

/* Takes the next line, less its delimiter, if all of it is in the buffer. Never reads. */
static ALWAYS_INLINE bool reader_buffered_line(Reader *reader, char delimiter, Text *line)
{
    Text unread = reader_unread(reader);
    size_t len = stretch_find(unread, delimiter);
    if (unlikely(len >= unread.len))
        return false;
    *line = (Text){unread.data, len};
    reader->start += len + 1;
    return true;
}

/*
 * Takes the next line, reading as needed. `*terminated` is false for a last line that lacks its
 * delimiter. Returns false at the end.
 */
bool reader_line(Reader *reader, char delimiter, Text *line, bool *terminated);

/* Reads to the end, and takes all that was unread. */
Text reader_rest(Reader *reader);

/* Appends a whole file, or "-", to `buf`. Returns false with errno set. */
bool read_file(const char *path, Buf *buf);
