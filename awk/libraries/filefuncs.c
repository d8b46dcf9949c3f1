/* stat(), statvfs() and chdir(). */
#include <dirent.h>
#include <limits.h>
#include <sys/statvfs.h>
#include <sys/sysmacros.h>

#include "awk/libraries/libraries.h"
#include "libcommon/base/diag.h"
#include "libcommon/base/fd.h"

typedef struct Figure {
    const char *name;
    double number;
} Figure;

static void set_figures(Array *facts, const Figure *figures, size_t count)
{
    for (size_t i = 0; i < count; i++)
        array_set_named(facts, text_of(figures[i].name), number_value(figures[i].number));
}

static void set_text(Array *facts, const char *name, Text text)
{
    array_set_named(facts, text_of(name), string_value(str_new(text)));
}

/* The type in a word, and the mode as ls shows it. */
static void describe_mode(Array *facts, mode_t mode)
{
    static const char *const types[IFTODT(S_IFMT) + 1] = {
        [DT_FIFO] = "pfifo", [DT_CHR] = "cchardev", [DT_DIR] = "ddirectory", [DT_BLK] = "bblockdev",
        [DT_REG] = "-file",  [DT_LNK] = "lsymlink", [DT_SOCK] = "ssocket"};
    const char *type = types[IFTODT(mode)] ? types[IFTODT(mode)] : "?unknown";
    char shown[10] = {type[0]};
    for (unsigned i = 0; i < 9; i++) {
        bool allowed = mode & S_IRUSR >> i;
        if (i % 3 == 2 && mode & S_ISUID >> i / 3)
            shown[i + 1] = (allowed ? "sst" : "SST")[i / 3];
        else
            shown[i + 1] = (allowed ? "rwx" : "---")[i % 3];
    }
    set_text(facts, "pmode", (Text){shown, sizeof shown});
    set_text(facts, "type", text_of(type + 1));
}

static void describe_file(Array *facts, const char *path, const struct stat *file)
{
    enum { BLOCK_SIZE = 512, DEVICE_FIGURES = 3 };
    const Figure figures[] = {
        {"dev", (double)file->st_dev},
        {"ino", (double)file->st_ino},
        {"mode", file->st_mode},
        {"nlink", (double)file->st_nlink},
        {"uid", file->st_uid},
        {"gid", file->st_gid},
        {"size", (double)file->st_size},
        {"blocks", (double)file->st_blocks},
        {"atime", (double)file->st_atime},
        {"mtime", (double)file->st_mtime},
        {"ctime", (double)file->st_ctime},
        {"blksize", (double)file->st_blksize},
        {"devbsize", BLOCK_SIZE},
        {"rdev", (double)file->st_rdev},
        {"major", major(file->st_rdev)},
        {"minor", minor(file->st_rdev)},
    };
    bool is_device = S_ISCHR(file->st_mode) || S_ISBLK(file->st_mode);
    set_text(facts, "name", text_of(path));
    set_figures(facts, figures, COUNT_OF(figures) - (is_device ? 0 : DEVICE_FIGURES));
    describe_mode(facts, file->st_mode);

    char target[PATH_MAX];
    ssize_t len = S_ISLNK(file->st_mode) ? readlink(path, target, sizeof target) : -1;
    if (len >= 0)
        set_text(facts, "linkval", (Text){target, (size_t)len});
}

static Array *emptied_array(const Call *call, size_t i)
{
    Array *array = array_argument(call, i);
    array_clear(array);
    return array;
}

/* A third argument, whatever its value, follows a link. */
static Value file_facts(const Call *call)
{
    const char *path = path_argument(call, 0);
    Array *facts = emptied_array(call, 1);
    struct stat file;
    bool found = path && (has_argument(call, 2) ? stat : lstat)(path, &file) == 0;
    if (found)
        describe_file(facts, path, &file);
    return system_result(call, found);
}

static Value file_system_facts(const Call *call)
{
    const char *path = path_argument(call, 0);
    Array *facts = emptied_array(call, 1);
    enum { FLAGS_ARE_VALID = 0x20 }; /* the kernel's own mark, which only glibc hides */
    struct statvfs system;
    if (!path || statvfs(path, &system) != 0)
        return system_result(call, false);
    const Figure figures[] = {
        {"bsize", (double)system.f_bsize},
        {"frsize", (double)system.f_frsize},
        {"blocks", (double)system.f_blocks},
        {"bfree", (double)system.f_bfree},
        {"bavail", (double)system.f_bavail},
        {"files", (double)system.f_files},
        {"ffree", (double)system.f_ffree},
        {"favail", (double)system.f_favail},
        {"fsid", (double)system.f_fsid},
        {"flag", (double)(system.f_flag & ~(unsigned long)FLAGS_ARE_VALID)},
        {"namemax", (double)system.f_namemax},
    };
    set_figures(facts, figures, COUNT_OF(figures));
    return system_result(call, true);
}

static Value change_directory(const Call *call)
{
    Streams *streams = &call->rt->streams;
    if (streams->output != &standard_output) /* its name would come to mean another file */
        die("chdir() is not allowed while a file is edited in place");
    streams_anchor_files(streams);
    const char *path = path_argument(call, 0);
    return system_result(call, path && chdir(path) == 0);
}

static Value walk_tree(const Call *call)
{
    (void)call;
    die("fts() is not supported; the extension readdir can list a directory");
}

const Builtin filefuncs_functions[] = {
    ADDED(change_directory, "chdir", 1, "s"),
    ADDED(walk_tree, "fts", 3, "asa"),
    ADDED(file_facts, "stat", 2, "sas"),
    ADDED(file_system_facts, "statvfs", 2, "sa"),
    {0},
};
