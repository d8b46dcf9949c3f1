#include "awk/streams/process.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <sys/wait.h>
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

/* We must outlive a command that stops reading, but commands get SIGPIPE as we got it. */
static void ignore_sigpipe(Launcher *launcher)
{
    if (signal(SIGPIPE, SIG_IGN) != SIG_IGN)
        launcher->hid_sigpipe = true;
}

/* Returns 0 or an error number. ends[i] becomes the child's descriptor i, unless it is -1. */
static int spawn_shell(Launcher *launcher, pid_t *child, char *command, const int ends[2],
                       char **envp)
{
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    sigset_t restored;
    sigemptyset(&restored);
    if (launcher->hid_sigpipe)
        sigaddset(&restored, SIGPIPE);
    if (posix_spawn_file_actions_init(&actions) || posix_spawnattr_init(&attributes) ||
        posix_spawnattr_setsigdefault(&attributes, &restored) ||
        posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGDEF))
        out_of_memory();
    for (int fd = 0; fd < 2; fd++)
        if (ends[fd] >= 0 && posix_spawn_file_actions_adddup2(&actions, ends[fd], fd))
            out_of_memory();

    char *argv[] = {(char[]){"sh"}, (char[]){"-c"}, command, NULL};
    int error = posix_spawn(child, "/bin/sh", &actions, &attributes, argv, envp);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    return error;
}

static int spawn_command(Launcher *launcher, pid_t *child, const Str *command, const int ends[2])
{
    char *line = str_to_c(command);
    if (!line)
        return errno;
    Buf text = {0};
    bool exports = ENABLE_AWK_ENVIRON && launcher->environment;
    char **exported = exports ? export_environ(launcher->conv, launcher->environment, &text) : NULL;
    int error = spawn_shell(launcher, child, line, ends, exported ? exported : environ);
    free(exported);
    buf_free(&text);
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

pid_t process_start(Launcher *launcher, const Str *command, int *to_child, int *from_child,
                    bool terminal)
{
    /* With SIGCHLD ignored, as a parent may leave it, there would be no status to wait for. */
    signal(SIGCHLD, SIG_DFL);
    if (to_child)
        ignore_sigpipe(launcher);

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

int process_wait(pid_t child)
{
    int status;
    while (waitpid(child, &status, 0) < 0)
        if (errno != EINTR)
            return -1;
    if (WIFSIGNALED(status))
        return WTERMSIG(status) + (WCOREDUMP(status) ? 512 : 256);
    return WEXITSTATUS(status);
}

int process_run(Launcher *launcher, const Str *command)
{
    pid_t child = process_start(launcher, command, NULL, NULL, false);
    if (child < 0)
        return -1;
    struct sigaction ignore = {.sa_handler = SIG_IGN}, interrupt, quit;
    sigaction(SIGINT, &ignore, &interrupt);
    sigaction(SIGQUIT, &ignore, &quit);
    int status = process_wait(child);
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
