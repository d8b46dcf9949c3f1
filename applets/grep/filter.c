#include "applets/grep/filter.h"

#include <fnmatch.h>
#include <string.h>

typedef struct Glob {
    struct Glob *previous;
    bool include;
    char pattern[];
} Glob;

void filter_add(Filter *filter, Text glob, bool include)
{
    Glob *added = arena_alloc(&filter->arena, sizeof *added + glob.len + 1);
    added->previous = filter->last;
    added->include = include;
    memcpy(added->pattern, glob.data, glob.len);
    filter->last = added;
}

void filter_free(Filter *filter)
{
    arena_free(&filter->arena);
}

static bool matches(const char *pattern, const char *path)
{
    while (fnmatch(pattern, path, 0) != 0) {
        path = strchr(path, '/');
        if (!path)
            return false;
        path++;
    }
    return true;
}

bool filter_admits(const Filter *filter, const char *path)
{
    bool otherwise = true;
    for (const Glob *glob = filter->last; glob; glob = glob->previous) {
        if (matches(glob->pattern, path))
            return glob->include;
        otherwise = !glob->include;
    }
    return otherwise;
}
