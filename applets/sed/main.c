/* sed, the stream editor: its options, and what they make of the operands. */
#include <errno.h>
#include <unistd.h>

#include "applets/applets.h"
#include "applets/sed/execute.h"
#include "applets/sed/links.h"
#include "applets/sed/source.h"
#include "applets/sed/status.h"
#include "libcommon/args/args.h"
#include "libcommon/args/count.h"
#include "libcommon/io/replace.h"

enum { DEFAULT_LIST_WIDTH = 70 };

/* Scripts look for GNU and for -i[SUFFIX] in the first paragraph, which a bad option shows. */
static const char help[] =
    "usage: sed [OPTION]... SCRIPT [FILE]...\n"
    "       sed [OPTION]... {-e SCRIPT | -f FILE}... [FILE]...\n"
    "       sed -i[SUFFIX] [OPTION]... SCRIPT FILE...\n"
    "This sed is compatible with GNU sed.\n"
    "\n"
    "Edit each line of the FILEs, or of standard input, and print it.\n"
    "  -e, --expression=SCRIPT  add to the script\n"
    "  -f, --file=FILE          add a file to the script\n"
    "  -n, --quiet              print only what the script asks for\n"
    "  -E, -r                   use extended regular expressions\n"
    "  -i[SUFFIX], --in-place[=SUFFIX]\n"
    "                           replace each file, keeping it under SUFFIX if given\n"
    "      --follow-symlinks    for -i and F, take a link's target and not the link\n"
    "  -s, --separate           start afresh with each file\n"
    "  -z, --null-data          lines end in NUL\n"
    "  -u, --unbuffered         read and write as little at a time as possible\n"
    "  -l, --line-length=N      where the l command folds lines\n"
    "      --posix              follow POSIX, and refuse extensions\n"
    "      --sandbox            refuse a script that opens files or runs commands\n"
    "      --debug              show each command, and what it starts from\n";

enum { DEBUG = LONG_ONLY, FOLLOW_SYMLINKS, POSIX, SANDBOX };

static const Option options[] = {
    {"binary", 'b', NO_VALUE},
    {"debug", DEBUG, NO_VALUE | YIELDS},
    {"expression", 'e', VALUE_REQUIRED},
    {"file", 'f', VALUE_REQUIRED},
    {"follow-symlinks", FOLLOW_SYMLINKS, NO_VALUE},
    {"in-place", 'i', VALUE_OPTIONAL},
    {"line-length", 'l', VALUE_REQUIRED},
    {"null-data", 'z', NO_VALUE},
    {"posix", POSIX, NO_VALUE},
    {"quiet", 'n', NO_VALUE},
    {"regexp-extended", 'E', NO_VALUE},
    {"sandbox", SANDBOX, NO_VALUE},
    {"separate", 's', NO_VALUE},
    {"silent", 'n', NO_VALUE},
    {"unbuffered", 'u', NO_VALUE},
    {"zero-terminated", 'z', NO_VALUE},
    {NULL, 'r', NO_VALUE},
    {0},
};

typedef struct Sed {
    Settings settings;
    ScriptSyntax syntax;
    bool separate, in_place, follow_symlinks;
    const char *backup_suffix; /* or NULL */

    Editor *editor;
    Output output;
    int quit_status; /* from q or Q, or NOT_QUITTING */
    int error_status;
} Sed;

static void take_option(Sed *sed, Source *source, const Args *args, int option)
{
    switch (option) {
    case 'e':
        source_add_expression(source, args->value);
        break;
    case 'f':
        source_add_file(source, args->value);
        break;
    case 'E':
    case 'r':
        sed->syntax.extended = true;
        break;
    case 'i':
        sed->in_place = true;
        sed->backup_suffix = args->value && *args->value ? args->value : NULL;
        FALLTHROUGH;
    case 's':
        sed->separate = true;
        break;
    case 'l':
        if (!count_parse(args->value, &sed->settings.list_width))
            args_fail(args, "invalid line length '%s'", args->value);
        break;
    case 'n':
        sed->settings.quiet = true;
        break;
    case 'u':
        sed->settings.unbuffered = true;
        writer_set_unbuffered(&standard_output);
        break;
    case 'z':
        sed->settings.delimiter = '\0';
        sed->syntax.nul_lines = true;
        break;
    case DEBUG:
        sed->syntax.debug = true;
        break;
    case FOLLOW_SYMLINKS:
        sed->follow_symlinks = true;
        break;
    case POSIX:
        sed->syntax.conformance = CONFORM_STRICT;
        break;
    case SANDBOX:
        sed->syntax.sandbox = true;
        break;
    default: /* -b: all files are binary here */
        break;
    }
}

