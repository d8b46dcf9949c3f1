#include "applets/grep/walk.h"

#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <unistd.h>

#include "libcommon/base/diag.h"
#include "libcommon/base/fd.h"
#include "libcommon/number/number.h"

/* The longest path that still leaves room for a slash and any name. */
enum { LONGEST_FOLDER_PATH = PATH_MAX - NAME_MAX - 2 };

/*
 * A folder being searched. The kernel takes no path beyond PATH_MAX, so what is in it is named from
 * `base`: the working folder or, in a deep tree, one on the way that is held open.
 */
typedef struct Folder {
    const struct Folder *parent;
    dev_t device;
    ino_t inode;
    int base;
    size_t base_len; /* of the part of walk->path that `base` stands for */
} Folder;

/* What walk->path leads to. */
typedef struct Entry {
    const Folder *parent; /* NULL for an operand */
    const char *name;     /* as filters know it */
    int base;
    const char *path; /* from `base`; like `shown`, it lasts until walk->path changes */
    const char *shown;
    bool follow;
} Entry;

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
static bool prepare_output(Walk *walk, const struct stat *input)
{
    Query *query = &walk->query;
    if (query->format.initial_tab) {
        char digits[INTEGER_TEXT_MAX];
        int64_t most = S_ISREG(input->st_mode) ? input->st_size : INT64_MAX / 2;
        query->format.number_width = integer_to_text(digits, most + query->format.with_number);
    }
    return !S_ISREG(walk->output.st_mode) || query->mode != MODE_LINES || query->max_count <= 1 ||
           !is_same_file(input, &walk->output);
}

/* Closes `fd`. */
static NOINLINE void search_file(Walk *walk, int fd, const struct stat *status, const char *name)
{
    Reader reader;
    reader_attach(&reader, fd);
    Query *query = &walk->query;
    if (query->regex)
        regex_name_subjects(query->regex, name);
    uint64_t count = 0;
    if (prepare_output(walk, status)) {
        count = search_input(query, &reader, name);
    } else {
        if (!walk->silent)
            warning("%s: input file is also the output", name);
        walk->failed = true;
    }
    if (!reader_close(&reader))
        report_error(walk, name);

    walk->selected |= count > 0;
    if (query->mode == MODE_COUNT)
        report_count(&query->format, name, count);
    else if (query->mode == (count ? MODE_NAMES_WITH : MODE_NAMES_WITHOUT))
        report_name(&query->format, name);
}

static void search_standard_input(Walk *walk)
{
    struct stat status;
    if (fstat(STDIN_FILENO, &status) == 0)
        search_file(walk, STDIN_FILENO, &status, walk->label);
    else
        report_error(walk, walk->label);
}

static int open_entry(const Entry *entry, int flags)
{
    flags |= O_RDONLY | (entry->follow ? 0 : O_NOFOLLOW);
    return fd_open_in(entry->base, entry->path, flags, 0);
}

/*
 * Adds each entry as its d_type, its name and a NUL. The folder is closed before any is visited, so
 * depth costs next to no descriptors.
 */
static bool list_folder(const Entry *entry, Buf *listing)
{
    int fd = open_entry(entry, O_DIRECTORY);
    if (fd < 0)
        return false;
    DIR *folder = fdopendir(fd);
    if (!folder)
        out_of_memory();
    for (const struct dirent *item; errno = 0, (item = readdir(folder));) {
        if (strcmp(item->d_name, ".") != 0 && strcmp(item->d_name, "..") != 0) {
            buf_add_byte(listing, (char)item->d_type);
            buf_add(listing, (Text){item->d_name, strlen(item->d_name) + 1});
        }
    }
    int error = errno;
    closedir(folder);
    errno = error;
    return !error;
}

static void visit(Walk *walk, const Folder *parent, const char *name, bool seems_regular);

static void visit_listed(Walk *walk, const Folder *folder, Text listing)
{
    Buf *path = &walk->path;
    size_t len = path->len;
    for (size_t at = 0; at < listing.len && !is_finished(walk);) {
        Text name = text_of(listing.data + at + 1);
        path->len = len;
        buf_add(path, name);
        visit(walk, folder, name.data, listing.data[at] == DT_REG);
        at += name.len + 2;
    }
}

static bool is_within_itself(const Folder *folder)
{
    const Folder *outer = folder->parent;
    while (outer && (outer->device != folder->device || outer->inode != folder->inode))
        outer = outer->parent;
    return outer;
}

/* An empty path is the working folder, which is left out of names. */
static void end_with_one_slash(Buf *path)
{
    if (!path->len)
        return;
    while (path->len && path->data[path->len - 1] == '/')
        path->len--;
    buf_add_byte(path, '/');
}

