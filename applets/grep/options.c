#include "applets/grep/options.h"

#include <unistd.h>

#include "applets/grep/patterns.h"
#include "libcommon/args/args.h"
#include "libcommon/args/count.h"
#include "libcommon/base/ascii.h"
#include "libcommon/base/diag.h"
#include "libcommon/io/writer.h"

static const char help[] =
    "usage: grep [OPTION]... PATTERNS [FILE]...\n"
    "       grep [OPTION]... {-e PATTERNS | -f FILE}... [FILE]...\n"
    "\n"
    "Print the lines that match. The manual has the long names, and rarer options.\n"
    "  -G -E -F  patterns are basic regexes, extended ones, or strings\n"
    "  -P        patterns are Perl's regexes\n"
    "  -e TEXT   add patterns, one to a line; -f FILE reads them\n"
    "  -i        ignore case\n"
    "  -w -x     match whole words, or whole lines\n"
    "  -v        select the lines that do not match\n"
    "  -m NUM    stop after NUM lines in each file\n"
    "  -o        print only the matches\n"
    "  -c        print only a count for each file\n"
    "  -l -L     print only the names of files with, or without, such a line\n"
    "  -q        print nothing; -s hides errors about files\n"
    "  -n -b     put a line's number, or its byte offset, before it\n"
    "  -H -h     put the file's name before it, or do not\n"
    "  -A NUM    print lines of context after; -B before; -C or -NUM both\n"
    "  -r -R     search folders; -R follows the links in them\n"
    "  -a -I     treat binary files as text, or as having no match\n"
    "  -z -Z     lines, or printed names, end in NUL\n"
    "  --include=GLOB --exclude=GLOB --exclude-dir=GLOB\n"
    "  --color[=always|never|auto] --label=NAME --line-buffered\n";

enum {
    BINARY_FILES = LONG_ONLY,
    COLOR,
    EXCLUDE,
    EXCLUDE_DIR,
    EXCLUDE_FROM,
    GROUP_SEPARATOR,
    INCLUDE,
    LABEL,
    LINE_BUFFERED,
    NO_GROUP_SEPARATOR,
    NO_IGNORE_CASE,
};

static const Option options[] = {
    {"after-context", 'A', VALUE_REQUIRED},
    {"basic-regexp", 'G', NO_VALUE},
    {"before-context", 'B', VALUE_REQUIRED},
    {"binary", 'U', NO_VALUE},
    {"binary-files", BINARY_FILES, VALUE_REQUIRED},
    {"byte-offset", 'b', NO_VALUE},
    {"color", COLOR, VALUE_OPTIONAL},
    {"colour", COLOR, VALUE_OPTIONAL},
    {"context", 'C', VALUE_REQUIRED},
    {"count", 'c', NO_VALUE},
    {"dereference-recursive", 'R', NO_VALUE},
    {"devices", 'D', VALUE_REQUIRED},
    {"directories", 'd', VALUE_REQUIRED},
    {"exclude", EXCLUDE, VALUE_REQUIRED},
    {"exclude-dir", EXCLUDE_DIR, VALUE_REQUIRED},
    {"exclude-from", EXCLUDE_FROM, VALUE_REQUIRED},
    {"extended-regexp", 'E', NO_VALUE},
    {"file", 'f', VALUE_REQUIRED},
    {"files-with-matches", 'l', NO_VALUE},
    {"files-without-match", 'L', NO_VALUE},
    {"fixed-regexp", 'F', NO_VALUE | YIELDS},
    {"fixed-strings", 'F', NO_VALUE},
    {"group-separator", GROUP_SEPARATOR, VALUE_REQUIRED},
    {"ignore-case", 'i', NO_VALUE},
    {"include", INCLUDE, VALUE_REQUIRED},
    {"initial-tab", 'T', NO_VALUE},
    {"invert-match", 'v', NO_VALUE},
    {"label", LABEL, VALUE_REQUIRED},
    {"line-buffered", LINE_BUFFERED, NO_VALUE},
    {"line-number", 'n', NO_VALUE},
    {"line-regexp", 'x', NO_VALUE},
    {"max-count", 'm', VALUE_REQUIRED},
    {"no-filename", 'h', NO_VALUE},
    {"no-group-separator", NO_GROUP_SEPARATOR, NO_VALUE},
    {"no-ignore-case", NO_IGNORE_CASE, NO_VALUE},
    {"no-messages", 's', NO_VALUE},
    {"null", 'Z', NO_VALUE},
    {"null-data", 'z', NO_VALUE},
    {"only-matching", 'o', NO_VALUE},
    {"perl-regexp", 'P', NO_VALUE},
    {"quiet", 'q', NO_VALUE},
    {"recursive", 'r', NO_VALUE},
    {"regexp", 'e', VALUE_REQUIRED},
    {"silent", 'q', NO_VALUE},
    {"text", 'a', NO_VALUE},
    {"unix-byte-offsets", 'u', NO_VALUE},
    {"version", 'V', NO_VALUE},
    {"with-filename", 'H', NO_VALUE},
    {"word-regexp", 'w', NO_VALUE},
    {NULL, 'I', NO_VALUE},
    {NULL, 'y', NO_VALUE},
    DIGIT_OPTIONS,
    {0},
};

