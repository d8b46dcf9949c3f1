/* Reading a directory as records of the form inode/name/type. */
#include <dirent.h>
#include <errno.h>

#include "awk/libraries/libraries.h"
#include "libcommon/base/fd.h"

/* Some file systems leave the type out of their entries. */
static char type_letter(DIR *directory, const struct dirent *entry)
{
    static const char letters[] = "upcudubufulusuuu"; /* by DT_ number */
    struct stat status;
    unsigned type = entry->d_type;
    if (type == DT_UNKNOWN &&
        fstatat(dirfd(directory), entry->d_name, &status, AT_SYMLINK_NOFOLLOW) == 0)
        type = IFTODT(status.st_mode);
    return letters[type & IFTODT(S_IFMT)];
}

/* All is read at once, so a walk down a deep tree holds no descriptors. */
bool readdir_open(Input *input, const char *path)
{
    DIR *directory = opendir(path);
    if (!directory)
        return false;
    Buf records = {0};
    for (const struct dirent *entry; errno = 0, entry = readdir(directory);)
        buf_printf(&records, "%llu/%s/%c%c", (unsigned long long)entry->d_ino, entry->d_name,
                   type_letter(directory, entry), '\0');
    reader_attach(&input->reader, -1);
    input->reader.error = errno;
    closedir(directory);
    reader_preload(&input->reader, buf_text(&records));
    buf_free(&records);
    input->shape = SHAPE_ENTRIES;
    return true;
}

const Builtin readdir_functions[] = {{0}};
