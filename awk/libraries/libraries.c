#include "awk/libraries/libraries.h"

#include <errno.h>

static const struct {
    char name[sizeof "filefuncs"];
    const Builtin *functions;
} extensions[] = {
    {"filefuncs", filefuncs_functions}, {"fnmatch", fnmatch_functions},
    {"ordchr", ordchr_functions},       {"readdir", readdir_functions},
    {"readfile", readfile_functions},   {"time", time_functions},
};

_Static_assert(COUNT_OF(extensions) < MOST_ADDED_TABLES, "column_functions needs a place too");

const char *library_load(Options *options, const char *name)
{
    if (options->sandbox)
        return "extensions are not allowed in the sandbox";
    if (options->traditional)
        return "--traditional and --posix turn extensions off";
    for (size_t i = 0; i < COUNT_OF(extensions); i++) {
        size_t len = strlen(extensions[i].name);
        if (!strncmp(name, extensions[i].name, len) && (!name[len] || !strcmp(name + len, ".so"))) {
            builtins_add(options, extensions[i].functions);
            return NULL;
        }
    }
    return "the extensions are filefuncs, fnmatch, ordchr, readdir, readfile and time";
}

bool library_is_loaded(const Options *options, const Builtin *functions)
{
    const Builtin *const *table = options->added_functions;
    while (*table && *table != functions)
        table++;
    return *table != NULL;
}

void libraries_start(Runtime *rt)
{
    Streams *streams = &rt->streams;
    Cutter *cutter = &streams->cutter;
    if (library_is_loaded(&rt->options, readdir_functions))
        streams->open_directory = readdir_open;
    if (library_is_loaded(&rt->options, readfile_functions))
        cutter->readfile_settings = streams->settings.procinfo;
    if (streams->open_directory || cutter->readfile_settings) {
        cutter->inputs_differ = true;
        cutter->plain_lines = false;
    }
}

const char *path_argument(const Call *call, size_t i)
{
    Buf *path = begin_result(call->rt);
    buf_add_value(&call->rt->conv, path, argument(call->arguments, i), AS_CONVFMT);
    if (strlen(buf_string(path)) == path->len)
        return path->data;
    errno = EINVAL;
    return NULL;
}

Value system_result(const Call *call, bool succeeded)
{
    if (!succeeded)
        set_errno(&call->rt->streams.settings, errno);
    return number_value(succeeded ? 0 : -1);
}
