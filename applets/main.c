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
#include "libcommon/io/writer.h"
#include "libcommon/text/utf8.h"

enum { STATUS_TROUBLE = 2, STATUS_NOT_FOUND = 127 };

typedef struct Applet {
    int (*entry)(char **argv); /* NULL if this build lacks it */
    char name[7], flag[7];
    uint8_t failure_status;
} Applet;

static const Applet applets[] = {
#define APPLET(name, entry, failure_status, flag)                                                  \
    {ENABLE_##flag ? (entry) : NULL, #name, #flag, failure_status},
#include "applets/table.h"
#undef APPLET
    {0},
};

static const char help[] = "usage: awkbox APPLET [ARGUMENT]...\n"
                           "       awkbox --list | --install DIR | --help | --version\n"
                           "\n"
                           "A link that has an applet's name runs that applet.\n"
                           "  --list         print the applets of this build\n"
                           "  --install DIR  link them in DIR, replacing nothing\n";

/*
 * A file opened later must not become descriptor 0, 1 or 2. The stand-in needs no /dev, and reading
 * or writing it fails just as on a closed descriptor.
 */
static void occupy_standard_descriptors(void)
{
    for (int fd = 0; fd <= STDERR_FILENO; fd++)
        if (fcntl(fd, F_GETFD) < 0 && open("/", O_PATH) != fd)
            die_errno("cannot reserve descriptor %d", fd);
}

static char *base_name(char *path)
{
    return path + scan_byte_last(text_of(path), '/');
}

/* Returns only if no applet has the name in argv[0]. */
static void try_applet(char **argv)
{
    char *name = base_name(argv[0]);
    for (const Applet *applet = applets; *applet->name; applet++) {
        if (strcmp(applet->name, name) != 0)
            continue;
        if (!applet->entry) {
            warning(TRIMMED_FORMAT, name, applet->flag);
            quit(STATUS_NOT_FOUND);
        }
        argv[0] = name;
        diag_init(applet->name, applet->failure_status);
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

/* Changes the current folder, since that takes far less code than realpath(). */
static char *find_self(Buf *path)
{
    /* Unlike /proc/self/exe, the path given to execve() is there in an empty root. */
    char *executed = (char *)getauxval(AT_EXECFN); /* NOLINT(*-no-int-to-ptr) */
    char *name = base_name(executed);
    buf_printf(path, "%.*s.", (int)(name - executed), executed);

    char folder[PATH_MAX];
    if (chdir(buf_string(path)) != 0 || !getcwd(folder, sizeof folder))
        die_errno("cannot find this program");
    path->len = 0;
    buf_printf(path, "%s/%s", folder[1] ? folder : "", name);
    return buf_string(path);
}

static void install_links(const char *folder)
{
    int destination = open(folder, O_PATH);
    if (destination < 0)
        die_errno("%s", folder);
    Buf path = {0};
    char *self = find_self(&path);
    if (fchdir(destination) != 0)
        die_errno("%s", folder);

    /* Links beside the program are relative, so that they survive a move or a chroot. */
    const char *target = name_same_file(base_name(self), self) ? base_name(self) : self;
    for (const Applet *applet = applets; *applet->name; applet++) {
        if (!applet->entry || symlink(target, applet->name) == 0)
            continue;
        if (errno != EEXIST)
            die_errno("%s/%s", folder, applet->name);
        if (!name_same_file(applet->name, self))
            warning("%s/%s exists, and was kept", folder, applet->name);
    }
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
    if (action && (args_next(&args) || args.operand_count))
        args_fail(&args, "too many arguments");

    if (action == LIST) {
        list_applets();
    } else if (action == INSTALL) {
        install_links(folder);
    } else if (args.operand_count) {
        try_applet(args.operands);
        warning("%s: no such applet; --list names them", args.operands[0]);
        return STATUS_NOT_FOUND;
    } else {
        args_fail(&args, "no applet named");
    }
    return 0;
}

int main(int argc, char **argv)
{
    diag_init("awkbox", STATUS_TROUBLE);
    writers_init();
    occupy_standard_descriptors();
    if (argc < 1)
        die("started without a name");
    try_applet(argv);
    quit(run_toolbox(argv));
}