static void search_folder(Walk *walk, const Entry *entry, const struct stat *status)
{
    Folder folder = {entry->parent, status->st_dev, status->st_ino, entry->base,
                     entry->parent ? entry->parent->base_len : 0};
    if (is_within_itself(&folder)) {
        if (!walk->silent)
            warning("%s: warning: recursive directory loop", entry->shown);
        return;
    }
    if (stack_is_low())
        die("%s: folders are nested too deeply for the stack", entry->shown);

    bool is_new_base = strlen(entry->path) > LONGEST_FOLDER_PATH;
    if (is_new_base && (folder.base = open_entry(entry, O_DIRECTORY)) < 0) {
        report_error(walk, entry->shown);
        return;
    }
    Buf listing = {0};
    if (!list_folder(entry, &listing))
        report_error(walk, entry->shown);
    walk->query.format.with_name |= !walk->names_chosen;
    end_with_one_slash(&walk->path);
    if (is_new_base)
        folder.base_len = walk->path.len;
    visit_listed(walk, &folder, buf_text(&listing));
    buf_free(&listing);
    if (is_new_base)
        fd_close(folder.base);
}

/*
 * For what a listing calls a regular file. That may be wrong, as when a device or FIFO is mounted
 * over one, and then it is neither waited for nor read. A socket refuses to open, with ENXIO.
 */
static NOINLINE void search_if_regular(Walk *walk, const Entry *entry)
{
    struct stat status;
    int fd = open_entry(entry, O_NONBLOCK);
    if (fd < 0 || fstat(fd, &status) != 0) {
        if (errno != ENXIO)
            report_error(walk, entry->shown);
    } else if (S_ISREG(status.st_mode)) {
        search_file(walk, fd, &status, entry->shown);
        return;
    }
    fd_close(fd);
}

static bool is_wanted(const Walk *walk, const Entry *entry, mode_t mode)
{
    if (S_ISDIR(mode))
        return walk->on_folder != ACTION_SKIP &&
               (!walk->path.len || filter_admits(&walk->folders, entry->name));
    if (S_ISLNK(mode) || !filter_admits(&walk->files, entry->name))
        return false;
    return S_ISREG(mode) || walk->on_device == ACTION_READ ||
           (walk->on_device == ACTION_DEFAULT && !entry->parent);
}

static void search_by_type(Walk *walk, const Entry *entry)
{
    struct stat status;
    if (fstatat(entry->base, entry->path, &status, entry->follow ? 0 : AT_SYMLINK_NOFOLLOW) != 0) {
        if (!entry->parent || filter_admits(&walk->files, entry->name))
            report_error(walk, entry->shown);
        return;
    }
    if (!is_wanted(walk, entry, status.st_mode))
        return;
    if (S_ISDIR(status.st_mode) && walk->on_folder == ACTION_RECURSE) {
        search_folder(walk, entry, &status);
        return;
    }
    int fd = open_entry(entry, 0);
    if (fd >= 0)
        search_file(walk, fd, &status, entry->shown);
    else
        report_error(walk, entry->shown);
}

/* Deals with walk->path, which ends in `name`. */
static void visit(Walk *walk, const Folder *parent, const char *name, bool seems_regular)
{
    const char *shown = walk->path.len ? buf_string(&walk->path) : name;
    Entry entry = {
        .parent = parent,
        .name = name,
        .base = parent ? parent->base : AT_FDCWD,
        .path = parent ? shown + parent->base_len : shown,
        .shown = shown,
        .follow = !parent || walk->follow_links,
    };
    /* A FIFO that is to be read must not lose its writer to a trial opening. */
    if (!seems_regular || walk->on_device == ACTION_READ)
        search_by_type(walk, &entry);
    else if (filter_admits(&walk->files, name))
        search_if_regular(walk, &entry);
}

static void examine_output(Walk *walk)
{
    struct stat null;
    if (fstat(STDOUT_FILENO, &walk->output) != 0)
        walk->output.st_mode = 0;
    walk->query.output_is_discarded = S_ISCHR(walk->output.st_mode) &&
                                      stat("/dev/null", &null) == 0 &&
                                      is_same_file(&walk->output, &null);
}

void walk_operands(Walk *walk, char *const *operands)
{
    examine_output(walk);
    if (!walk->names_chosen)
        walk->query.format.with_name = operands[0] && operands[1];

    if (!*operands && walk->on_folder == ACTION_RECURSE)
        visit(walk, NULL, ".", false);
    else if (!*operands)
        search_standard_input(walk);
    for (; *operands && !is_finished(walk); operands++) {
        walk->path.len = 0;
        buf_add(&walk->path, text_of(*operands));
        if (strcmp(*operands, "-") == 0)
            search_standard_input(walk);
        else
            visit(walk, NULL, *operands, false);
    }
    buf_free(&walk->path);
}
