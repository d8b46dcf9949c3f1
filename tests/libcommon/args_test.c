/* The argument parser, on command lines good and bad. */
#include <stdlib.h>
#include <sys/wait.h>

#include "libcommon/args/args.h"
#include "libcommon/base/diag.h"
#include "libcommon/base/fd.h"
#include "libcommon/io/reader.h"
#include "libcommon/io/writer.h"
#include "tests/support/check.h"

#define HELP  "usage: t\n\nMore.\n"
#define USAGE "\nusage: t\nTry 't --help' for more.\n"

typedef enum Style { MIXED, STOP_AT_OPERAND, POSIXLY_CORRECT, LONG_AFTER_W } Style;

static const Option options[] = {
    {"all", 'a', NO_VALUE},           {NULL, 'b', NO_VALUE},
    {"file", 'f', VALUE_REQUIRED},    {"files", 'F', NO_VALUE},
    {"color", 'c', VALUE_OPTIONAL},   {"colour", 'c', VALUE_OPTIONAL},
    {"version", LONG_ONLY, NO_VALUE}, {0},
};

static const struct {
    const char *line, *output;
    Style style;
    int status;
} cases[] = {
    {"", "|", MIXED, 0},
    {"-ab -a", "a b a |", MIXED, 0},
    {"-afx -f y -f -a", "a f=x f=y f=-a |", MIXED, 0},
    {"-f -- -a", "f=-- a |", MIXED, 0},
    {"-c x -cy -acb", "c c=y a c=b | x", MIXED, 0},
    {"x -a - y -b", "a b | x - y", MIXED, 0},
    {"x -- -a --", "| x -a --", MIXED, 0},
    {"--all --a --file=x=y --file z --file=", "a a f=x=y f=z f= |", MIXED, 0},
    {"--files --col --colo=x --color y", "F c c=x c | y", MIXED, 0},
    {"--version --vers", "256 256 |", MIXED, 0},
    {"-a x -b -- y", "a | x -b -- y", STOP_AT_OPERAND, 0},
    {"-a -- -b", "a | -b", STOP_AT_OPERAND, 0},
    {"-a x -b", "a | x -b", POSIXLY_CORRECT, 0},
    {"-W all -Wfile=x -aW file y", "a f=x a f=y |", LONG_AFTER_W, 0},
    {"--he -z", HELP, MIXED, 0},
    {"-z", "t: unknown option '-z'" USAGE, MIXED, 3},
    {"-W all", "t: unknown option '-W'" USAGE, MIXED, 3},
    {"--%s=1", "t: unknown option '--%s'" USAGE, MIXED, 3},
    {"--=1", "t: unknown option '--'" USAGE, MIXED, 3},
    {"--fil", "t: ambiguous option '--fil'" USAGE, MIXED, 3},
    {"--al=1", "t: option '--all' takes no value" USAGE, MIXED, 3},
    {"--file", "t: option '--file' needs a value" USAGE, MIXED, 3},
    {"x -f", "t: option '-f' needs a value" USAGE, MIXED, 3},
    {"-W", "t: option '-W' needs a value" USAGE, LONG_AFTER_W, 3},
};

/* Prints the options found, a bar, and the operands. */
static _Noreturn void show_parse(const char *line, Style style)
{
    char words[100], *argv[20] = {0};
    (void)snprintf(words, sizeof words, "t %s", line);
    argv[0] = strtok(words, " ");
    for (size_t i = 0; argv[i]; i++)
        argv[i + 1] = strtok(NULL, " ");
    if (style == POSIXLY_CORRECT)
        setenv("POSIXLY_CORRECT", "1", true);

    Buf *out = &standard_output.buf;
    Args args = {.argv = argv,
                 .options = options,
                 .help = HELP,
                 .stop_at_operand = style == STOP_AT_OPERAND,
                 .long_after_w = style == LONG_AFTER_W};
    for (int id; (id = args_next(&args));) {
        buf_printf(out, id < LONG_ONLY ? "%c" : "%d", id);
        buf_printf(out, "%s%s ", args.value ? "=" : "", args.value ? args.value : "");
    }
    buf_add_byte(out, '|');
    for (size_t i = 0; i < args.operand_count; i++)
        buf_printf(out, " %s", args.operands[i]);
    quit(args_next(&args) || args.operands[args.operand_count]);
}

/* The parser ends the process on an error, so each case has one of its own. */
static void check_case(const char *line, Style style, const char *output, int expected_status)
{
    int ends[2], status = -1;
    if (fflush(stdout) != 0 || pipe(ends) != 0)
        abort();
    if (fork() == 0) {
        dup2(ends[1], STDOUT_FILENO);
        dup2(ends[1], STDERR_FILENO);
        show_parse(line, style);
    }
    close(ends[1]);
    Reader reader;
    reader_attach(&reader, ends[0]);
    while (reader_fill(&reader))
        continue;
    wait(&status);

    Text got = reader_unread(&reader);
    CHECK(text_equal(got, text_of(output)), "'%s' gave '%.*s'", line, (int)got.len, got.data);
    CHECK(WIFEXITED(status) && WEXITSTATUS(status) == expected_status, "'%s': %#x", line, status);
    reader_close(&reader);
}

int main(void)
{
    unsetenv("POSIXLY_CORRECT");
    diag_init("t", 3);
    writers_init();
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        check_case(cases[i].line, cases[i].style, cases[i].output, cases[i].status);
    return check_status();
}
