#include "applets/grep/walk.h"

#include <dirent.h>
#include <errno.h>
#include <unistd.h>

#include "libcommon/base/diag.h"
#include "libcommon/base/fd.h"
#include "libcommon/number/number.h"

/* The folders being searched, from the innermost out. */
typedef struct Ancestor {
    dev_t device;
    ino_t inode;
    const struct Ancestor *parent;
} Ancestor;

static void report_error(Walk *walk, const char *name)
{
    if (!walk->silent)
        warning_errno("%s", name);
    walk->failed = true;
}

static bool is_finished(const Walk *walk)
{
    return walk->selected && walk->query.mode == MODE_QUIET;
}

/* Suits the output to the file. Returns false if we would be reading our own output for ever. */
static bool prepare_output(Walk *walk, int fd)
{
    Query *query = &walk->query;
    bool may_loop = S_ISREG(walk->output.st_mode) && query->mode == MODE_LINES;
    struct stat input;
    if ((!may_loop && !query->format.initial_tab) || fstat(fd, &input) != 0)
        return true;
    if (query->format.initial_tab) {
        char digits[INTEGER_TEXT_MAX];
        int64_t most = S_ISREG(input.st_mode) ? input.st_size : INT64_MAX / 2;
        query->format.number_width = integer_to_text(digits, most + query->format.with_number);
    }
    return !may_loop || query->max_count <= 1 || !is_same_file(&input, &walk->output);
}

static void search_reader(Walk *walk, Reader *reader, const char *name)
{
    Query *query = &walk->query;
    uint64_t count = 0;
    if (prepare_output(walk, reader->fd)) {
        count = search_input(query, reader, name);
    } else {
        if (!walk->silent)
            warning("%s: input file is also the output", name);
        walk->failed = true;
    }
    if (!reader_close(reader))
        report_error(walk, name);

    walk->selected |= count > 0;
    if (query->mode == MODE_COUNT)
        report_count(&query->format, name, count);
    else if (query->mode == (count ? MODE_NAMES_WITH : MODE_NAMES_WITHOUT))
        report_name(&query->format, name);
}

static NOINLINE void search_file(Walk *walk, const char *path, const char *name)
{
    Reader reader;
    if (reader_open(&reader, path))
        search_reader(walk, &reader, name);
    else
        report_error(walk, name);
}

/*
 * Adds each entry as its d_type, its name and a NUL. The folder is closed before any is visited, so
 * depth costs no descriptors.
 */
static bool list_folder(const char *path, Buf *entries)
{
    DIR *folder;
    do
        folder = opendir(path);
    while (!folder && errno == EINTR);
    if (!folder)
        return false;
    for (const struct dirent *entry; errno = 0, (entry = readdir(folder));)
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0)
            buf_printf(entries, "%c%s%c", entry->d_type, entry->d_name, '\0');
    int error = errno;
    closedir(folder);
    errno = error;
    return !error;
}

static void visit(Walk *walk, const char *name, unsigned type, const Ancestor *parent);

/* Searches the folder at walk->path. If that is empty it is ".", and is left out of the names. */
static void search_folder(Walk *walk, const Ancestor *self)
{
    Buf *path = &walk->path;
    const char *name = path->len ? buf_string(path) : ".";
    for (const Ancestor *outer = self->parent; outer; outer = outer->parent) {
        if (outer->device == self->device && outer->inode == self->inode) {
            if (!walk->silent)
                warning("%s: warning: recursive directory loop", name);
            return;
        }
    }
    if (stack_is_low())
        die("%s: folders are nested too deeply for the stack", name);

    Buf entries = {0};
    if (!list_folder(name, &entries))
        report_error(walk, name);
    walk->query.format.with_name |= !walk->names_chosen;
    while (path->len > 1 && path->data[path->len - 1] == '/')
        path->len--;
    size_t len = path->len;
    const char *slash = len && path->data[len - 1] != '/' ? "/" : "";
    for (size_t at = 0; at < entries.len && !is_finished(walk);) {
        const char *entry = entries.data + at + 1;
        path->len = len;
        buf_printf(path, "%s%s", slash, entry);
        visit(walk, entry, (unsigned char)entries.data[at], self);
        at += strlen(entry) + 2;
    }
    buf_free(&entries);
}

/* Deals with walk->path, which filters know as `name`. Only an operand has no `parent`. */
static void visit(Walk *walk, const char *name, unsigned type, const Ancestor *parent)
{
    const char *path = walk->path.len ? buf_string(&walk->path) : name;
    struct stat status = {.st_mode = S_IFREG};
    bool follow = !parent || walk->follow_links;
    if (type != DT_REG && (follow ? stat(path, &status) : lstat(path, &status)) != 0) {
        if (!parent || filter_admits(&walk->files, name))
            report_error(walk, path);
        return;
    }

    if (S_ISDIR(status.st_mode)) {
        if (walk->on_folder == ACTION_SKIP ||
            (walk->path.len && !filter_admits(&walk->folders, name)))
            return;
        if (walk->on_folder == ACTION_RECURSE) {
            search_folder(walk, &(Ancestor){status.st_dev, status.st_ino, parent});
            return;
        }
    } else if (S_ISLNK(status.st_mode) || !filter_admits(&walk->files, name)) {
        return;
    } else if (!S_ISREG(status.st_mode) && walk->on_device != ACTION_READ) {
        if (parent || walk->on_device == ACTION_SKIP)
            return;
    }
    search_file(walk, strcmp(path, "-") == 0 ? "./-" : path, path);
}

void walk_operands(Walk *walk, char *const *operands)
{
    if (fstat(STDOUT_FILENO, &walk->output) != 0)
        walk->output.st_mode = 0;
    if (!walk->names_chosen)
        walk->query.format.with_name = operands[0] && operands[1];

    if (!*operands && walk->on_folder == ACTION_RECURSE)
        visit(walk, ".", DT_UNKNOWN, NULL);
    else if (!*operands)
        search_file(walk, "-", walk->label);
    for (; *operands && !is_finished(walk); operands++) {
        walk->path.len = 0;
        buf_printf(&walk->path, "%s", *operands);
        if (strcmp(*operands, "-") == 0)
            search_file(walk, "-", walk->label);
        else
            visit(walk, *operands, DT_UNKNOWN, NULL);
    }
    buf_free(&walk->path);
}
