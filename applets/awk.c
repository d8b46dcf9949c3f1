/* awk's command line: POSIX's options, gawk's and Plan 9's. */
#include "awk/awk.h"

#include "applets/applets.h"
#include "awk/libraries/libraries.h"
#include "libcommon/args/args.h"
#include "libcommon/base/alloc.h"
#include "libcommon/base/diag.h"
#include "libcommon/io/writer.h"
#include "libcommon/text/utf8.h"

static const char help[] =
    "usage: awk [OPTION]... 'PROGRAM' [FILE | NAME=VALUE]...\n"
    "       awk [OPTION]... -f PROGRAM_FILE [FILE | NAME=VALUE]...\n"
    "\n"
    "  -F, --field-separator=FS    split fields at FS\n"
    "  -v, --assign=NAME=VALUE     set a variable before BEGIN\n"
    "  -f, --file=FILE             read program text from FILE\n"
    "  -e, --source=TEXT           take TEXT as program text\n"
    "  -E, --exec=FILE             as -f, but take what follows as plain operands\n"
    "  -i, --include=FILE          read a library once; -i inplace edits the input files\n"
    "  -k, --csv                   read comma-separated values\n"
    "  -b, --characters-as-bytes   count bytes, not UTF-8 characters\n"
    "  -n, --non-decimal-data      read 0x1f and 017 in input as hex and octal\n"
    "  -c, --traditional           turn gawk's extensions off\n"
    "  -P, --posix                 turn every extension off\n"
    "  -S, --sandbox               allow no commands or redirections; -safe hides ENVIRON too\n"
    "  -L, --lint                  warn of doubtful and unportable code\n"
    "  -d                          list the bytecode on standard error\n"
    "  -C, --copyright             show the licence\n"
    "  -V, --version               show the version\n"
    "  -h, --help                  show this\n";

enum { IGNORED = LONG_ONLY };

static const Option options[] = {
    {"field-separator", 'F', VALUE_REQUIRED},
    {"assign", 'v', VALUE_REQUIRED},
    {"file", 'f', VALUE_REQUIRED},
    {"source", 'e', VALUE_REQUIRED},
    {"exec", 'E', VALUE_REQUIRED},
    {"include", 'i', VALUE_REQUIRED},
    {"load", 'l', VALUE_REQUIRED},
    {"bignum", 'M', NO_VALUE},
    {"csv", 'k', NO_VALUE},
    {"characters-as-bytes", 'b', NO_VALUE},
    {"non-decimal-data", 'n', NO_VALUE},
    {"traditional", 'c', NO_VALUE},
    {"compat", 'c', NO_VALUE},
    {"posix", 'P', NO_VALUE},
    {"sandbox", 'S', NO_VALUE},
    {"lint", 'L', VALUE_OPTIONAL},
    {"copyright", 'C', NO_VALUE},
    {"copyleft", 'C', NO_VALUE},
    {"version", 'V', NO_VALUE},
    {"help", 'h', NO_VALUE},
    {"usage", 'h', NO_VALUE},
    {NULL, 'd', VALUE_OPTIONAL},
    {NULL, 's', VALUE_OPTIONAL}, /* -safe */
    {NULL, 'm', VALUE_REQUIRED}, /* -mr N and -mf N */
    /* What these ask for is always so, or makes no difference here. */
    {"re-interval", 'r', NO_VALUE},
    {"optimize", 'O', NO_VALUE},
    {"use-lc-numeric", 'N', NO_VALUE},
    {"lint-old", 't', NO_VALUE},
    {"no-optimize", IGNORED, NO_VALUE},
    /* These are refused by name. */
    {"debug", 'D', VALUE_OPTIONAL},
    {"profile", 'p', VALUE_OPTIONAL},
    {"pretty-print", 'o', VALUE_OPTIONAL},
    {"gen-pot", 'g', NO_VALUE},
    {0},
};

typedef struct Parser {
    Args args;
    AwkJob job;
    size_t assignment_capacity;
    bool has_program;
    Buf loads; /* the names given to -l, each with its NUL */
} Parser;

static void add_assignment(Parser *parser, const char *prefix, const char *text)
{
    AwkJob *job = &parser->job;
    Buf word = {0};
    buf_printf(&word, "%s%s", prefix, text);
    job->assignments = xgrow(job->assignments, &parser->assignment_capacity,
                             job->assignment_count + 1, sizeof(char *));
    job->assignments[job->assignment_count++] = buf_string(&word);
}

static void include(AwkJob *job, const char *name)
{
    require_feature(ENABLE_AWK_GNU, "-i", "AWK_GNU");
    if (names_in_place_library(name))
        job->options.in_place = true;
    else
        sources_add_file(&job->sources, name, true);
}

