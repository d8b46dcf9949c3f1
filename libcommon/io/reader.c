#include "libcommon/io/reader.h"

#include <errno.h>
#include <sys/stat.h>

#include "libcommon/base/alloc.h"
#include "libcommon/base/fd.h"

COMPILE_FOR_SPEED;

enum { READ_SIZE = 64 << 10, READ_SIZE_MAX = 1 << 30 };

/* Stands in for the buffer until there is one. */
static char no_data[SCAN_PAD];

/*
 * Files read in turn share these: musl's malloc() would map and unmap memory for each. The second
 * is for the files that are read while another is open, as by awk's getline.
 */
enum { SHARED_COUNT = ENABLE_TUNED ? 2 : 1 };
static _Alignas(SCAN_BLOCK) char shared_data[SHARED_COUNT][READ_SIZE + SCAN_PAD];
static bool shared_is_taken[SHARED_COUNT];

/* Returns whether the reader's buffer was a shared one. */
static bool release_shared(const Reader *reader)
{
    for (size_t i = 0; i < SHARED_COUNT; i++) {
        if (reader->data == shared_data[i]) {
            shared_is_taken[i] = false;
            return true;
        }
    }
    return false;
}

void reader_attach(Reader *reader, int fd)
{
    *reader = (Reader){.data = no_data, .fd = fd, .at_end = fd < 0};
}

static void resize(Reader *reader, size_t capacity)
{
    char *old = reader->data;
    bool was_shared = release_shared(reader);
    reader->data =
        xrealloc(reader->capacity && !was_shared ? old : NULL, checked_sum(capacity, SCAN_PAD), 1);
    if (was_shared)
        memcpy(reader->data, old, reader->end);
    reader->capacity = capacity;
}

/* Scans look at the padding, so it should hold something definite. */
static void extend(Reader *reader, size_t len)
{
    reader->end += len;
    memset(reader->data + reader->end, 0, SCAN_PAD);
}

void reader_preload(Reader *reader, Text text)
{
    if (!text.len)
        return;
    if (text.len > reader->capacity - reader->end)
        resize(reader, checked_sum(reader->end, text.len));
    memcpy(reader->data + reader->end, text.data, text.len);
    extend(reader, text.len);
}

bool reader_open(Reader *reader, const char *path)
{
    bool standard = path[0] == '-' && !path[1];
    reader_attach(reader, standard ? STDIN_FILENO : fd_open(path, O_RDONLY, 0));
    return reader->fd >= 0;
}

bool reader_close(Reader *reader)
{
    int error = reader->error;
    if (!fd_close(reader->fd) && !error)
        error = errno;
    if (!release_shared(reader) && reader->capacity)
        free(reader->data);
    reader_attach(reader, -1);
    errno = error;
    return !error;
}

bool reader_extent(const Reader *reader, int64_t *offset, int64_t *size)
{
    struct stat status;
    if (fstat(reader->fd, &status) != 0 ||
        !(S_ISBLK(status.st_mode) || (S_ISREG(status.st_mode) && status.st_size > READ_SIZE)))
        return false;
    *size = status.st_size;
    *offset = lseek(reader->fd, 0, SEEK_CUR);
    if (S_ISBLK(status.st_mode)) { /* its status tells no size */
        *size = lseek(reader->fd, 0, SEEK_END);
        lseek(reader->fd, *offset, SEEK_SET);
    }
    return *offset >= 0 && *size - *offset > READ_SIZE;
}

void reader_seek(Reader *reader, int64_t offset)
{
    reader->start = reader->end;
    if (lseek(reader->fd, offset, SEEK_SET) < 0)
        reader->error = errno;
    reader->at_end = reader->error != 0;
}

void reader_give_back(Reader *reader)
{
    size_t unread = reader->end - reader->start;
    if (unread && lseek(reader->fd, -(off_t)unread, SEEK_CUR) >= 0) {
        reader->end = reader->start;
        reader->at_end = false;
    }
}

/* Many small files may be open at once, so those get small buffers. */
static size_t first_capacity(int fd)
{
    struct stat status;
    if (fd > STDERR_FILENO && fstat(fd, &status) == 0 && S_ISREG(status.st_mode) &&
        status.st_size > 0 && status.st_size < READ_SIZE / 2)
        return 2 * (size_t)status.st_size;
    return READ_SIZE;
}

static void get_first_buffer(Reader *reader)
{
    for (size_t i = 0; USE_POOLS && i < SHARED_COUNT; i++) {
        if (!shared_is_taken[i]) {
            shared_is_taken[i] = true;
            reader->data = shared_data[i];
            reader->capacity = READ_SIZE;
            return;
        }
    }
    resize(reader, first_capacity(reader->fd));
}

/*
 * The unread bytes are moved only when as many were consumed, or half the buffer was filled, since
 * they last moved. That keeps the time linear however little each read brings.
 */
static void make_room(Reader *reader)
{
    if (!reader->capacity) {
        get_first_buffer(reader);
        return;
    }
    size_t unread = reader->end - reader->start;
    bool cramped = reader->capacity - reader->end <= reader->capacity / 4;
    if (reader->start && (cramped || unread <= reader->start)) {
        memmove(reader->data, reader->data + reader->start, unread);
        reader->start = 0;
        reader->end = unread;
    }
    if (cramped && (unread > reader->capacity / 2 || reader->capacity < READ_SIZE))
        resize(reader, max_size(READ_SIZE, checked_sum(reader->capacity, reader->capacity)));
}

bool reader_fill_at_most(Reader *reader, uint64_t most)
{
    if (reader->at_end)
        return false;
    make_room(reader);

    /* A buffer that one long record has grown would not stay in the cache if it were filled. */
    size_t wanted = min_size(max_size(READ_SIZE, reader->end - reader->start), READ_SIZE_MAX);
    if (most < wanted)
        wanted = (size_t)most;
    ssize_t got = fd_read(reader->fd, reader->data + reader->end,
                          reader->bytewise ? 1 : min_size(wanted, reader->capacity - reader->end));
    if (got < 0)
        reader->error = errno;
    if (got >= READ_SIZE / 4)
        cpu_has_avx2(); /* enough input to repay asking; see stretch.h */
    extend(reader, got > 0 ? (size_t)got : 0);
    reader->at_end = got <= 0;
    return got > 0;
}

bool reader_fill(Reader *reader)
{
    return reader_fill_at_most(reader, UINT64_MAX);
}

bool reader_line(Reader *reader, char delimiter, Text *line, bool *terminated)
{
    *terminated = true;
    if (likely(reader_buffered_line(reader, delimiter, line)))
        return true;

    size_t len = reader->end - reader->start;
    *terminated = false;
    while (!*terminated && reader_fill(reader)) {
        len += scan_byte(text_from(reader_unread(reader), len), delimiter);
        *terminated = len < reader->end - reader->start;
    }
    *line = (Text){reader->data + reader->start, len};
    reader->start += len + *terminated;
    return len || *terminated;
}

Text reader_rest(Reader *reader)
{
    while (reader_fill(reader))
        continue;
    return reader_take(reader, SIZE_MAX);
}

bool read_file(const char *path, Buf *buf)
{
    Reader reader;
    if (!reader_open(&reader, path))
        return false;
    while (reader_fill(&reader))
        buf_add(buf, reader_take(&reader, SIZE_MAX));
    return reader_close(&reader);
}
