#include "libcommon/io/scratch.h"

#include <errno.h>
#include <stdlib.h>

#include "libcommon/base/diag.h"
#include "libcommon/base/fd.h"
#include "libcommon/base/held_signals.h"

const char *scratch_folder(void)
{
    const char *folder = getenv("TMPDIR");
    return folder && *folder ? folder : "/tmp";
}

static int create_and_unlink(const char *folder)
{
    Buf name = {0};
    sigset_t signals;
    hold_signals(&signals);
    int fd;
    unsigned attempt = 0;
    do {
        name.len = 0;
        buf_printf(&name, "%s/.awkbox-%d-%u", folder, (int)getpid(), attempt++);
        fd = fd_open(buf_string(&name), O_RDWR | O_CREAT | O_EXCL, 0600);
    } while (fd < 0 && errno == EEXIST);
    if (fd >= 0)
        unlink(name.data);
    release_signals(&signals);
    buf_free(&name);
    return fd;
}

int scratch_open(const char *folder)
{
    int fd = fd_open(folder, O_TMPFILE | O_EXCL | O_RDWR, 0600);
    /* Not every file system has O_TMPFILE, and an old kernel sees only the O_DIRECTORY in it. */
    bool unsupported = fd < 0 && (errno == ENOTSUP || errno == EISDIR || errno == EINVAL);
    return unsupported ? create_and_unlink(folder) : fd;
}

void scratch_attach(Writer *writer, int fd, const char *folder)
{
    if (fd < 0)
        die_errno("cannot create temporary file in '%s'", folder);
    Buf name = {0};
    buf_printf(&name, "a temporary file in '%s'", folder);
    writer_attach(writer, fd, buf_string(&name));
}

void scratch_close(Writer *writer)
{
    writer_close(writer);
    free((char *)writer->name);
}
