#include "libcommon/io/command.h"

#include <errno.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "libcommon/base/alloc.h"
#include "libcommon/base/diag.h"

/*
 * Copies the word at `from` without its quotes, and moves `*to` past the copy. Returns the word's
 * end, or NULL if a shell would do more to it than that.
 */
static const char *unquote_word(const char *from, char **to, bool is_first)
{
    if (*from == '#' || *from == '~')
        return NULL;
    char quote = 0;
    for (char c; (c = *from) && (quote || (c != ' ' && c != '\t')); from++) {
        if (quote ? c == quote : c == '\'' || c == '"') {
            quote ^= c;
        } else if (quote == '\'') {
            *(*to)++ = c;
        } else if (c == '\\' && from[1] && (!quote || strchr("$`\"\\\n", from[1]))) {
            if (*++from != '\n')
                *(*to)++ = *from;
        } else if (strchr(quote ? "$`" : "$`|&;<>()*?[\n", c) || (c == '=' && is_first && !quote)) {
            return NULL;
        } else {
            *(*to)++ = c;
        }
    }
    *(*to)++ = '\0';
    return quote ? NULL : from;
}

/* Returns the words and their bytes in one block, or NULL if the line needs a shell. */
static char **split_words(const char *line)
{
    size_t room = strlen(line) + 2, count = 0;
    char **words = xcalloc(room, sizeof *words + 1);
    char *bytes = (char *)(words + room);
    while (line && *line) {
        if (*line == ' ' || *line == '\t') {
            line++;
        } else if (line[0] == '\\' && line[1] == '\n') {
            line += 2;
        } else {
            words[count++] = bytes;
            line = unquote_word(line, &bytes, count == 1);
        }
    }
    if (line && count)
        return words;
    free(words);
    return NULL;
}

/* Returns 0 or an error number. */
static int spawn(pid_t *child, const char *line, const posix_spawn_file_actions_t *actions)
{
    const char *const shell[] = {"sh", "-c", line, NULL};
    int error = posix_spawn(child, "/bin/sh", actions, NULL, (char *const *)shell, environ);
    if (error != ENOENT)
        return error;
    char **words = split_words(line);
    if (words)
        error = posix_spawnp(child, words[0], actions, NULL, words, environ);
    else
        warning("this command needs a shell, and there is no /bin/sh: %s", line);
    free(words);
    return error;
}

pid_t command_start(const Command *command)
{
    /* With SIGCHLD ignored, as a parent may leave it, there would be no status to wait for. */
    (void)signal(SIGCHLD, SIG_DFL);

    posix_spawn_file_actions_t actions;
    if (posix_spawn_file_actions_init(&actions))
        out_of_memory();
    const int ends[] = {command->input, command->output};
    for (int fd = 0; fd < 2; fd++)
        if (ends[fd] > fd && posix_spawn_file_actions_adddup2(&actions, ends[fd], fd))
            out_of_memory();

    /* posix_spawnp() searches our own PATH, whatever environment it is given. */
    char **ours = environ;
    if (command->environment)
        environ = command->environment;
    pid_t child;
    int error = spawn(&child, command->line, &actions);
    environ = ours;

    posix_spawn_file_actions_destroy(&actions);
    errno = error;
    return error ? -1 : child;
}

int command_wait(pid_t child)
{
    int status;
    while (waitpid(child, &status, 0) < 0)
        if (errno != EINTR)
            return -1;
    if (WIFSIGNALED(status))
        return WTERMSIG(status) + (WCOREDUMP(status) ? 512 : 256);
    return WEXITSTATUS(status);
}
