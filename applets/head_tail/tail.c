/* tail: the end of each file. POSIX 2024, with GNU's -q -v -z -F -s, --pid, -NUM and units. */
#include <limits.h>

#include "applets/applets.h"
#include "applets/head_tail/follow.h"
#include "applets/head_tail/options.h"
#include "libcommon/args/count.h"
#include "libcommon/base/alloc.h"
#include "libcommon/base/diag.h"
#include "libcommon/io/copy.h"
#include "libcommon/io/inputs.h"
#include "libcommon/number/number.h"

enum { DEFAULT_PAUSE_MS = 250 };
enum { POSIX_2001 = 200112, POSIX_2008 = 200809 };
enum { RETRY = FIRST_OWN_OPTION, FOLLOW, PID, NO_INOTIFY, MAX_UNCHANGED };

typedef struct Tail {
    PortionOptions options;
    Watch watch;
    bool has_count, follow, reverse;
} Tail;

static const char help[] =
    "usage: tail [-fFqrvz] [-n [+]N | -c [+]N | -N] [FILE]...\n"
    "\n"
    "Print the last 10 lines of each FILE, or of standard input.\n"
    "  -n, --lines=[+]N       the last N lines, or all from line N on\n"
    "  -c, --bytes=[+]N       the same in bytes\n"
    "  -r                     in reverse order; all lines, unless -n is given\n"
    "  -f, --follow[=HOW]     go on as a file grows, by 'descriptor' or by 'name'\n"
    "      --retry            wait for a file that cannot be opened\n"
    "  -F                     --follow=name --retry\n"
    "      --pid=PID          stop following once that process has ended\n"
    "      --max-unchanged-stats=N  has no effect: names are checked at every look\n"
    "  -s, --sleep-interval=S look every S seconds (0.25)\n" PORTION_OPTION_HELP;

static const Option options[] = {
    PORTION_OPTION_ROWS,
    {NULL, 'f', NO_VALUE},
    {NULL, 'F', NO_VALUE},
    {NULL, 'r', NO_VALUE},
    {"follow", FOLLOW, VALUE_OPTIONAL},
    {"-disable-inotify", NO_INOTIFY, NO_VALUE},
    {"max-unchanged-stats", MAX_UNCHANGED, VALUE_REQUIRED | YIELDS},
    {"pid", PID, VALUE_REQUIRED},
    {"retry", RETRY, NO_VALUE},
    {"sleep-interval", 's', VALUE_REQUIRED},
    {0},
};

/* The edition of POSIX that the user asks for, which decides what an old form means. */
static uint64_t posix_edition(void)
{
    const char *value = getenv("_POSIX2_VERSION");
    uint64_t edition;
    return value && count_parse(value, &edition) ? edition : POSIX_2008;
}

/* With no number, an old form could as well be an option or a file. GNU's rule tells them apart. */
static bool may_omit_count(char *const *words)
{
    bool has_new_meaning = strcmp(words[0], "-") == 0 || strcmp(words[0], "-c") == 0;
    if ((has_new_meaning && posix_edition() >= POSIX_2001) || strchr(words[0], 'r'))
        return false;
    if (words[1] && strcmp(words[1], "--") == 0)
        return !words[2] || !words[3];
    return !words[1] || (!words[2] && (words[1][0] != '-' || !words[1][1]));
}

/* POSIX 2001 has +3 name a file. */
static bool has_old_sign(const char *word)
{
    uint64_t edition = posix_edition();
    return *word == '-' || (*word == '+' && (edition < POSIX_2001 || edition >= POSIX_2008));
}

/* A first argument such as -5, +3, -20cf or -b. The parser goes on after it. */
static void parse_old_form(Tail *tail, Args *args)
{
    const char *word = args->argv[1];
    if (!word || !has_old_sign(word))
        return;
    uint64_t count;
    size_t digits = count_prefix(text_of(word + 1), &count);
    const char *unit = word + 1 + digits;
    const char *mode = unit + (*unit && strchr("bcl", *unit));
    if (*mode && strcmp(mode, "f") != 0 && strcmp(mode, "r") != 0)
        return;
    if (!digits && !may_omit_count(args->argv + 1))
        return;

    args->argv++;
    tail->options.sign = word[0];
    tail->options.portion.count =
        count_times(digits ? count : tail->options.portion.count, *unit == 'b' ? 512 : 1);
    tail->options.portion.in_bytes = *unit == 'b' || *unit == 'c';
    tail->has_count = true;
    tail->follow = *mode == 'f';
    tail->reverse = *mode == 'r';
}

static bool parse_by_name(const Args *args)
{
    static const char *const ways[] = {"descriptor", "name", NULL};
    return args->value && args_choice(args, ways);
}