/* Plan 9's limits on records and fields, of which we have none. */
static void skip_size_option(Args *args)
{
    if (args->value[0] != 'r' && args->value[0] != 'f')
        args_fail(args, "unknown option '-m%s'", args->value);
    if (!args->value[1] && !args->argv[args->index])
        args_fail(args, "option '-m%s' needs a value", args->value);
    args->index += !args->value[1];
}

static void take_safe_option(Parser *parser)
{
    const char *rest = parser->args.value;
    if (rest && strcmp(rest, "afe") != 0)
        args_fail(&parser->args, "unknown option '-s%s'", rest);
    if (rest) /* a bare -s is gawk's --no-optimize */
        parser->job.options.sandbox = parser->job.options.hide_environment = true;
}

static _Noreturn void show_copyright(void)
{
    writer_write(&standard_output,
                 text_of("awkbox is free software under the MIT licence, and has no warranty.\n"));
    quit(EXIT_SUCCESS);
}

static void take_option(Parser *parser, int id)
{
    AwkJob *job = &parser->job;
    const char *value = parser->args.value;
    switch (id) {
    case 'F':
    case 'v':
        add_assignment(parser, id == 'F' ? "FS=" : "", value);
        break;
    case 'E':
        job->options.no_operand_assignments = true;
        args_finish(&parser->args);
        FALLTHROUGH;
    case 'f':
        sources_add_file(&job->sources, value, false);
        parser->has_program = true;
        break;
    case 'e':
        sources_add_text(&job->sources, text_of(value));
        parser->has_program = true;
        break;
    case 'i':
        include(job, value);
        break;
    case 'M':
        require_feature(ENABLE_AWK_BIGNUM, "--bignum", "AWK_BIGNUM");
        job->options.bignum = true;
        break;
    case 'l':
        require_feature(ENABLE_AWK_LIBRARIES, "--load", "AWK_LIBRARIES");
        buf_printf(&parser->loads, "%s%c", value, '\0');
        break;
    case 'k':
        require_feature(ENABLE_AWK_CSV, "--csv", "AWK_CSV");
        job->options.csv = true;
        break;
    case 'b':
        utf8_chosen = false;
        break;
    case 'n':
        require_feature(ENABLE_AWK_GNU, "--non-decimal-data", "AWK_GNU");
        job->options.non_decimal_data = true;
        break;
    case 'P':
        job->options.posix = job->options.posix_escapes = true;
        FALLTHROUGH;
    case 'c':
        job->options.traditional = true;
        break;
    case 'S':
        job->options.sandbox = true;
        break;
    case 's':
        take_safe_option(parser);
        break;
    case 'm':
        skip_size_option(&parser->args);
        break;
    case 'L':
        require_feature(ENABLE_AWK_DEBUG, "--lint", "AWK_DEBUG");
        job->options.lint = true;
        break;
    case 'd':
        require_feature(ENABLE_AWK_DEBUG, "-d", "AWK_DEBUG");
        job->list_code = true;
        break;
    case 'C':
        show_copyright();
    case 'V':
        args_show_version();
    case 'h':
        args_show_help(&parser->args);
    case 'D':
        die("--debug (the debugger) is not supported");
    case 'p':
    case 'o':
        die("--profile and --pretty-print (the profiler) are not supported");
    case 'g':
        die("--gen-pot (gettext) is not supported");
    default:
        break;
    }
}

/* In old awks, -Ft means a tab. */
static void spell_out_tab(AwkJob *job)
{
    for (size_t i = 0; i < job->assignment_count; i++)
        if (job->options.traditional && !job->options.posix && !strcmp(job->assignments[i], "FS=t"))
            job->assignments[i][strlen("FS=")] = '\t';
}

/* After the last option, which may be --sandbox. */
static void load_libraries(Parser *parser)
{
    for (size_t at = 0; at < parser->loads.len; at += strlen(parser->loads.data + at) + 1) {
        const char *name = parser->loads.data + at;
        const char *refusal = library_load(&parser->job.options, name);
        if (refusal)
            die("cannot load %s: %s", name, refusal);
    }
    buf_free(&parser->loads);
}

int awk_main(char **argv)
{
    Parser parser = {.args = {argv, options, help, .stop_at_operand = true, .long_after_w = true}};
    AwkJob *job = &parser.job;
    for (int id; (id = args_next(&parser.args));)
        take_option(&parser, id);
    job->options.posix_escapes |= getenv("POSIXLY_CORRECT") != NULL;
    spell_out_tab(job);
    if (ENABLE_AWK_LIBRARIES)
        load_libraries(&parser);

    job->operands = parser.args.operands;
    if (!parser.has_program && !*job->operands)
        args_fail(&parser.args, "no program was given");
    if (!parser.has_program)
        sources_add_text(&job->sources, text_of(*job->operands++));

    int status = awk_run(job);
    for (size_t i = 0; i < job->assignment_count; i++)
        free(job->assignments[i]);
    free(job->assignments);
    sources_free(&job->sources);
    return status;
}
