/* awk's command line: POSIX's options, gawk's and Plan 9's. */
#include "awk/awk.h"

#include <errno.h>
#include <limits.h>

#include "applets/applets.h"
#include "awk/libraries/libraries.h"
#include "awk/streams/files.h"
#include "awk/syntax/parser.h"
#include "libcommon/args/args.h"
#include "libcommon/base/alloc.h"
#include "libcommon/base/diag.h"
#include "libcommon/io/writer.h"
#include "libcommon/text/utf8.h"

#define COMMON_HELP                                                                                \
    "usage: awk [OPTION]... 'PROGRAM' [FILE | NAME=VALUE]...\n"                                    \
    "       awk [OPTION]... -f PROGRAM_FILE [FILE | NAME=VALUE]...\n"                              \
    "\n"                                                                                           \
    "  -F, --field-separator=FS    split fields at FS\n"                                           \
    "  -v, --assign=NAME=VALUE     set a variable before BEGIN\n"                                  \
    "  -f, --file=FILE             read program text from FILE\n"                                  \
    "  -e, --source=TEXT           take TEXT as program text\n"                                    \
    "  -E, --exec=FILE             as -f, but take what follows as plain operands\n"               \
    "  -W interactive              read and write line by line\n"                                  \
    "  -b, --characters-as-bytes   count bytes, not UTF-8 characters\n"                            \
    "  -c, --traditional           turn gawk's extensions off\n"                                   \
    "  -P, --posix                 turn every extension off\n"                                     \
    "  -S, --sandbox               allow no commands or redirections; -safe hides ENVIRON too\n"   \
    "  -C, --copyright             show the licence\n"                                             \
    "  -V, --version               show the version\n"                                             \
    "  -h, --help                  show this\n"

#define GNU_HELP                                                                                   \
    "\n"                                                                                           \
    "  -k, --csv                   read comma-separated values; -F names another separator\n"      \
    "      --csv-output            make print join with commas, and quote what needs it\n"         \
    "      --header                take each file's first record as names, for @\"name\"\n"        \
    "  -i, --include=FILE          read a library once; -i inplace edits the input files\n"        \
    "  -n, --non-decimal-data      read 0x1f and 017 in input as hex and octal\n"

#define EXTRA_HELP                                                                                 \
    "  -l, --load=NAME             add the functions of a built-in extension\n"                    \
    "  -M, --bignum                keep integers exact, however large\n"                           \
    "  -L, --lint                  warn of doubtful and unportable code\n"                         \
    "  -d                          list the bytecode on standard error\n"

/* A build that refuses the whole of a last part leaves it out. */
#define HELP                                                                                       \
    (ENABLE_AWK_LIBRARIES || ENABLE_AWK_BIGNUM || ENABLE_AWK_DEBUG                                 \
         ? COMMON_HELP GNU_HELP EXTRA_HELP                                                         \
     : ENABLE_AWK_GNU || ENABLE_AWK_CSV ? COMMON_HELP GNU_HELP                                     \
                                        : COMMON_HELP)

enum { IGNORED = LONG_ONLY, CSV_OUTPUT, HEADER, INTERACTIVE };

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
    {"csv-output", CSV_OUTPUT, NO_VALUE | YIELDS},
    {"header", HEADER, NO_VALUE | YIELDS},
    {"interactive", INTERACTIVE, NO_VALUE | YIELDS},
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
    if (names_in_place(name))
        job->options.in_place = true;
    else
        sources_add_file(&job->sources, name, true);
}

/* Plan 9's limits on records and fields, of which we have none. */
static void skip_size_option(Args *args)
{
    if (args->value[0] != 'r' && args->value[0] != 'f')
        args_unknown(args, "-m", text_of(args->value));
    else if (!args->value[1] && !args->argv[args->index])
        args_fail(args, "option '-m%s' needs a value", args->value);
    else
        args->index += !args->value[1];
}