static int parse_pause(const Args *args)
{
    double seconds;
    size_t len = number_parse(text_of(args->value), &seconds);
    if (!len || args->value[len] || seconds < 0)
        args_fail(args, "invalid number of seconds: '%s'", args->value);
    return seconds * 1000 < INT_MAX ? (int)(seconds * 1000) : INT_MAX;
}

static pid_t parse_pid(const Args *args)
{
    uint64_t pid;
    if (!count_parse(args->value, &pid) || pid > INT_MAX)
        args_fail(args, "invalid process id: '%s'", args->value);
    return (pid_t)pid;
}

static void apply_option(Tail *tail, const Args *args, int id)
{
    switch (id) {
    case 'F':
        tail->follow = tail->watch.by_name = tail->watch.retry = true;
        break;
    case 'f':
    case FOLLOW:
        tail->follow = true;
        tail->watch.by_name = parse_by_name(args);
        break;
    case RETRY:
        tail->watch.retry = true;
        break;
    case PID:
        tail->watch.writer = parse_pid(args);
        break;
    case MAX_UNCHANGED:
        if (!count_parse(args->value, &(uint64_t){0}))
            args_fail(args, "invalid number of looks: '%s'", args->value);
        break;
    case NO_INOTIFY: /* it is never used */
        break;
    case 's':
        tail->watch.pause_ms = parse_pause(args);
        break;
    case 'r':
        tail->reverse = true;
        break;
    default:
        tail->has_count |= args->value != NULL;
        portion_option(&tail->options, args, id);
    }
}

static void skip_start(Reader *reader, Portion portion, bool from_start)
{
    if (from_start) {
        portion.count -= portion.count > 0;
        pass_first(reader, portion, NULL);
    } else {
        pass_all_but_last(reader, portion, NULL);
    }
}

static void print_reversed(Reader *reader, char delimiter)
{
    for (Text rest = reader_rest(reader); rest.len;) {
        rest.len -= rest.data[rest.len - 1] == delimiter;
        size_t start = scan_byte_last(rest, delimiter);
        buf_add(&standard_output.buf, text_from(rest, start));
        buf_add_byte(&standard_output.buf, delimiter);
        writer_commit(&standard_output);
        rest.len = start;
    }
}

static void print_end(const Tail *tail, Reader *reader, const char *path)
{
    Portion portion = tail->options.portion;
    if (tail->watch.headings)
        portion_print_heading(path);
    if (tail->has_count || !tail->reverse)
        skip_start(reader, portion, tail->options.sign == '+');
    if (tail->reverse)
        print_reversed(reader, portion.delimiter);
    else
        pass_all(reader, &standard_output);
}

static void tail_file(Tail *tail, const char *path)
{
    Reader reader;
    bool opened = reader_open(&reader, path);
    if (opened) {
        print_end(tail, &reader, path);
        if (tail->follow && !reader.error) {
            watch_add(&tail->watch, path, &reader);
            return;
        }
        if (reader_close(&reader))
            return;
    }
    warning_errno(opened ? "%s" : "cannot open '%s' for reading", input_name(path));
    tail->watch.failed = true;
    if (tail->follow)
        watch_add_failed(&tail->watch, path, opened);
}

static void check_options(const Tail *tail, const Args *args)
{
    const Watch *watch = &tail->watch;
    if (tail->reverse && (tail->follow || tail->options.portion.in_bytes))
        args_fail(args, "-r goes with neither -c nor -f");
    if (!tail->follow && (watch->retry || watch->writer))
        warning("warning: %s ignored without -f", watch->retry ? "--retry" : "--pid");
    else if (watch->retry && !watch->by_name)
        warning("warning: --retry only waits for the first file of that name; -F follows others");
}

int tail_main(char **argv)
{
    Args args = {.argv = argv, .options = options, .help = help};
    Tail tail = {.options = PORTION_DEFAULTS, .watch.pause_ms = DEFAULT_PAUSE_MS};
    parse_old_form(&tail, &args);
    for (int id; (id = args_next(&args));)
        apply_option(&tail, &args, id);
    check_options(&tail, &args);
    if (!tail.follow && !tail.options.portion.count && tail.options.sign != '+')
        return 0;

    size_t count = max_size(args.operand_count, 1);
    tail.watch.headings = portion_has_headings(&tail.options, &args);
    if (tail.follow)
        tail.watch.files = xcalloc(count, sizeof(Watched));

    for (size_t i = 0; i < count; i++)
        tail_file(&tail, args.operand_count ? args.operands[i] : "-");
    watch_run(&tail.watch);
    return tail.watch.failed;
}
