/* Finding and loading the text of a program. */
#include "awk/syntax/source.h"

#include <sys/stat.h>

#include "libcommon/base/alloc.h"
#include "libcommon/base/diag.h"
#include "libcommon/io/reader.h"

#define DEFAULT_AWKPATH ".:/usr/local/share/awk:/usr/share/awk:/usr/local/lib/awk:/usr/lib/awk"

static Source *add_source(Sources *sources, const char *name, Text text)
{
    if (text_starts_with(text, text_of("\xff\xfe")) || text_starts_with(text, text_of("\xfe\xff")))
        die("%s: the program is in UTF-16; save it as UTF-8", name);
    if (text_starts_with(text, text_of("\xef\xbb\xbf")))
        text = text_slice(text, (Span){3, text.len});

    size_t start = sources->text.len;
    buf_add(&sources->text, text);
    if (!text.len || text.data[text.len - 1] != '\n')
        buf_add_byte(&sources->text, '\n');

    sources->list = xgrow(sources->list, &sources->capacity, sources->count + 1, sizeof(Source));
    Source *source = &sources->list[sources->count++];
    *source = (Source){.name = xstrndup(name, strlen(name)), .span = {start, sources->text.len}};
    return source;
}

void sources_add_text(Sources *sources, Text text)
{
    add_source(sources, "cmdline", text);
}

/* Tries each folder of the list `folders`, and the working directory last. */
static bool search(const char *folders, const char *path, const char *suffix, Buf *found)
{
    for (;;) {
        Text folder = {folders, scan_byte(text_of(folders), ':')};
        struct stat status;
        found->len = 0;
        buf_printf(found, "%.*s%s%s%s", (int)folder.len, folder.data, folder.len ? "/" : "", path,
                   suffix);
        if (!stat(buf_string(found), &status) && !S_ISDIR(status.st_mode))
            return true;
        if (!*folders)
            return false;
        folders += folder.len + (folders[folder.len] == ':');
    }
}

/* Returns `path` itself if the search fails, so that opening it tells why. */
static const char *find_file(const char *path, Buf *found)
{
    const char *folders = strchr(path, '/') ? "" : getenv("AWKPATH");
    if (!folders)
        folders = DEFAULT_AWKPATH;
    if (strcmp(path, "-") != 0 &&
        (search(folders, path, "", found) || search(folders, path, ".awk", found)))
        return found->data;
    return path;
}

static bool is_loaded(const Sources *sources, const struct stat *status)
{
    for (size_t i = 0; i < sources->count; i++)
        if (sources->list[i].device == status->st_dev && sources->list[i].inode == status->st_ino)
            return true;
    return false;
}

/* A comment at the top of such a file would swallow the whole program. */
static bool ends_lines_in_returns(Text text)
{
    return scan_byte(text, '\n') == text.len && scan_byte(text, '\r') + 1 < text.len;
}

bool sources_try_file(Sources *sources, const char *path, bool once)
{
    Buf found = {0}, contents = {0};
    const char *file = ENABLE_AWK_GNU ? find_file(path, &found) : path;
    struct stat status = {0};
    bool is_file = ENABLE_AWK_GNU && !stat(file, &status);
    bool skip = is_file && once && is_loaded(sources, &status);
    bool loaded = !skip && read_file(file, &contents);
    if (!skip && !loaded && !contents.len && sources->stand_in) {
        status = (struct stat){.st_ino = sources->stand_in(path, &contents)};
        loaded = status.st_ino;
        skip = ENABLE_AWK_GNU && loaded && once && is_loaded(sources, &status);
    }
    if (loaded && !skip) {
        if (ends_lines_in_returns(buf_text(&contents)))
            die("%s: the lines end in CR alone; save it with LF or CRLF", path);
        Source *source = add_source(sources, path, buf_text(&contents));
        source->device = status.st_dev;
        source->inode = status.st_ino;
    }
    buf_free(&found);
    buf_free(&contents);
    return skip || loaded;
}

void sources_add_file(Sources *sources, const char *path, bool once)
{
    if (!sources_try_file(sources, path, once))
        die_errno("cannot read the program file %s", path);
}

Text library_name(const char *path)
{
    static const char *const folders[] = {"/usr/share/awk/", "/usr/local/share/awk/"};
    Text name = text_of(path);
    for (size_t i = 0; i < COUNT_OF(folders); i++)
        if (text_starts_with(name, text_of(folders[i])))
            name = text_from(name, strlen(folders[i]));
    const char *suffix = strrchr(name.data, '.');
    if (suffix && !strcmp(suffix, ".awk"))
        name.len -= strlen(suffix);
    return name;
}

void sources_truncate(Sources *sources, size_t count)
{
    while (sources->count > count) {
        Source *last = &sources->list[--sources->count];
        sources->text.len = last->span.start;
        free(last->name);
    }
}

void sources_free(Sources *sources)
{
    sources_truncate(sources, 0);
    buf_free(&sources->text);
    free(sources->list);
    *sources = (Sources){0};
}
