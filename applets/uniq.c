/* uniq: drops, counts or shows repeated lines. */
#include "applets/applets.h"
#include "libcommon/args/args.h"
#include "libcommon/args/count.h"
#include "libcommon/io/destination.h"
#include "libcommon/io/inputs.h"
#include "libcommon/io/scratch.h"
#include "libcommon/number/number.h"
#include "libcommon/text/columns.h"

COMPILE_FOR_SPEED;

static const char help[] =
    "usage: uniq [-c | -D | --group] [-diuz] [-f N] [-s N] [-w N] [INPUT [OUTPUT]]\n"
    "\n"
    "Print one line of each group of equal, adjacent lines.\n"
    "\n"
    "  -c, --count            put the size of its group before each line\n"
    "  -d, --repeated         only groups of several lines\n"
    "  -D, --all-repeated[=none|prepend|separate]\n"
    "                         all their lines, with an empty line before or between groups\n"
    "  -u, --unique           only groups of one line\n"
    "  --group[=separate|prepend|append|both]\n"
    "                         all lines, with an empty line between or around groups\n"
    "  -f, --skip-fields=N    ignore the first N fields\n"
    "  -s, --skip-chars=N     and then N characters\n"
    "  -w, --check-chars=N    compare at most N characters\n"
    "  -i, --ignore-case      ignore case\n"
    "  -z, --zero-terminated  lines end in NUL\n";

enum { ALL_REPEATED = LONG_ONLY, GROUP };

static const Option options[] = {
    {"count", 'c', NO_VALUE},
    {"repeated", 'd', NO_VALUE},
    {NULL, 'D', NO_VALUE},
    {"all-repeated", ALL_REPEATED, VALUE_OPTIONAL},
    {"unique", 'u', NO_VALUE},
    {"group", GROUP, VALUE_OPTIONAL},
    {"skip-fields", 'f', VALUE_REQUIRED},
    {"skip-chars", 's', VALUE_REQUIRED},
    {"check-chars", 'w', VALUE_REQUIRED},
    {"ignore-case", 'i', NO_VALUE},
    {"zero-terminated", 'z', NO_VALUE},
    DIGIT_OPTIONS,
    {0},
};

/* Where empty lines go, among the groups that are printed. */
enum { GAP_FIRST = 1, GAP_BETWEEN = 2, GAP_LAST = 4 };

typedef struct Uniq {
    size_t skipped_fields, skipped_characters, compared_characters;
    bool counted, drop_single, drop_repeated, all_repeated, grouped, ignore_case;
    bool in_digits; /* the last option was a digit of -N */
    unsigned gaps;
    char terminator;
    Writer *out;

    uint64_t size; /* of the group so far */
    Buf line, key; /* its first line (or latest, if all are printed) and what is compared of that */
    Buf folded;    /* the newest key, in one case */
    bool printed;  /* some group has had its gap, or gone without */
} Uniq;

static Text key_of(Uniq *uniq, Text line)
{
    Span span = {skip_fields(line, 0, uniq->skipped_fields), line.len};
    if (uniq->skipped_characters)
        span.start = skip_characters(line, span.start, uniq->skipped_characters);
    if (uniq->compared_characters < line.len)
        span.end = skip_characters(line, span.start, uniq->compared_characters);
    if (!uniq->ignore_case)
        return text_slice(line, span);
    uniq->folded.len = 0;
    buf_add_upper(&uniq->folded, text_slice(line, span));
    return buf_text(&uniq->folded);
}

static void keep(Buf *copy, Text text)
{
    copy->len = 0;
    buf_add(copy, text);
}

static void print_line(Uniq *uniq)
{
    static const NumberFormat count_format = {.width = 7, .precision = -1, .conversion = 'd'};
    Buf *buf = &uniq->out->buf;
    if (uniq->counted) {
        buf_add_number(buf, &count_format, (double)uniq->size);
        buf_add_byte(buf, ' ');
    }
    *buf_reserve(&uniq->line, 1) = uniq->terminator;
    destination_write(uniq->out, (Text){uniq->line.data, uniq->line.len + 1});
}

static void print_gap(Uniq *uniq, unsigned place)
{
    if (uniq->gaps & place)
        destination_write(uniq->out, (Text){&uniq->terminator, 1});
}

static void print_gap_before_group(Uniq *uniq)
{
    print_gap(uniq, uniq->printed ? GAP_BETWEEN : GAP_FIRST);
    uniq->printed = true;
}

/* If the size of a group makes no difference, its line need not wait for the next. */
static bool prints_at_once(const Uniq *uniq)
{
    return !uniq->counted && !uniq->drop_single && !uniq->drop_repeated;
}

static void end_group(Uniq *uniq)
{
    bool dropped = uniq->size == 1 ? uniq->drop_single : uniq->drop_repeated;
    if (uniq->size && !dropped && !prints_at_once(uniq))
        print_line(uniq);
}

