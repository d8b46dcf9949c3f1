#include "libcommon/io/overwrite.h"

#include <errno.h>
#include <sys/statfs.h>

#include "libcommon/base/diag.h"

enum { BLOCK = 16 << 10 };

bool sync_file(int fd)
{
    return fsync(fd) == 0 || errno == EINVAL;
}

/* Takes up the room by writing, in the holes and past the end, where no byte is at stake. */
static bool occupy(int fd, off_t old_size, off_t size)
{
    off_t at = 0;
    while ((at = lseek(fd, at, SEEK_HOLE)) >= 0 && at < old_size && at++ < size)
        if (!fd_write(fd, (Text){"", 1}))
            return false;

    /* Flash file systems compress, and would find room for any number of zeros. */
    char noise[BLOCK];
    for (uint32_t i = 0, state = 0; i < BLOCK; i++)
        noise[i] = (char)((state = state * 1664525 + 1013904223) >> 24);
    for (at = lseek(fd, 0, SEEK_END); at < size; at += BLOCK)
        if (!fd_write(fd, (Text){noise, size - at < BLOCK ? (size_t)(size - at) : BLOCK}))
            return false;
    return sync_file(fd); /* NFS tells only now that it is full */
}

bool overwrite_begin(int fd, off_t size)
{
    /* /proc and /sys have no blocks to run out of, and would act on any write. */
    struct statfs system;
    bool is_endless = fstatfs(fd, &system) == 0 && !system.f_blocks;
    off_t old_size = lseek(fd, 0, SEEK_END);
    if (!size || is_endless || fallocate(fd, 0, 0, size) == 0 ||
        (errno != ENOSPC && errno != EDQUOT && occupy(fd, old_size, size)))
        return lseek(fd, 0, SEEK_SET) == 0;
    int error = errno;
    if (ftruncate(fd, old_size) == 0)
        errno = error;
    return false;
}

bool overwrite_end(int fd)
{
    return ftruncate(fd, lseek(fd, 0, SEEK_CUR)) == 0 && (!ENABLE_SYNC_EDITS || sync_file(fd));
}

bool copy_contents(int from, int to)
{
    char block[BLOCK];
    ssize_t got;
    while ((got = fd_read(from, block, sizeof block)) > 0 &&
           fd_write(to, (Text){block, (size_t)got}))
        continue;
    return !got;
}

void overwrite_from(int fd, const char *name, int from)
{
    off_t size = lseek(from, 0, SEEK_END);
    if (lseek(from, 0, SEEK_SET) != 0 || !overwrite_begin(fd, size))
        die_errno("cannot write %s", name);
    if (!copy_contents(from, fd) || !overwrite_end(fd) || !fd_close(fd))
        die_errno("write error on %s" LEFT_INCOMPLETE, name);
}
