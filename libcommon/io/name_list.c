#include "libcommon/io/name_list.h"

#include "libcommon/base/diag.h"

NameList name_list_open(const char *path)
{
    NameList list = {.path = path};
    if (!reader_open(&list.reader, path))
        die_errno("cannot open '%s' for reading", path);
    return list;
}

static bool is_usable(const NameList *list, const char *name)
{
    if (!*name)
        warning("%s:%llu: invalid zero-length file name", list->path,
                (unsigned long long)list->count);
    else if (strcmp(name, "-") == 0 && strcmp(list->path, "-") == 0)
        warning("when reading file names from stdin, no file name of '-' allowed");
    else
        return true;
    return false;
}

char *name_list_next(NameList *list)
{
    Text line;
    bool terminated;
    /* A name that a failed read has cut short could be that of another file. */
    while (reader_line(&list->reader, '\0', &line, &terminated) && !list->reader.error) {
        char *name = list->reader.data + (line.data - list->reader.data);
        name[line.len] = '\0'; /* the last may lack it, but the reader's padding has room */
        list->count++;
        if (is_usable(list, name))
            return name;
        if (list->strict)
            fail();
        list->failed = true;
    }
    if (!reader_close(&list->reader)) {
        warning_errno("%s: read error", list->path);
        list->failed = true;
    }
    return NULL;
}
