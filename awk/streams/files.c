#include "awk/streams/files.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "awk/streams/process.h"
#include "libcommon/base/ascii.h"
#include "libcommon/base/fd.h"

/* Small, since many a file is opened for its first line alone. */
enum { FIRST_READ = 4 << 10 };

int standard_descriptor(Text name)
{
    static const char *const names[] = {"/dev/stdin", "/dev/stdout", "/dev/stderr"};
    int fd = STDERR_FILENO;
    while (fd >= 0 && !text_equal(name, text_of(names[fd])))
        fd--;
    return fd;
}

int special_descriptor(const char *path, bool for_writing)
{
    static const char numbered[] = "/dev/fd/";
    if (!strcmp(path, "-"))
        return for_writing ? STDOUT_FILENO : STDIN_FILENO;
    if (ENABLE_TUNED && (path[0] != '/' || path[1] != 'd'))
        return -1;
    if (strncmp(path, numbered, sizeof numbered - 1) != 0)
        return standard_descriptor(text_of(path));

    const char *digits = path + sizeof numbered - 1, *end = digits;
    int fd = 0;
    for (; is_digit(*end) && end < digits + 9; end++)
        fd = fd * 10 + (*end - '0');
    return end > digits && !*end ? fd : -1;
}

bool is_network_name(const char *path)
{
    return !strncmp(path, "/inet", 5) && path[5 + (path[5] == '4' || path[5] == '6')] == '/';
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

int file_open(const char *path, int flags)
{
    int special = special_descriptor(path, (flags & O_ACCMODE) != O_RDONLY);
    return special < 0 ? fd_open(path, flags, 0666) : duplicate_inherited(special);
}

/* The real and effective user and group ids, then the other groups. */
static void describe_user(Buf *text)
{
    buf_printf(text, "%u %u %u %u", getuid(), geteuid(), getgid(), getegid());
    int count;
    gid_t *groups = process_groups(&count);
    for (int i = 0; i < count; i++)
        buf_printf(text, " %u", groups[i]);
    free(groups);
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

bool file_open_reader(Reader *reader, const char *path, bool read_now)
{
    int fd = file_open(path, O_RDONLY);
    if (fd < 0) /* a real file of that name wins */
        return ENABLE_AWK_GNU && open_process_file(reader, path);

    struct stat status;
    reader_attach(reader, fd);
    if (ENABLE_TUNED && read_now)
        reader_fill_at_most(reader, FIRST_READ);
    else if (fstat(fd, &status) == 0 && S_ISDIR(status.st_mode))
        reader->error = EISDIR;
    return !reader->error || reader_close(reader);
}