static void take_safe_option(Parser *parser)
{
    const char *rest = parser->args.value;
    if (rest && strcmp(rest, "afe") != 0)
        args_unknown(&parser->args, "-s", text_of(rest));
    else if (rest) /* a bare -s is gawk's --no-optimize */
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
    case CSV_OUTPUT:
        require_feature(ENABLE_AWK_CSV, "--csv-output", "AWK_CSV");
        job->options.csv_output = true;
        break;
    case HEADER:
        require_feature(ENABLE_AWK_CSV, "--header", "AWK_CSV");
        job->options.header = true;
        break;
    case INTERACTIVE:
        job->options.interactive = true;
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
        die("--gen-pot is not supported");
    default:
        break;
    }
}

/* These stay out of the table, since a #! script may have options of its own by the same names. */
static bool refuse_gawk_option(void *context, const char *word)
{
    static const char names[][sizeof "--dump-variables"] = {"--dump-variables", "--persist",
                                                            "--trace", "-I"};
    const Parser *parser = context;
    Text name = {word, strcspn(word, "=")};
    for (size_t i = 0; !parser->has_program && i < COUNT_OF(names); i++)
        if (text_equal(name, text_of(names[i])))
            die("%s is not supported", names[i]);
    return false;
}

/* In old awks, -Ft means a tab. */
static void spell_out_tab(AwkJob *job)
{
    for (size_t i = 0; i < job->assignment_count; i++)
        if (job->options.traditional && !job->options.posix && !strcmp(job->assignments[i], "FS=t"))
            job->assignments[i][strlen("FS=")] = '\t';
}

/* FS means nothing under --csv, but the command line's names the separator. */
static void choose_csv_separator(AwkJob *job)
{
    Buf fs = {0};
    for (size_t i = 0; i < job->assignment_count; i++, fs.len = 0) {
        if (strncmp(job->assignments[i], "FS=", strlen("FS=")) != 0)
            continue;
        const char *spelling = job->assignments[i] + strlen("FS=");
        buf_add_unescaped(&fs, text_of(spelling), job->options.posix);
        if (fs.len == 1 && csv_can_separate(*fs.data))
            job->options.csv_separator = *fs.data;
        else
            warning("warning: -F'%s' is ignored: a CSV separator is one byte, and no quote",
                    spelling);
    }
    buf_free(&fs);
}

/* A root with no /dev still has its descriptors, and one without gawk still has its libraries. */
static unsigned stand_in_for_file(const char *path, Buf *text)
{
    int fd = special_descriptor(path, false);
    if (fd < 0)
        return ENABLE_AWK_GNU && errno == ENOENT ? library_source(library_name(path), text) : 0;
    Reader reader;
    reader_attach(&reader, fd);
    while (reader_fill(&reader))
        buf_add(text, reader_take(&reader, SIZE_MAX));
    return reader_close(&reader) ? UINT_MAX - (unsigned)fd : 0;
}

/* The parser rearranges the original. */
static char **copy_of_list(char **words)
{
    size_t count = 0;
    while (words[count++])
        continue;
    return memcpy(xcalloc(count, sizeof *words), words, count * sizeof *words);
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
    Parser parser = {.args = {argv, options, HELP, .stop_at_operand = true, .long_after_w = true}};
    AwkJob *job = &parser.job;
    job->sources.stand_in = stand_in_for_file;
    if (ENABLE_AWK_GNU) {
        job->options.command_line = copy_of_list(argv);
        parser.args.take_old_form = refuse_gawk_option;
        parser.args.context = &parser;
    }
    for (int id; (id = args_next(&parser.args));) {
        take_option(&parser, id);
        parser.args.unknown_is_operand = parser.has_program; /* a #! script's own options */
    }
    job->options.posix_escapes |= getenv("POSIXLY_CORRECT") != NULL;
    spell_out_tab(job);
    if (ENABLE_AWK_CSV && job->options.csv)
        choose_csv_separator(job);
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
    if (ENABLE_AWK_GNU)
        free(job->options.command_line);
    sources_free(&job->sources);
    return status;
}