/* A number of lines of context, and whether any option gave it. */
typedef struct Context {
    uint64_t lines;
    bool given;
} Context;

typedef struct Grep {
    Args args;
    Walk *walk;

    PatternList patterns;
    unsigned regex_flags;
    bool dialect_given;

    Context before, after, around;
    bool inside_number; /* the next option is a further digit of -NUM */
    bool colored;
} Grep;

static const char *const folder_actions[] = {"read", "skip", "recurse", NULL};
static const char *const device_actions[] = {"read", "skip", NULL};
static const char *const binary_types[] = {"binary", "text", "without-match", NULL};

static bool wants_color(const Args *args)
{
    enum { NEVER, ALWAYS, AUTO, CHOICES };
    static const char *const synonyms[] = {
        "never", "always", "auto", "no", "yes", "tty", "none", "force", "if-tty", NULL,
    };
    size_t when = args->value ? args_choice(args, synonyms) % CHOICES : AUTO;
    const char *terminal = getenv("TERM");
    if (when == AUTO)
        return terminal && strcmp(terminal, "dumb") != 0 && isatty(STDOUT_FILENO);
    return when == ALWAYS;
}

static uint64_t parse_count(const Args *args, const char *digits)
{
    uint64_t count;
    if (!count_parse(digits, &count))
        args_fail(args, "invalid number of lines '%s'", args->value);
    return count;
}

static void set_dialect(Grep *grep, unsigned dialect)
{
    if (grep->dialect_given && (grep->regex_flags & (REGEX_DIALECT | REGEX_PERL)) != dialect)
        args_fail(&grep->args, "only one of -E, -F, -G and -P may be given");
    grep->regex_flags |= dialect;
    grep->dialect_given = true;
}

static void exclude_from(Filter *filter, const char *path)
{
    Buf lines = {0};
    read_lines(path, &lines);
    for (Text rest = buf_text(&lines); rest.len;) {
        Text glob = {rest.data, scan_byte(rest, '\n')};
        rest = text_from(rest, glob.len + 1);
        while (glob.len && is_space(glob.data[glob.len - 1]))
            glob.len--;
        if (glob.len)
            filter_add(filter, glob, false);
    }
    buf_free(&lines);
}

static void exclude_folder(Filter *filter, Text glob)
{
    while (glob.len > 1 && glob.data[glob.len - 1] == '/')
        glob.len--;
    filter_add(filter, glob, false);
}

/* Each of the four take_ functions ignores the options of the other three. */
static void take_pattern_option(Grep *grep, int option, const char *value)
{
    switch (option) {
    case 'e':
        pattern_list_add(&grep->patterns, value);
        break;
    case 'f':
        pattern_list_add_file(&grep->patterns, value);
        break;
    case 'E':
    case 'F':
    case 'G':
        set_dialect(grep, option == 'E'   ? REGEX_EXTENDED
                          : option == 'F' ? REGEX_FIXED
                                          : REGEX_BASIC);
        break;
    case 'P':
        require_feature(ENABLE_GREP_PERL, "-P", "GREP_PERL");
        set_dialect(grep, REGEX_PERL);
        break;
    case 'i':
    case 'y':
        grep->regex_flags |= REGEX_IGNORE_CASE;
        break;
    case NO_IGNORE_CASE:
        grep->regex_flags &= ~(unsigned)REGEX_IGNORE_CASE;
        break;
    case 'w':
        grep->regex_flags |= REGEX_WHOLE_WORD;
        break;
    case 'x':
        grep->regex_flags |= REGEX_WHOLE_TEXT;
        break;
    case 'v':
        grep->walk->query.inverted = true;
        break;
    case 'm': /* a negative count is no limit */
        grep->walk->query.max_count = parse_count(&grep->args, value + (*value == '-'));
        if (*value == '-' && grep->walk->query.max_count)
            grep->walk->query.max_count = UINT64_MAX;
        break;
    default:
        break;
    }
}

