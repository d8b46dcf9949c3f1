#include "libcommon/base/fd.h"

#include <errno.h>
#include <poll.h>

int fd_above_standard(int fd)
{
    if (fd < 0 || fd > STDERR_FILENO)
        return fd;
    int moved = fcntl(fd, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    int error = errno;
    close(fd);
    errno = error;
    return moved;
}

int fd_open_in(int folder, const char *path, int flags, mode_t mode)
{
    int fd;
    do /* musl's open() would set close-on-exec again, in a second system call */
        fd = openat(folder, path, flags | O_CLOEXEC | O_NOCTTY, mode);
    while (fd < 0 && errno == EINTR);
    return fd_above_standard(fd);
}

int fd_open(const char *path, int flags, mode_t mode)
{
    return fd_open_in(AT_FDCWD, path, flags, mode);
}

/* Whether the transfer that just failed should be tried again, having waited if need be. */
static bool should_retry(int fd, short event)
{
    if (errno == EAGAIN && poll(&(struct pollfd){.fd = fd, .events = event}, 1, -1) >= 0)
        return true;
    return errno == EINTR;
}

ssize_t fd_read(int fd, char *into, size_t room)
{
    ssize_t got;
    do
        got = read(fd, into, room);
    while (got < 0 && should_retry(fd, POLLIN));
    return got;
}

bool fd_write(int fd, Text text)
{
    while (text.len) {
        ssize_t put = write(fd, text.data, text.len);
        if (put > 0) {
            text = text_from(text, (size_t)put);
        } else if (put == 0) {
            errno = ENOSPC; /* how some devices say that they are full */
            return false;
        } else if (!should_retry(fd, POLLOUT)) {
            return false;
        }
    }
    return true;
}

bool fd_close(int fd)
{
    /* Linux releases the descriptor even when close() is interrupted. */
    return fd <= STDERR_FILENO || close(fd) == 0 || errno == EINTR;
}
