#include "applets/sort/settings.h"

#include <sys/resource.h>

#include "applets/sort/lines.h"
#include "applets/sort/memory.h"
#include "libcommon/args/args.h"
#include "libcommon/args/count.h"
#include "libcommon/base/alloc.h"
#include "libcommon/base/diag.h"
#include "libcommon/io/name_list.h"
#include "libcommon/io/scratch.h"
#include "libcommon/text/columns.h"

static const char help[] =
    "usage: sort [-c | -C | -m] [-bdfghiMnRrsuVz] [-t CHAR] [-k KEY]... [-o FILE] [FILE]...\n"
    "\n"
    "Print the lines of all the files in order.\n"
    "\n"
    "  -k, --key=START[,END]        compare this part; each end is FIELD[.CHAR][bdfghiMnRrV]\n"
    "  -t, --field-separator=CHAR   fields are separated by CHAR, not by blanks\n"
    "  -b, --ignore-leading-blanks  skip the blanks that start a field\n"
    "  -d, --dictionary-order       compare only blanks, letters and digits\n"
    "  -i, --ignore-nonprinting     compare only printable characters\n"
    "  -f, --ignore-case            compare in upper case\n"
    "  -n, --numeric-sort           as numbers like -1.5\n"
    "  -g, --general-numeric-sort   as numbers like +1e-5, 0x1f or inf\n"
    "  -h, --human-numeric-sort     as sizes like 2K or 1.5G\n"
    "  -M, --month-sort             as months, JAN to DEC\n"
    "  -V, --version-sort           as versions, with 1.9 before 1.10\n"
    "  -R, --random-sort            shuffled, with equal keys together\n"
    "      --random-source=FILE     as the first 16 bytes of FILE decide\n"
    "  -r, --reverse                in reverse\n"
    "  -s, --stable                 leave lines with equal keys as they came\n"
    "  -u, --unique                 keep only the first of those\n"
    "  -c, --check                  only report the first line that is out of order\n"
    "  -C, --check=quiet            only tell by the status\n"
    "  -m, --merge                  merge files that are sorted already\n"
    "  -o, --output=FILE            write to FILE, which may be an input\n"
    "  -z, --zero-terminated        lines end in NUL\n"
    "  -S, --buffer-size=SIZE       hold at most this much in memory, as in 20M or 50%\n"
    "  -T, --temporary-directory=DIR  keep the rest there, not in TMPDIR or /tmp\n"
    "      --batch-size=N           merge at most N files at once\n"
    "      --files0-from=LIST       sort the files in LIST, whose names end in NUL\n"
    "      --debug                  underline the keys, and warn of likely mistakes\n";

enum { CHECK = LONG_ONLY, SORT_BY, RANDOM_SOURCE, BATCH_SIZE, LIST, DEBUG, PARALLEL, COMPRESS };

static const Option options[] = {
    {"key", 'k', VALUE_REQUIRED},
    {"field-separator", 't', VALUE_REQUIRED},
    {"ignore-leading-blanks", 'b', NO_VALUE},
    {"dictionary-order", 'd', NO_VALUE},
    {"ignore-nonprinting", 'i', NO_VALUE},
    {"ignore-case", 'f', NO_VALUE},
    {"numeric-sort", 'n', NO_VALUE},
    {"general-numeric-sort", 'g', NO_VALUE},
    {"human-numeric-sort", 'h', NO_VALUE},
    {"month-sort", 'M', NO_VALUE},
    {"version-sort", 'V', NO_VALUE},
    {"random-sort", 'R', NO_VALUE | YIELDS},
    {"random-source", RANDOM_SOURCE, VALUE_REQUIRED | YIELDS},
    {"sort", SORT_BY, VALUE_REQUIRED},
    {"reverse", 'r', NO_VALUE},
    {"stable", 's', NO_VALUE},
    {"unique", 'u', NO_VALUE},
    {NULL, 'c', NO_VALUE},
    {NULL, 'C', NO_VALUE},
    {"check", CHECK, VALUE_OPTIONAL},
    {"merge", 'm', NO_VALUE},
    {"output", 'o', VALUE_REQUIRED},
    {"zero-terminated", 'z', NO_VALUE},
    {"buffer-size", 'S', VALUE_REQUIRED},
    {"temporary-directory", 'T', VALUE_REQUIRED},
    {"batch-size", BATCH_SIZE, VALUE_REQUIRED | YIELDS},
    {"files0-from", LIST, VALUE_REQUIRED | YIELDS},
    {"debug", DEBUG, NO_VALUE | YIELDS},
    {"parallel", PARALLEL, VALUE_REQUIRED},
    {"compress-program", COMPRESS, VALUE_REQUIRED | YIELDS},
    {NULL, 'y', VALUE_OPTIONAL},
    {0},
};