static void start_group(Uniq *uniq, Text line, Text key)
{
    uniq->size = 1;
    keep(&uniq->line, line);
    keep(&uniq->key, key);
    if (uniq->grouped)
        print_gap_before_group(uniq);
    if (prints_at_once(uniq))
        print_line(uniq);
}

static void extend_group(Uniq *uniq, Text line)
{
    uniq->size++;
    if (uniq->grouped) {
        keep(&uniq->line, line);
        print_line(uniq);
    } else if (uniq->all_repeated) {
        if (uniq->size == 2)
            print_gap_before_group(uniq);
        print_line(uniq);
        keep(&uniq->line, line);
    }
}

static void filter(Uniq *uniq, Reader *reader)
{
    Text line;
    bool terminated;
    while (reader_line(reader, uniq->terminator, &line, &terminated)) {
        Text key = key_of(uniq, line), last = buf_text(&uniq->key);
        if (uniq->size && key.len == last.len && text_compare(key, last) == 0) {
            extend_group(uniq, line);
        } else {
            end_group(uniq);
            start_group(uniq, line, key);
        }
    }
    end_group(uniq);
    if (uniq->printed)
        print_gap(uniq, GAP_LAST);
    buf_free(&uniq->line);
    buf_free(&uniq->key);
    buf_free(&uniq->folded);
}

static size_t count_option(const Args *args)
{
    uint64_t count;
    if (!count_parse(args->value, &count))
        args_fail(args, "invalid count '%s'", args->value);
    return count_as_size(count);
}

static unsigned repeated_gaps(const Args *args)
{
    static const char *const names[] = {"none", "separate", "prepend", NULL};
    static const uint8_t gaps[] = {0, GAP_BETWEEN, GAP_FIRST | GAP_BETWEEN};
    return gaps[args->value ? args_choice(args, names) : 0];
}

static unsigned group_gaps(const Args *args)
{
    static const char *const names[] = {"separate", "prepend", "append", "both", NULL};
    static const uint8_t gaps[] = {0, GAP_FIRST, GAP_LAST, GAP_FIRST | GAP_LAST};
    return GAP_BETWEEN | gaps[args->value ? args_choice(args, names) : 0];
}

/* -N is the old form of -f N. */
static void add_digit(Uniq *uniq, int digit)
{
    size_t so_far = uniq->in_digits ? uniq->skipped_fields : 0;
    uniq->skipped_fields = so_far < SIZE_MAX / 10 ? so_far * 10 + (size_t)digit : SIZE_MAX;
}

static void set_option(Uniq *uniq, const Args *args, int option)
{
    switch (option) {
    case 'c':
        uniq->counted = true;
        break;
    case 'd':
        uniq->drop_single = true;
        break;
    case 'D':
    case ALL_REPEATED:
        uniq->drop_single = uniq->all_repeated = true;
        uniq->gaps = repeated_gaps(args);
        break;
    case GROUP:
        uniq->grouped = true;
        uniq->gaps = group_gaps(args);
        break;
    case 'u':
        uniq->drop_repeated = true;
        break;
    case 'f':
        uniq->skipped_fields = count_option(args);
        break;
    case 's':
        uniq->skipped_characters = count_option(args);
        break;
    case 'w':
        uniq->compared_characters = count_option(args);
        break;
    case 'i':
        uniq->ignore_case = true;
        break;
    case 'z':
        uniq->terminator = '\0';
        break;
    default:
        add_digit(uniq, option - '0');
    }
    uniq->in_digits = option >= '0' && option <= '9' && *args->bundle;
}

/* +N is the old form of -s N. */
static bool take_old_form(void *context, const char *word)
{
    Uniq *uniq = context;
    uint64_t count;
    if (*word != '+' || !is_digit(word[1]) || !count_parse(word + 1, &count))
        return false;
    uniq->skipped_characters = count_as_size(count);
    return true;
}

int uniq_main(char **argv)
{
    Uniq uniq = {.compared_characters = SIZE_MAX, .terminator = '\n'};
    Args args = {
        .argv = argv,
        .options = options,
        .help = help,
        .take_old_form = take_old_form,
        .context = &uniq,
    };
    for (int option; (option = args_next(&args));)
        set_option(&uniq, &args, option);
    if (uniq.grouped && !prints_at_once(&uniq))
        args_fail(&args, "--group cannot be combined with -c, -d, -D or -u");
    if (uniq.counted && uniq.all_repeated)
        args_fail(&args, "-c and -D cannot be combined");
    if (args.operand_count > 2)
        args_fail(&args, "extra operand '%s'", args.operands[2]);

    char *input[] = {args.operands[0], NULL};
    const char *output = args.operand_count == 2 ? args.operands[1] : "-";
    Inputs inputs = inputs_of(input);
    if (!inputs_next(&inputs))
        return 1;
    uniq.out = destination_open(strcmp(output, "-") == 0 ? NULL : output, scratch_folder());
    filter(&uniq, &inputs.reader);
    if (!inputs_close(&inputs))
        return 1;
    destination_close(uniq.out);
    return 0;
}
