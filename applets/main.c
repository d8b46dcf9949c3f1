/* The entry point: runs the applet named by argv[0], or else by the first argument. */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <sys/auxv.h>
#include <sys/stat.h>
#include <unistd.h>

#include "applets/applets.h"
#include "libcommon/args/args.h"
#include "libcommon/base/diag.h"
#include "libcommon/base/fd.h"
#include "libcommon/base/relro.h"
#include "libcommon/io/writer.h"
#include "libcommon/text/utf8.h"

enum { STATUS_TROUBLE = 2, STATUS_NOT_FOUND = 127 };

/* Scripts look for GNU in --version to choose a dialect, so it is there only where it is true. */
typedef enum Model { GNU_AWK, GNU_GREP, GNU_SED, COREUTILS } Model;

static const char *const model_names[] = {
    [GNU_AWK] = ENABLE_AWK_GNU ? "GNU Awk 5.2.1" : NULL,
    [GNU_GREP] = ENABLE_GREP ? "GNU grep 3.8" : NULL,
    [GNU_SED] = ENABLE_SED ? "GNU sed 4.9" : NULL,
    [COREUTILS] = "GNU coreutils 9.1",
};

typedef struct Applet {
    int (*entry)(char **argv); /* NULL if this build lacks it */
    char name[7], flag[7];
    uint8_t failure_status, model;
} Applet;

static const Applet applets[] = {
#define APPLET(name, entry, failure_status, model, flag)                                           \
    {ENABLE_##flag ? (entry) : NULL, #name, #flag, failure_status, model},
#include "applets/table.h"
#undef APPLET
    {0},
};

enum {
#define APPLET(name, entry, failure_status, model, flag) (ENABLE_##flag && (model) != GNU_AWK) ||
    HAS_SIBLINGS =
#include "applets/table.h"
        false
#undef APPLET
};

static const char help[] =
    "usage: awkbox APPLET [ARGUMENT]...\n"
    "       awkbox --list | --install DIR [gawk|mawk|nawk]... | --help | --version\n"
    "\n"
    "A link that has an applet's name runs that applet.\n"
    "  --list         print the applets of this build\n"
    "  --install DIR  link them in DIR, replacing nothing\n";

/*
 * A file opened later must not become descriptor 0, 1 or 2. The stand-in needs no /dev, reading or
 * writing it fails just as on a closed descriptor, and a command that we start finds it closed.
 */
static void occupy_standard_descriptors(void)
{
    for (int fd = 0; fd <= STDERR_FILENO; fd++)
        if (fcntl(fd, F_GETFD) < 0 && openat(AT_FDCWD, "/", O_PATH | O_CLOEXEC) != fd)
            die_errno("cannot reserve descriptor %d", fd);
}

static char *base_name(char *path)
{
    return path + scan_byte_last(text_of(path), '/');
}

/* gawk, mawk and nawk are not in the table, lest a link made unasked should hide a real one. */
static bool is_alias(const char *name)
{
    return (*name == 'g' || *name == 'm' || *name == 'n') && !strcmp(name + 1, "awk");
}

/* Returns only if no applet has the name in argv[0]. */
static void try_applet(char **argv)
{
    char *name = base_name(argv[0]);
    if (is_alias(name))
        name++;
    for (const Applet *applet = applets; *applet->name; applet++) {
        if (strcmp(applet->name, name) != 0)
            continue;
        if (!applet->entry) {
            warning(TRIMMED_FORMAT, name, applet->flag);
            quit(STATUS_NOT_FOUND);
        }
        argv[0] = name;
        diag_init(applet->name, applet->failure_status);
        if (ENABLE_AWK_GNU || HAS_SIBLINGS)
            args_set_model(model_names[applet->model]);
        utf8_init();
        quit(applet->entry(argv));
    }
}

static void list_applets(void)
{
    for (const Applet *applet = applets; *applet->name; applet++)
        if (applet->entry)
            buf_printf(&standard_output.buf, "%s\n", applet->name);
}

static bool name_same_file(const char *a, const char *b)
{
    struct stat first, second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && is_same_file(&first, &second);
}

/* May change the current folder, since that takes far less code than realpath(). */
static char *find_self(Buf *path)
{
    char found[PATH_MAX];
    int len = (int)readlink("/proc/self/exe", found, sizeof found);
    if (len > 0) {
        buf_printf(path, "%.*s", len, found);
        return buf_string(path);
    }
    /* The path given to execve() needs no /proc, but with one it may be /proc/self/fd/3. */
    char *executed = (char *)getauxval(AT_EXECFN); /* NOLINT(*-no-int-to-ptr) */
    char *name = base_name(executed);
    buf_printf(path, "%.*s.", (int)(name - executed), executed);

    bool entered = chdir(buf_string(path)) == 0 && getcwd(found, sizeof found);
    path->len = 0;
    if (entered)
        buf_printf(path, "%s/%s", found[1] ? found : "", name);
    return buf_string(path);
}

/* Makes `name` in the current folder, which messages call `folder`. */
static void install_link(const char *target, const char *folder, const char *name)
{
    if (symlink(target, name) == 0)
        return;
    if (errno != EEXIST)
        die_errno("%s/%s", folder, name);
    if (!name_same_file(name, target))
        warning("%s/%s exists, and was kept", folder, name);
}

static void install_links(const char *folder, char **aliases)
{
    int destination = fd_open(folder, O_PATH, 0);
    if (destination < 0)
        die_errno("%s", folder);
    Buf path = {0};
    char *self = find_self(&path);
    if (!name_same_file(self, self))
        die_errno("cannot find this program");
    if (fchdir(destination) != 0)
        die_errno("%s", folder);

    /* Links beside the program are relative, so that they survive a move or a chroot. */
    const char *target = name_same_file(base_name(self), self) ? base_name(self) : self;
    for (const Applet *applet = applets; *applet->name; applet++)
        if (applet->entry)
            install_link(target, folder, applet->name);
    for (; *aliases; aliases++)
        install_link(target, folder, *aliases);
    buf_free(&path);
}

static int run_toolbox(char **argv)
{
    enum { LIST = LONG_ONLY, INSTALL };
    static const Option options[] = {
        {"list", LIST, NO_VALUE}, {"install", INSTALL, VALUE_REQUIRED}, {0}};
    Args args = {.argv = argv, .options = options, .help = help, .stop_at_operand = true};

    int action = args_next(&args);
    const char *folder = args.value;
    bool is_extra = action && args_next(&args);
    for (char **word = args.operands; action && !is_extra && *word; word++)
        is_extra = action == LIST || !ENABLE_AWK || !is_alias(*word);
    if (is_extra)
        args_fail(&args, "too many arguments");

    if (action == INSTALL) {
        install_links(folder, args.operands);
    } else if (*args.operands) {
        try_applet(args.operands);
        warning("%s: no such applet; --list names them", args.operands[0]);
        return STATUS_NOT_FOUND;
    } else {
        list_applets();
    }
    return 0;
}

int main(int argc, char **argv)
{
    diag_init("awkbox", STATUS_TROUBLE);
    if (OWN_RELRO)
        protect_relocated_data();
    writers_init();
    occupy_standard_descriptors();
    if (argc < 1)
        die("started without a name");
    try_applet(argv);
    quit(run_toolbox(argv));
}