static void add_string(Strings *list, const char *string)
{
    list->items = xgrow(list->items, &list->capacity, list->count + 1, sizeof *list->items);
    list->items[list->count++] = string;
}

static void set_separator(Keys *keys, const char *value)
{
    Text separator = strcmp(value, "\\0") == 0 ? (Text){"", 1} : text_of(value);
    if (!separator.len)
        die("empty tab");
    if (!is_one_character(separator))
        die("multi-character tab '%s'", value);
    if (keys->separator.len && !text_equal(keys->separator, separator))
        die("incompatible tabs");
    keys->separator = separator;
}

static void set_once(const char **setting, const char *value, const char *what)
{
    if (*setting && strcmp(*setting, value) != 0)
        die("multiple %s specified", what);
    *setting = value;
}

/* A number of KiB, or of the unit that follows it: b, K, M and so on, or % of the memory. */
static size_t memory_option(const char *value)
{
    uint64_t count, scale = 1024;
    const char *unit = value + strspn(value, " \t+");
    size_t digits = count_prefix(text_of(unit), &count);
    bool valid = digits || is_alpha(*unit);
    unit += digits;
    if (strcmp(unit, "%") == 0)
        scale = memory_installed() / 100;
    else if (strcmp(unit, "b") == 0)
        scale = 1;
    else if (strcmp(unit, "g") == 0 || strcmp(unit, "t") == 0)
        scale = *unit == 'g' ? 1ULL << 30 : 1ULL << 40;
    else if (*unit && !count_parse_size(unit, &scale))
        valid = false;
    if (!valid)
        die("invalid -S argument '%s'", value);
    return max_size(count_as_size(count_times(digits ? count : 1, scale)), 1);
}

static size_t batch_size_option(const char *value)
{
    uint64_t count;
    if (!count_parse(value, &count))
        die("invalid --batch-size argument '%s'", value);
    if (count < 2) {
        warning("invalid --batch-size argument '%s'", value);
        die("minimum --batch-size argument is '2'");
    }
    struct rlimit limit;
    if (getrlimit(RLIMIT_NOFILE, &limit) == 0 && count > limit.rlim_cur) {
        warning("--batch-size argument '%s' too large", value);
        die("maximum --batch-size argument with current rlimit is %llu",
            (unsigned long long)limit.rlim_cur);
    }
    return count_as_size(count);
}

/* As in GNU sort, a word that is not among `names` is an error with a status of its own. */
static size_t word_option(const Args *args, const char *const *names)
{
    enum { STATUS_BAD_WORD = 1, STATUS_ERROR = 2 };
    diag_init(diag_applet(), STATUS_BAD_WORD);
    size_t choice = args_choice(args, names);
    diag_init(diag_applet(), STATUS_ERROR);
    return choice;
}

/* The short option that a long one with a word for its value stands for. */
static int short_form(const Args *args, int option)
{
    static const char *const checks[] = {"diagnose-first", "quiet", "silent", NULL};
    static const char *const orders[] = {"general-numeric", "human-numeric", "month", "numeric",
                                         "random",          "version",       NULL};
    if (option == CHECK)
        return args->value && word_option(args, checks) ? 'C' : 'c';
    return option == SORT_BY ? "ghMnRV"[word_option(args, orders)] : option;
}

