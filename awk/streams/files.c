#include "awk/streams/files.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "awk/runtime/runtime.h"
#include "awk/streams/process.h"
#include "libcommon/base/ascii.h"

int special_descriptor(const char *path, bool for_writing)
{
    static const char *const standard[] = {"/dev/stdin", "/dev/stdout", "/dev/stderr"};
    static const char numbered[] = "/dev/fd/";
    if (!strcmp(path, "-"))
        return for_writing ? STDOUT_FILENO : STDIN_FILENO;
    for (int fd = 0; fd < (int)COUNT_OF(standard); fd++)
        if (!strcmp(path, standard[fd]))
            return fd;
    if (strncmp(path, numbered, sizeof numbered - 1) != 0)
        return -1;

    const char *digits = path + sizeof numbered - 1, *end = digits;
    int fd = 0;
    for (; is_digit(*end) && end < digits + 9; end++)
        fd = fd * 10 + (*end - '0');
    return end > digits && !*end ? fd : -1;
}

/* Our own descriptors all close on exec, which tells them from those that the user passed in. */
static int duplicate_inherited(int fd)
{
    if (fd > STDERR_FILENO && fcntl(fd, F_GETFD) != 0) {
        errno = EBADF;
        return -1;
    }
    return fcntl(fd, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
}

int file_open(Runtime *rt, const char *path, int flags)
{
    int special = special_descriptor(path, (flags & O_ACCMODE) != O_RDONLY), fd;
    do
        fd = special < 0 ? open(path, flags | O_CLOEXEC, 0666) : duplicate_inherited(special);
    while (fd < 0 && (errno == EINTR || streams_free_descriptors(rt)));
    return fd;
}

static bool open_process_file(Reader *reader, const char *path)
{
    Buf text = {0};
    if (!strcmp(path, "/dev/pid"))
        buf_printf(&text, "%d", (int)getpid());
    else if (!strcmp(path, "/dev/ppid"))
        buf_printf(&text, "%d", (int)getppid());
    else if (!strcmp(path, "/dev/pgrpid"))
        buf_printf(&text, "%d", (int)getpgrp());
    else if (!strcmp(path, "/dev/user"))
        describe_user(&text);
    else
        return false;
    buf_add_byte(&text, '\n');
    reader_attach(reader, -1);
    reader_preload(reader, buf_text(&text));
    buf_free(&text);
    return true;
}

Input *file_open_input(Runtime *rt, Input *storage, const char *path)
{
    if (special_descriptor(path, false) == STDIN_FILENO)
        return &rt->standard_input;

    storage->started = storage->in_blank_lines = false;
    int fd = file_open(rt, path, O_RDONLY);
    if (fd < 0) /* a real file of that name wins */
        return ENABLE_AWK_GNU && open_process_file(&storage->reader, path) ? storage : NULL;

    struct stat status;
    if (fstat(fd, &status) == 0 && S_ISDIR(status.st_mode)) {
        close(fd);
        errno = EISDIR;
        return NULL;
    }
    reader_attach(&storage->reader, fd);
    return storage;
}

bool file_close_input(Runtime *rt, Input *input)
{
    record_settle(&rt->record);
    return input == &rt->standard_input || reader_close(&input->reader);
}
