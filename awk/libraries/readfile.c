/* readfile(). What PROCINFO["readfile"] asks for is in records/input.c. */
#include <errno.h>

#include "awk/libraries/libraries.h"
#include "libcommon/base/fd.h"

/* Returns -1 with errno set. Anything but a regular file might never end, or never open. */
static int open_regular_file(Streams *streams, const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0)
        return -1;
    if (!S_ISREG(status.st_mode)) {
        errno = EINVAL;
        return -1;
    }
    int fd;
    do
        fd = fd_open(path, O_RDONLY, 0);
    while (fd < 0 && streams_free_descriptors(streams));
    return fd;
}

static Value readfile(const Call *call)
{
    const char *path = path_argument(call, 0);
    int fd = path ? open_regular_file(&call->rt->streams, path) : -1;
    if (fd >= 0) {
        Reader reader;
        reader_attach(&reader, fd);
        Str *contents = str_new(reader_rest(&reader));
        if (reader_close(&reader))
            return string_value(contents);
        str_release(contents);
    }
    set_errno(&call->rt->streams.settings, errno);
    return UNSET;
}

const Builtin readfile_functions[] = {ADDED(readfile, "readfile", 1, "s"), {0}};
