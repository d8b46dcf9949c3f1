#include "awk/streams/process.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <unistd.h>

#include "awk/streams/terminal.h"

/* ENVIRON as NAME=VALUE strings in `text`. The caller frees the list. */
static char **export_environ(Converter *conv, const Array *environment, Buf *text)
{
    Array *names = array_keys(environment);
    for (size_t i = 1; i <= names->count; i++) {
        size_t start = text->len;
        buf_add_value(conv, text, &names->vector[i], AS_CONVFMT);
        buf_add_byte(text, '=');
        buf_add_value(conv, text, array_find(environment, names->vector[i]), AS_CONVFMT);
        text->len = start + strlen(buf_string(text) + start) + 1;
    }
    char **list = xcalloc(names->count + 1, sizeof *list);
    for (size_t i = 0, at = 0; i < names->count; at += strlen(list[i++]) + 1)
        list[i] = text->data + at;
    array_free(names);
    return list;
}

static void do_nothing(int number)
{
    (void)number;
}

/* We must outlive a command that stops reading. Unlike ignoring, catching is not inherited. */
static void survive_sigpipe(void)
{
    if (signal(SIGPIPE, do_nothing) == SIG_IGN)
        (void)signal(SIGPIPE, SIG_IGN);
}

/* Returns 0 or an error number. ends[i] becomes the child's descriptor i, unless it is -1. */
static int spawn_command(const Launcher *launcher, pid_t *child, const Str *text, const int ends[2])
{
    char *line = str_to_c(text);
    if (!line)
        return errno;
    Buf variables = {0};
    Command command = {line, ends[0], ends[1] < 0 ? launcher->output : ends[1], NULL};
    if (ENABLE_AWK_ENVIRON && launcher->environment)
        command.environment = export_environ(launcher->conv, launcher->environment, &variables);
    *child = command_start(&command);
    int error = *child < 0 ? errno : 0;
    free(command.environment);
    buf_free(&variables);
    free(line);
    return error;
}

static bool open_pipe(int *reading, int *writing)
{
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0)
        return false;
    *reading = ends[0];
    *writing = ends[1];
    return true;
}

static void close_ends(const int ends[2])
{
    for (int i = 0; i < 2; i++)
        if (ends[i] >= 0)
            close(ends[i]);
}

pid_t process_start(const Launcher *launcher, const Str *command, int *to_child, int *from_child,
                    bool terminal)
{
    if (to_child)
        survive_sigpipe();

    int ours[2] = {-1, -1}, theirs[2] = {-1, -1};
    pid_t child = -1;
    bool piped = (ENABLE_AWK_GNU && terminal && terminal_open(ours, theirs)) ||
                 ((!to_child || open_pipe(&theirs[0], &ours[0])) &&
                  (!from_child || open_pipe(&ours[1], &theirs[1])));
    int error = piped ? spawn_command(launcher, &child, command, theirs) : errno;
    close_ends(theirs);
    if (error) {
        close_ends(ours);
        errno = error;
        return -1;
    }
    if (to_child)
        *to_child = ours[0];
    if (from_child)
        *from_child = ours[1];
    return child;
}

int process_run(const Launcher *launcher, const Str *command)
{
    pid_t child = process_start(launcher, command, NULL, NULL, false);
    if (child < 0)
        return -1;
    struct sigaction ignore = {.sa_handler = SIG_IGN}, interrupt, quit;
    sigaction(SIGINT, &ignore, &interrupt);
    sigaction(SIGQUIT, &ignore, &quit);
    int status = command_wait(child);
    sigaction(SIGINT, &interrupt, NULL);
    sigaction(SIGQUIT, &quit, NULL);
    return status;
}

gid_t *process_groups(int *count)
{
    int room = getgroups(0, NULL);
    gid_t *groups = xcalloc(room > 0 ? (size_t)room : 1, sizeof *groups);
    *count = room > 0 ? getgroups(room, groups) : 0;
    return groups;
}
