#include "libcommon/io/attributes.h"

#include <errno.h>
#include <string.h>
#include <sys/xattr.h>

#include "libcommon/base/alloc.h"

enum { MOST_BYTES = 64 << 10 }; /* Linux's limit on a value, and on a list of names */

typedef struct Room {
    char names[MOST_BYTES], value[MOST_BYTES], present[MOST_BYTES];
} Room;

static const char acl_name[] = "system.posix_acl_access";

/* These vouch for the old contents, and a write would not have kept them either. */
static bool is_stale(const char *name)
{
    return strcmp(name, "security.capability") == 0 || strcmp(name, "security.ima") == 0 ||
           strcmp(name, "security.evm") == 0;
}

/* A label that is right already may be one that we are not allowed to set. */
static bool copy_attribute(const char *path, int fd, const char *name, Room *room)
{
    ssize_t len = getxattr(path, name, room->value, MOST_BYTES);
    return len >= 0 && ((fgetxattr(fd, name, room->present, MOST_BYTES) == len &&
                         memcmp(room->present, room->value, (size_t)len) == 0) ||
                        fsetxattr(fd, name, room->value, (size_t)len, 0) == 0);
}

/* The ACL comes last, since it may end our right to set the others. */
static bool copy_extended(const char *path, int fd, bool same_group, Room *room)
{
    ssize_t len = listxattr(path, room->names, MOST_BYTES);
    if (len < 0)
        return errno == ENOTSUP || errno == ENOSYS;
    bool has_acl = false;
    for (const char *name = room->names; name < room->names + len; name += strlen(name) + 1) {
        if (strcmp(name, acl_name) == 0)
            has_acl = true;
        else if (!is_stale(name) && !copy_attribute(path, fd, name, room))
            return false;
    }
    errno = EPERM;
    return !has_acl || (same_group && copy_attribute(path, fd, acl_name, room));
}

/* Why fchown() failed. A user namespace answers EINVAL for an owner that it has no number for. */
static bool is_not_ours_to_give(void)
{
    return errno == EPERM || errno == EINVAL;
}

/*
 * The group is first, so that its rights never reach ours. The owner is last, since without
 * CAP_FOWNER nothing can be set on a file that has been given away.
 */
bool carry_attributes(const char *path, const struct stat *original, int fd)
{
    /* Any ACL that it has came from the folder's default. */
    struct stat made;
    if (fstat(fd, &made) != 0 ||
        (fgetxattr(fd, acl_name, NULL, 0) > 0 && fremovexattr(fd, acl_name) != 0))
        return false;

    mode_t mode = original->st_mode & 07777;
    bool same_group = made.st_gid == original->st_gid || !fchown(fd, (uid_t)-1, original->st_gid);
    if (!same_group) {
        if (!is_not_ours_to_give() || ((mode >> 3 ^ mode) & S_IROTH))
            return false;
        mode &= ~(mode_t)(S_ISGID | S_IRWXG) | (mode & S_IRWXO) << 3;
    }

    Room *room = xmalloc(sizeof *room);
    bool copied = copy_extended(path, fd, same_group, room);
    free(room);
    /* FAT has no modes, and may refuse to set the one that all its files show. */
    if (!copied || (fchmod(fd, mode & 0777) != 0 && ((made.st_mode ^ mode) & 0577)))
        return false;

    if (made.st_uid != original->st_uid && fchown(fd, original->st_uid, (gid_t)-1) != 0) {
        if (!is_not_ours_to_give() || !(mode & (S_IRGRP | S_IROTH)))
            return false;
        mode &= ~(mode_t)S_ISUID;
    }
    /* The set-ID bits would not have outlasted a change of owner. */
    return mode <= 0777 || fchmod(fd, mode) == 0 || errno == EPERM;
}
