#include "applets/sed/links.h"

#include <errno.h>
#include <limits.h>
#include <unistd.h>

#include "libcommon/text/buf.h"

enum { MAX_LINKS = 40 }; /* as many as Linux follows */

char *follow_links(const char *path, Arena *arena)
{
    Buf name = {0};
    buf_printf(&name, "%s", path);
    char target[PATH_MAX], *found = NULL;
    for (int links = 0; links <= MAX_LINKS; links++) {
        ssize_t len = readlink(buf_string(&name), target, sizeof target);
        if (len < 0 && errno == EINVAL)
            found = memcpy(arena_alloc(arena, name.len + 1), name.data, name.len);
        if (len <= 0 || len == sizeof target)
            break;
        name.len = *target == '/' ? 0 : scan_byte_last(buf_text(&name), '/');
        bool means_standard_input = !name.len && len == 1 && *target == '-';
        buf_printf(&name, "%s%.*s", means_standard_input ? "./" : "", (int)len, target);
    }
    buf_free(&name);
    return found;
}
