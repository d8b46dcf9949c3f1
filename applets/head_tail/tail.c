/* tail: the end of each file. POSIX 2024, with GNU's -q -v -z -F -s, --pid, -NUM and units. */
#include <limits.h>

#include "applets/applets.h"
#include "applets/head_tail/follow.h"
#include "applets/head_tail/options.h"
#include "libcommon/args/count.h"
#include "libcommon/base/alloc.h"
#include "libcommon/io/copy.h"
#include "libcommon/io/inputs.h"
#include "libcommon/number/number.h"

COMPILE_FOR_SPEED;

enum { DEFAULT_PAUSE_MS = 250, SEARCH_STEP = 32 << 10 };
enum { RETRY = LONG_ONLY, FOLLOW, PID };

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
    "  -s, --sleep-interval=S look every S seconds (0.25)\n" PORTION_OPTION_HELP;

static const Option options[] = {
    PORTION_OPTION_ROWS,
    {NULL, 'f', NO_VALUE},
    {NULL, 'F', NO_VALUE},
    {NULL, 'r', NO_VALUE},
    {"follow", FOLLOW, VALUE_OPTIONAL},
    {"pid", PID, VALUE_REQUIRED},
    {"retry", RETRY, NO_VALUE},
    {"sleep-interval", 's', VALUE_REQUIRED},
    {0},
};

/* A first argument such as -5, +3 or -20cf. The parser goes on after it. */
static void parse_old_form(Tail *tail, Args *args)
{
    const char *word = args->argv[1];
    if (!word || (word[0] != '-' && word[0] != '+'))
        return;
    uint64_t count;
    size_t digits = count_prefix(text_of(word + 1), &count);
    const char *unit = word + 1 + digits;
    const char *mode = unit + (*unit && strchr("bcl", *unit));
    if (!digits || (*mode && strcmp(mode, "f") != 0 && strcmp(mode, "r") != 0))
        return;

    args->argv++;
    tail->options.sign = word[0];
    tail->options.portion.count = count_times(count, *unit == 'b' ? 512 : 1);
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

static uint64_t count_delimiters(Reader *reader, int64_t from, int64_t to, char delimiter)
{
    uint64_t count = 0;
    reader_seek(reader, from);
    while (from < to && reader_fill_at_most(reader, (uint64_t)(to - from))) {
        Text text = reader_take(reader, SIZE_MAX);
        count += scan_count(text, delimiter);
        from += (int64_t)text.len;
    }
    return count;
}

/* Searches backwards from the end of a file, which is at `size`, but not before `offset`. */
static void seek_last_lines(Reader *reader, int64_t offset, int64_t size, Portion portion)
{
    int64_t from = size - 1; /* a delimiter in the last byte starts no line */
    uint64_t line_starts = 0;
    while (from > offset && line_starts < portion.count) {
        int64_t to = from;
        from = to - offset > SEARCH_STEP ? to - SEARCH_STEP : offset;
        line_starts += count_delimiters(reader, from, to, portion.delimiter);
    }
    reader_seek(reader, from);
    portion.count = line_starts < portion.count ? 0 : line_starts - portion.count + 1;
    pass_first(reader, portion, NULL);
}

/* Consumes what is not to be printed, without reading it where the file can seek. */
static void skip_start(Reader *reader, Portion portion, bool from_start)
{
    int64_t offset, size;
    bool seekable = reader_extent(reader, &offset, &size);
    if (from_start && portion.count)
        portion.count--;

    if (seekable && (portion.in_bytes || !portion.count)) {
        int64_t bytes =
            portion.count < (uint64_t)(size - offset) ? (int64_t)portion.count : size - offset;
        reader_seek(reader, from_start ? offset + bytes : size - bytes);
    } else if (from_start) {
        pass_first(reader, portion, NULL);
    } else if (seekable) {
        seek_last_lines(reader, offset, size, portion);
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
    bool from_start = tail->options.sign == '+';
    if (!portion.count && !from_start && !tail->follow)
        return;
    if (tail->watch.headings)
        portion_print_heading(path);
    if (tail->has_count || !tail->reverse)
        skip_start(reader, portion, from_start);
    if (tail->reverse)
        print_reversed(reader, portion.delimiter);
    else
        pass_all(reader, &standard_output);
}

/* `path` is NULL if there are no operands. */
static void tail_file(Tail *tail, char *path)
{
    char *paths[] = {path, NULL};
    Inputs input = inputs_of(paths);
    if (inputs_next(&input))
        print_end(tail, &input.reader, input.path);
    bool keep_open = tail->follow && input.path && !input.reader.error;
    if (!keep_open)
        inputs_close(&input);
    if (tail->follow)
        watch_add(&tail->watch, path ? path : "-", keep_open ? &input.reader : NULL);
    tail->watch.failed |= input.failed;
}

int tail_main(char **argv)
{
    Args args = {.argv = argv, .options = options, .help = help};
    Tail tail = {.options = PORTION_DEFAULTS, .watch.pause_ms = DEFAULT_PAUSE_MS};
    parse_old_form(&tail, &args);
    for (int id; (id = args_next(&args));)
        apply_option(&tail, &args, id);
    if (tail.reverse && (tail.follow || tail.options.portion.in_bytes))
        args_fail(&args, "-r goes with neither -c nor -f");

    size_t count = max_size(args.operand_count, 1);
    tail.watch.headings = portion_has_headings(&tail.options, &args);
    if (tail.follow)
        tail.watch.files = xcalloc(count, sizeof(Watched));

    for (size_t i = 0; i < count; i++)
        tail_file(&tail, args.operands[i]);
    watch_run(&tail.watch);
    return tail.watch.failed;
}
