#include "libcommon/io/destination.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "libcommon/base/diag.h"
#include "libcommon/base/fd.h"
#include "libcommon/io/replace.h"

static Writer direct;

static Writer *open_directly(const char *path)
{
    int fd = fd_open(path, O_WRONLY | O_CREAT | O_TRUNC, 0666);
    if (fd < 0)
        return NULL;
    writer_attach(&direct, fd, path);
    return &direct;
}

/* Such a name stands for a file that is open already, and whose holder would miss a new one. */
static bool names_descriptor(Text path)
{
    return text_starts_with(path, text_of("/dev/std")) ||
           text_starts_with(path, text_of("/dev/fd/")) || text_starts_with(path, text_of("/proc/"));
}

static Writer *open_file(const char *path)
{
    struct stat status;
    if (lstat(path, &status) != 0)
        return errno == ENOENT && *path ? replace_begin(path) : NULL;
    if (names_descriptor(text_of(path)) || stat(path, &status) != 0 || !S_ISREG(status.st_mode))
        return open_directly(path);

    /* Renaming needs no right to the file, but one that is read-only should stay as it is. */
    char *target = access(path, W_OK) == 0 ? realpath(path, NULL) : NULL;
    Writer *writer = target ? replace_begin(target) : NULL;
    free(target);
    return writer;
}

Writer *destination_open(const char *path)
{
    if (!path || strcmp(path, "/dev/stdout") == 0)
        return &standard_output;
    Writer *writer = open_file(path);
    if (!writer)
        die_errno("cannot write %s", path);
    return writer;
}

void destination_close(Writer *writer)
{
    if (writer == &direct)
        writer_close(writer);
    else if (writer != &standard_output)
        replace_commit(NULL);
}