static void set_option(Settings *settings, int option, const char *value)
{
    switch (option) {
    case 'k':
        keys_add(&settings->keys, value);
        break;
    case 't':
        set_separator(&settings->keys, value);
        break;
    case 'c':
    case 'C':
        if (settings->check && settings->check != option)
            die(INCOMPATIBLE_FORMAT, "cC");
        settings->check = option;
        break;
    case 'o':
        set_once(&settings->output, value, "output files");
        break;
    case RANDOM_SOURCE:
        set_once(&settings->random_source, value, "random sources");
        break;
    case LIST:
        settings->list = value;
        break;
    case 'm':
        settings->merge = true;
        break;
    case 's':
        settings->stable = true;
        break;
    case 'u':
        settings->unique = true;
        break;
    case DEBUG:
        settings->debug = true;
        break;
    case 'z':
        settings->terminator = '\0';
        break;
    case 'S':
        settings->memory = max_size(settings->memory, memory_option(value));
        break;
    case 'T':
        add_string(&settings->folders, value);
        break;
    case BATCH_SIZE:
        settings->batch_size = batch_size_option(value);
        break;
    case 'y':
        settings->after_y = !value;
        break;
    case PARALLEL:
    case COMPRESS: /* advice on resources, which changes no result */
        break;
    default:
        key_modify(&settings->whole_line, &settings->whole_line.start, option);
    }
}

/* System V's -y may be followed by an amount of memory. */
static bool take_old_form(void *context, const char *word)
{
    Settings *settings = context;
    uint64_t amount;
    bool is_amount = settings->after_y && is_digit(*word) && count_parse(word, &amount);
    settings->after_y = false;
    return is_amount || keys_take_old_form(&settings->keys, word);
}

static void add_listed_inputs(Settings *settings)
{
    Buf *names = &settings->names;
    NameList list = {.path = settings->list, .strict = true};
    lines_open(&list.reader, list.path);
    for (const char *name; (name = name_list_next(&list));)
        buf_add(names, (Text){name, strlen(name) + 1});
    if (list.failed)
        fail();
    if (!names->len)
        die("no input from '%s'", settings->list);
    for (size_t at = 0; at < names->len; at += strlen(names->data + at) + 1)
        add_string(&settings->inputs, names->data + at);
}

static void refuse_conflicts(const Settings *settings)
{
    bool quiet = settings->check == 'C';
    if (settings->check && settings->inputs.count > 1)
        die("extra operand '%s' not allowed with -%c", settings->inputs.items[1], settings->check);
    if (settings->check && settings->output)
        die(INCOMPATIBLE_FORMAT, quiet ? "Co" : "co");
    if (settings->debug && (settings->check || settings->output))
        die(INCOMPATIBLE_FORMAT, settings->output ? "o --debug"
                                 : quiet          ? "C --debug"
                                                  : "c --debug");
}

void settings_read(Settings *settings, char **argv)
{
    *settings = (Settings){.whole_line = WHOLE_LINE, .terminator = '\n', .batch_size = SIZE_MAX};
    Args args = {
        .argv = argv,
        .options = options,
        .help = help,
        .take_old_form = take_old_form,
        .context = settings,
    };
    for (int option; (option = args_next(&args));)
        set_option(settings, short_form(&args, option), args.value);
    keys_finish(&settings->keys, &settings->whole_line, settings->random_source);
    settings->order.by_text = !settings->keys.count || !(settings->stable || settings->unique);
    settings->order.text_reversed = settings->whole_line.modifiers & REVERSE;

    if (settings->list && args.operand_count)
        args_fail(&args, "extra operand '%s' beside --files0-from", args.operands[0]);
    if (settings->list)
        add_listed_inputs(settings);
    for (size_t i = 0; i < args.operand_count; i++)
        add_string(&settings->inputs, args.operands[i]);
    if (!settings->inputs.count)
        add_string(&settings->inputs, "-");
    if (!settings->folders.count)
        add_string(&settings->folders, scratch_folder());
    refuse_conflicts(settings);
}

void settings_free(Settings *settings)
{
    keys_free(&settings->keys);
    buf_free(&settings->names);
    free(settings->inputs.items);
    free(settings->folders.items);
}
