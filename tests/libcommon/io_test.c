/* Readers and writers over a device that is slow, interrupted, and in the end broken. */
#include <errno.h>
#include <stdlib.h>
#include <sys/uio.h>

#include "applets/head_tail/portion.h"
#include "libcommon/base/fd.h"
#include "libcommon/io/copy.h"
#include "tests/support/check.h"

enum { ROUNDS = 150 };

/* read() and write() below take libc's place, and play the device on this descriptor. */
static struct {
    int fd; /* really open, and always ready, for poll() */
    Text to_read;
    Buf written;
    size_t largest_transfer, calls;
    int error; /* comes in place of the end of the file, and of every write */
} device;

static ssize_t transfer_size(size_t asked)
{
    device.calls++;
    if (random_below(8) == 0) {
        errno = random_below(2) ? EINTR : EAGAIN;
        return -1;
    }
    return (ssize_t)min_size(asked, 1 + random_below(device.largest_transfer));
}

/* NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name) */
ssize_t read(int fd, void *into, size_t room)
{
    if (fd != device.fd)
        return readv(fd, &(struct iovec){into, room}, 1);
    CHECK(room > 0, "a read of nothing would pass for the end of the file");
    if (device.error && !device.to_read.len) {
        errno = device.error;
        return -1;
    }
    ssize_t len = transfer_size(min_size(room, device.to_read.len));
    if (len > 0) {
        memcpy(into, device.to_read.data, (size_t)len);
        device.to_read = text_from(device.to_read, (size_t)len);
    }
    return len;
}

/* NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name) */
ssize_t write(int fd, const void *from, size_t size)
{
    if (fd != device.fd)
        return writev(fd, &(struct iovec){(void *)from, size}, 1);
    errno = device.error;
    ssize_t len = device.error ? -1 : transfer_size(size);
    if (len > 0)
        buf_add(&device.written, (Text){from, (size_t)len});
    return len;
}

static int open_device(Text contents, size_t largest_transfer, int error)
{
    device.fd = fd_open("/", O_RDONLY, 0);
    device.to_read = contents;
    device.written.len = device.calls = 0;
    device.largest_transfer = largest_transfer;
    device.error = error;
    return device.fd;
}

static size_t random_size(unsigned most_bits)
{
    return 1 + random_below((size_t)1 << random_below(most_bits + 1));
}

static Text random_lines(Buf *buf, char delimiter)
{
    buf->len = 0;
    for (size_t size = random_size(19) - 1; buf->len < size;) {
        buf_add_repeated(buf, (char)('a' + random_below(26)),
                         random_size(random_below(50) ? 7 : 18) - 1);
        buf_add_byte(buf, delimiter);
    }
    buf->len -= buf->len && random_below(2);
    return buf_text(buf);
}

static void check_lines(Text text, char delimiter, int error)
{
    Reader reader;
    size_t preloaded = random_below(4) ? 0 : random_below(text.len + 1);
    reader_attach(&reader, open_device(text_from(text, preloaded), random_size(18), error));
    reader_preload(&reader, (Text){text.data, preloaded});

    Text line;
    for (bool terminated; reader_line(&reader, delimiter, &line, &terminated);) {
        const char *end = memchr(text.data, delimiter, text.len);
        Text expected = {text.data, end ? (size_t)(end - text.data) : text.len};
        CHECK(text_equal(line, expected), "a line of %zu, not %zu", line.len, expected.len);
        CHECK(terminated == (end != NULL), "whether a line is terminated");
        text = text_from(text, expected.len + (end != NULL));
    }
    CHECK(text.len == 0, "%zu bytes were lost", text.len);
    CHECK(reader_close(&reader) ? !error : errno == error, "closing should tell of error %d",
          error);
}

static void check_writing(Text text)
{
    Writer writer;
    writer_attach(&writer, open_device(text_of(""), random_size(18), 0), "the device");
    for (Text rest = text; rest.len;) {
        Text piece = {rest.data, min_size(rest.len, random_size(16))};
        writer_write(&writer, piece);
        rest = text_from(rest, piece.len);
    }
    writer_close(&writer);
    CHECK(text_equal(buf_text(&device.written), text), "writing %zu bytes", text.len);
}

/* Where `portion` ends if it is at the start of `text`, or begins if it is at the end. */
static size_t boundary(Text text, Portion portion, bool at_start)
{
    size_t at = at_start ? 0 : text.len;
    for (uint64_t left = portion.count; left && at != (at_start ? text.len : 0);) {
        at = at_start ? at + 1 : at - 1;
        left -= portion.in_bytes || (at && text.data[at - 1] == portion.delimiter);
    }
    return at;
}

static void check_portion(Text text, Portion portion, bool at_start)
{
    Reader reader;
    Writer writer;
    reader_attach(&reader, open_device(text, random_size(18), 0));
    writer_attach(&writer, reader.fd, "the device");
    (at_start ? pass_first : pass_all_but_last)(&reader, portion, &writer);
    size_t passed = device.written.len + writer.buf.len;
    CHECK(passed == boundary(text, portion, at_start), "%zu of %zu bytes passed", passed, text.len);
    pass_all(&reader, &writer);
    CHECK(text_equal(buf_text(&device.written), text), "the two parts should make the whole");
    writer_close(&writer);
    reader_close(&reader);
}

static void check_promptness(void)
{
    Reader reader;
    Text line;
    bool terminated;
    reader_attach(&reader, open_device(text_of("a\nb\n"), 1, 0));
    CHECK(reader_line(&reader, '\n', &line, &terminated) && device.to_read.len == 2,
          "a line should be returned without a further read");
    reader_close(&reader);
}

static void check_buffering(void)
{
    Writer writer;
    writer_attach(&writer, open_device(text_of(""), 1, 0), "the device");
    writer_write(&writer, text_of("a"));
    CHECK(device.calls == 0, "a short text should wait");
    writer_set_unbuffered(&writer);
    writer_write(&writer, text_of("b"));
    CHECK(text_equal(buf_text(&device.written), text_of("ab")), "unbuffered text should not");

    device.error = ENOSPC;
    buf_add_byte(&writer.buf, 'c');
    CHECK(!writer_try_flush(&writer) && errno == ENOSPC && !writer.buf.len, "a failed flush");
    writer_close(&writer);
}

int main(void)
{
    writers_init();
    Buf contents = {0};
    for (int round = 0; round < ROUNDS; round++) {
        char delimiter = round % 3 ? '\n' : '\0'; /* NUL is also what pads the buffer */
        Text text = random_lines(&contents, delimiter);
        check_lines(text, delimiter, round % 4 ? 0 : EIO);
        check_writing(text);
        Portion portion = {.count = random_size(12) - 1, .delimiter = delimiter};
        portion.in_bytes = random_below(3) == 0;
        check_portion(text, portion, random_below(2));
    }
    check_promptness();
    check_buffering();
    buf_free(&contents);
    buf_free(&device.written);
    return check_status();
}