static void take_file_option(Walk *walk, int option, const Args *args)
{
    switch (option) {
    case 'R':
        walk->follow_links = true;
        FALLTHROUGH;
    case 'r':
        walk->on_folder = ACTION_RECURSE;
        break;
    case 'd':
        walk->on_folder = (Action)args_choice(args, folder_actions);
        break;
    case 'D':
        walk->on_device = (Action)args_choice(args, device_actions);
        break;
    case INCLUDE:
    case EXCLUDE:
        filter_add(&walk->files, text_of(args->value), option == INCLUDE);
        break;
    case EXCLUDE_FROM:
        exclude_from(&walk->files, args->value);
        break;
    case EXCLUDE_DIR:
        exclude_folder(&walk->folders, text_of(args->value));
        break;
    case 'a':
    case 'I':
        walk->query.binary = option == 'a' ? BINARY_AS_TEXT : BINARY_SKIP;
        break;
    case BINARY_FILES:
        walk->query.binary = (Binary)args_choice(args, binary_types);
        break;
    case 's':
        walk->silent = true;
        break;
    case LABEL:
        walk->label = args->value;
        break;
    default:
        break;
    }
}

static void take_output_option(Grep *grep, int option)
{
    Query *query = &grep->walk->query;
    Format *format = &query->format;
    switch (option) {
    case 'c':
        if (query->mode == MODE_LINES)
            query->mode = MODE_COUNT;
        break;
    case 'l':
    case 'L':
        if (query->mode != MODE_QUIET)
            query->mode = option == 'l' ? MODE_NAMES_WITH : MODE_NAMES_WITHOUT;
        break;
    case 'q':
        query->mode = MODE_QUIET;
        break;
    case 'H':
    case 'h':
        format->with_name = option == 'H';
        grep->walk->names_chosen = true;
        break;
    case 'b':
        format->with_offset = true;
        break;
    case 'n':
        format->with_number = true;
        break;
    case 'o':
        format->only_matching = true;
        break;
    case 'T':
        format->initial_tab = true;
        break;
    case 'Z':
        format->null_after_name = true;
        break;
    case 'z':
        format->delimiter = '\0';
        break;
    case COLOR:
        grep->colored = wants_color(&grep->args);
        break;
    case LINE_BUFFERED:
        writer_set_unbuffered(&standard_output);
        break;
    case 'V':
        args_show_version();
    default:
        break;
    }
}

static void take_context_option(Grep *grep, int option, const Args *args)
{
    if (option == 'A' || option == 'B' || option == 'C') {
        Context *context = option == 'A'   ? &grep->after
                           : option == 'B' ? &grep->before
                                           : &grep->around;
        *context = (Context){parse_count(args, args->value), true};
    } else if (is_digit(option)) {
        uint64_t tens = grep->inside_number ? count_times(grep->around.lines, 10) : 0;
        grep->around = (Context){tens > INT64_MAX ? tens : tens + digit_value(option), true};
        grep->inside_number = is_digit(*args->bundle);
    } else if (option == GROUP_SEPARATOR || option == NO_GROUP_SEPARATOR) {
        grep->walk->query.format.group_separator = args->value;
    }
}

/* Settles what depends on several options. Returns the files. */
static char **read_options(Grep *grep)
{
    Args *args = &grep->args;
    for (int option; (option = args_next(args));) {
        take_pattern_option(grep, option, args->value);
        take_file_option(grep->walk, option, args);
        take_output_option(grep, option);
        take_context_option(grep, option, args);
    }

    Query *query = &grep->walk->query;
    query->before = grep->before.given ? grep->before.lines : grep->around.lines;
    query->after = grep->after.given ? grep->after.lines : grep->around.lines;
    if (!grep->before.given && !grep->after.given && !grep->around.given)
        query->format.group_separator = NULL;
    if (grep->colored)
        format_use_colors(&query->format, query->inverted);

    if (grep->patterns.source_count)
        return args->operands;
    if (!args->operand_count)
        args_fail(args, "no pattern");
    pattern_list_add(&grep->patterns, args->operands[0]);
    return args->operands + 1;
}

static bool selects_nothing(const Grep *grep)
{
    if (!grep->walk->query.inverted)
        return !grep->patterns.lines.len;
    return pattern_list_is_blank(&grep->patterns) &&
           !(grep->regex_flags & (REGEX_WHOLE_WORD | REGEX_WHOLE_TEXT));
}

char **grep_read_options(Walk *walk, char **argv)
{
    *walk = (Walk){
        .query = {.max_count = UINT64_MAX, .format = {.delimiter = '\n', .group_separator = "--"}},
        .on_device = ACTION_DEFAULT,
        .label = "(standard input)",
    };
    Grep grep = {.args = {.argv = argv, .options = options, .help = help}, .walk = walk};
    if (argv[0][0] != 'g')
        set_dialect(&grep, argv[0][0] == 'e' ? REGEX_EXTENDED : REGEX_FIXED);

    char **files = read_options(&grep);
    if (selects_nothing(&grep) && walk->query.mode != MODE_COUNT)
        walk->query.max_count = 0; /* so that nothing is read */
    walk->query.regex = pattern_list_compile(&grep.patterns, grep.regex_flags);
    return files;
}