static void note_error(Sed *sed, int status)
{
    if (status > sed->error_status)
        sed->error_status = status;
}

/* Returns false if any of the files was reported. */
static bool edit(Sed *sed, char *const *paths, Output *output)
{
    Input input;
    if (input_open(&input, paths, sed->settings.delimiter, sed->settings.unbuffered))
        sed->quit_status = editor_run(sed->editor, &input, output);
    bool read_well = input_close(&input);
    if (!read_well)
        note_error(sed, input.read_failed ? STATUS_FAILED_RUNNING : STATUS_MISSING_INPUT);
    return read_well;
}

/* Each * in the suffix stands for the path; without one, the suffix follows it. */
static const char *backup_name(Buf *name, const char *path, const char *suffix)
{
    if (!strchr(suffix, '*'))
        buf_printf(name, "%s", path);
    for (; *suffix; suffix++)
        buf_add(name, *suffix == '*' ? text_of(path) : (Text){suffix, 1});
    return buf_string(name);
}

static void edit_in_place(Sed *sed, char *path)
{
    char dash[] = "./-";
    char *const paths[] = {strcmp(path, "-") == 0 ? dash : path, NULL};

    Output output = {.writer = replace_begin(path), .delimiter = sed->settings.delimiter};
    if (!output.writer) {
        warning_errno("cannot edit %s", path);
        note_error(sed, access(path, R_OK) != 0 ? STATUS_MISSING_INPUT : STATUS_FAILED_RUNNING);
    } else if (edit(sed, paths, &output)) {
        Buf name = {0};
        replace_commit(sed->backup_suffix ? backup_name(&name, path, sed->backup_suffix) : NULL);
        buf_free(&name);
    } else {
        replace_abandon();
    }
}

static void edit_operands(Sed *sed, char *const *paths)
{
    if (sed->in_place && !*paths)
        die("no input files");
    if (!sed->separate || !*paths) {
        edit(sed, paths, &sed->output);
        return;
    }
    for (; *paths && sed->quit_status == NOT_QUITTING; paths++) {
        if (sed->in_place)
            edit_in_place(sed, *paths);
        else
            edit(sed, (char *const[]){*paths, NULL}, &sed->output);
    }
}

/* A name that leads nowhere stays, and is reported when it is opened. */
static void follow_operands(Sed *sed, char **paths, Arena *arena)
{
    for (; *paths; paths++) {
        if (strcmp(*paths, "-") == 0 && !sed->in_place)
            continue;
        char *target = follow_links(*paths, arena);
        if (target)
            *paths = target;
        else if (access(*paths, F_OK) != 0)
            note_error(sed, STATUS_FAILED_RUNNING);
    }
}

/* One less than COLS, so that the terminal does not fold the line as well. */
static uint64_t default_list_width(void)
{
    const char *value = getenv("COLS");
    uint64_t columns;
    count_prefix(text_of(value ? value : ""), &columns);
    return columns > 1 ? columns - 1 : DEFAULT_LIST_WIDTH;
}

int sed_main(char **argv)
{
    Sed sed = {
        .settings = {.delimiter = '\n', .list_width = default_list_width()},
        .syntax.conformance = getenv("POSIXLY_CORRECT") ? CONFORM_POSIX : CONFORM_GNU,
        .quit_status = NOT_QUITTING,
    };
    Source source = {0};
    Args args = {.argv = argv, .options = options, .help = help};
    for (int option; (option = args_next(&args));)
        take_option(&sed, &source, &args, option);
    char **operands = args.operands;
    if (!source.count && !*operands)
        args_fail(&args, "no script");
    if (!source.count)
        source_add_expression(&source, *operands++);

    Script script = source_compile(&source, sed.syntax);
    fail_with(STATUS_FAILED_RUNNING);
    sed.settings.quiet |= script.quiet;
    sed.output = (Output){.writer = &standard_output, .delimiter = sed.settings.delimiter};
    sed.editor = editor_new(&script, &sed.settings);
    if (sed.follow_symlinks)
        follow_operands(&sed, operands, &script.arena);
    edit_operands(&sed, operands);
    editor_free(sed.editor);
    script_free(&script);

    if (sed.error_status)
        return sed.error_status;
    return sed.quit_status == NOT_QUITTING ? 0 : sed.quit_status;
}
