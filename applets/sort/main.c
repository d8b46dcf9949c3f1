/* sort: sorts, merges and checks lines, in memory. */
#include "libcommon/base/sort.h"

#include "applets/applets.h"
#include "applets/sort/keys.h"
#include "applets/sort/order.h"
#include "libcommon/args/args.h"
#include "libcommon/base/alloc.h"
#include "libcommon/base/diag.h"
#include "libcommon/io/destination.h"
#include "libcommon/io/inputs.h"
#include "libcommon/text/columns.h"

COMPILE_FOR_SPEED;

static const char help[] =
    "usage: sort [-c | -C | -m] [-bdfghiMnrsuVz] [-t CHAR] [-k KEY]... [-o FILE] [FILE]...\n"
    "\n"
    "Print the lines of all the files in order.\n"
    "\n"
    "  -k, --key=START[,END]        compare this part; each end is FIELD[.CHAR][bdfghiMnrV]\n"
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
    "  -r, --reverse                in reverse\n"
    "  -s, --stable                 leave lines with equal keys as they came\n"
    "  -u, --unique                 keep only the first of those\n"
    "  -c, --check                  only report the first line that is out of order\n"
    "  -C, --check=quiet            only tell by the status\n"
    "  -m, --merge                  merge files that are sorted already\n"
    "  -o, --output=FILE            write to FILE, which may be an input\n"
    "  -z, --zero-terminated        lines end in NUL\n";

enum { CHECK = LONG_ONLY, SORT_BY, PARALLEL };
enum { STATUS_DISORDER = 1, STATUS_TROUBLE };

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
    {"parallel", PARALLEL, VALUE_REQUIRED},
    {0},
};

typedef struct Sort {
    Key whole_line; /* has the modifiers that were given as options */
    Keys keys;
    Order order;
    int check; /* 'c', 'C' or 0 */
    bool merge, stable, unique;
    char terminator;
    const char *output;
} Sort;

/* All of the input. */
typedef struct Table {
    Buf text, keys; /* in `text`, every line has its terminator */
    Line *lines;
    size_t count;
    size_t *file_starts; /* the first line of each file, and then `count` */
    size_t file_count;
} Table;

static void read_text(const Sort *sort, Table *table, Reader *reader)
{
    Buf *text = &table->text;
    size_t start = text->len;
    while (reader_fill(reader))
        buf_add(text, reader_take(reader, SIZE_MAX));
    if (text->len > start && text->data[text->len - 1] != sort->terminator)
        buf_add_byte(text, sort->terminator);
    table->count += scan_count(text_from(buf_text(text), start), sort->terminator);
    table->file_starts[++table->file_count] = table->count;
}

static void index_lines(Sort *sort, Table *table)
{
    table->lines = xcalloc(table->count + 1, sizeof *table->lines);
    Line *end = table->lines + table->count;
    Text rest = buf_text(&table->text);
    for (Line *line = table->lines; line < end; line++) {
        line->text = (Text){rest.data, scan_byte(rest, sort->terminator)};
        rest = text_from(rest, line->text.len + 1);
        size_t start = table->keys.len;
        keys_encode(&sort->keys, line->text, &table->keys);
        line->key.len = table->keys.len - start;
    }

    /* Only now have the keys stopped moving. */
    buf_reserve(&table->keys, 0);
    const char *key = table->keys.data;
    for (Line *line = table->lines; line < end; key += line++->key.len)
        line->key.data = key;
}

/* Merges neighbouring files in pairs, then those in pairs, and so on. */
static void merge_files(Sort *sort, const Table *table, void **lines)
{
    const size_t *starts = table->file_starts;
    for (size_t width = 1; width < table->file_count; width *= 2) {
        for (size_t file = 0; file + width < table->file_count; file += 2 * width) {
            size_t start = starts[file],
                   end = starts[min_size(file + 2 * width, table->file_count)];
            merge_pointers(lines + start, starts[file + width] - start, end - start, line_compare,
                           &sort->order);
        }
    }
}

static void write_lines(Sort *sort, void **lines, size_t count)
{
    enum { LOOK_AHEAD = 8 };
    Writer *out = destination_open(sort->output);
    for (size_t i = 0; i < count; i++) {
        /* By now, neighbours lie far apart in memory. */
        if (ENABLE_TUNED && i + 2 * LOOK_AHEAD < count) {
            __builtin_prefetch(lines[i + 2 * LOOK_AHEAD]);
            __builtin_prefetch(((Line *)lines[i + LOOK_AHEAD])->text.data);
        }
        const Line *line = lines[i];
        if (!sort->unique || !i || line_compare(lines[i - 1], line, &sort->order))
            writer_write(out, (Text){line->text.data, line->text.len + 1});
    }
    destination_close(out);
}

static void print_in_order(Sort *sort, Table *table)
{
    index_lines(sort, table);
    void **lines = xcalloc(table->count + 1, sizeof *lines);
    for (size_t i = 0; i < table->count; i++)
        lines[i] = &table->lines[i];
    if (sort->merge)
        merge_files(sort, table, lines);
    else
        order_lines(lines, table->count, &sort->order);
    write_lines(sort, lines, table->count);
    free(lines);
}

static int sort_files(Sort *sort, Inputs *inputs, size_t operand_count)
{
    Table table = {.file_starts = xcalloc(operand_count + 2, sizeof *table.file_starts)};
    while (inputs_next(inputs))
        read_text(sort, &table, &inputs->reader);
    if (inputs->failed && sort->output)
        warning("%s is not written", sort->output);
    else
        print_in_order(sort, &table);
    buf_free(&table.text);
    buf_free(&table.keys);
    free(table.lines);
    free(table.file_starts);
    return inputs->failed ? STATUS_TROUBLE : 0;
}

/* Copies a line into `store`, with its key. */
static Line keep_line(Sort *sort, Text text, Buf *store)
{
    store->len = 0;
    buf_add(store, text);
    keys_encode(&sort->keys, text, store);
    return (Line){text_from(buf_text(store), text.len), {store->data, text.len}};
}

/* Holds only two lines at a time, so a file of any size can be checked. */
static int check_file(Sort *sort, Inputs *inputs)
{
    if (!inputs_next(inputs))
        return STATUS_TROUBLE;
    Buf stores[2] = {0};
    Line last = {0};
    Text text;
    uint64_t number = 0;
    bool ordered = true, terminated;
    while (ordered && reader_line(&inputs->reader, sort->terminator, &text, &terminated)) {
        Line line = keep_line(sort, text, &stores[number % 2]);
        ordered = !number++ || line_compare(&last, &line, &sort->order) < !sort->unique;
        last = line;
    }
    if (!ordered && sort->check == 'c')
        warning("%s:%llu: disorder: %.*s", inputs->path, (unsigned long long)number,
                (int)min_size(text.len, INT32_MAX), text.data);
    buf_free(&stores[0]);
    buf_free(&stores[1]);
    if (!inputs_close(inputs))
        return STATUS_TROUBLE;
    return ordered ? 0 : STATUS_DISORDER;
}

static void set_separator(Sort *sort, const Args *args)
{
    Text separator = strcmp(args->value, "\\0") == 0 ? (Text){"", 1} : text_of(args->value);
    if (!is_one_character(separator))
        args_fail(args, "the separator must be a single character");
    if (sort->keys.separator.len && !text_equal(sort->keys.separator, separator))
        args_fail(args, "only one separator may be given");
    sort->keys.separator = separator;
}

/* The short option that a long one with a word for its value stands for. */
static int short_form(const Args *args, int option)
{
    static const char *const checks[] = {"diagnose-first", "quiet", "silent", NULL};
    static const char *const orders[] = {"general-numeric", "human-numeric", "month",
                                         "numeric",         "version",       NULL};
    if (option == CHECK)
        return args->value && args_choice(args, checks) ? 'C' : 'c';
    return option == SORT_BY ? MODIFIER_LETTERS[args_choice(args, orders)] : option;
}

static void set_option(Sort *sort, const Args *args, int option)
{
    switch (option) {
    case 'k':
        if (!keys_add(&sort->keys, args->value))
            args_fail(args, "invalid key '%s'", args->value);
        break;
    case 't':
        set_separator(sort, args);
        break;
    case 'c':
    case 'C':
        if (sort->check && sort->check != option)
            args_fail(args, "-c and -C cannot be combined");
        sort->check = option;
        break;
    case 'o':
        if (sort->output && strcmp(sort->output, args->value) != 0)
            args_fail(args, "only one output file may be given");
        sort->output = args->value;
        break;
    case 'm':
        sort->merge = true;
        break;
    case 's':
        sort->stable = true;
        break;
    case 'u':
        sort->unique = true;
        break;
    case 'z':
        sort->terminator = '\0';
        break;
    case 'S':
    case 'T':
    case PARALLEL: /* advice on resources, which changes no result */
        break;
    default:
        key_modify(&sort->whole_line, &sort->whole_line.start, option);
    }
}

int sort_main(char **argv)
{
    Sort sort = {.whole_line = WHOLE_LINE, .terminator = '\n'};
    Args args = {
        .argv = argv,
        .options = options,
        .help = help,
        .take_old_form = keys_take_old_form,
        .context = &sort.keys,
    };
    for (int option; (option = args_next(&args));)
        set_option(&sort, &args, short_form(&args, option));
    if (!keys_finish(&sort.keys, &sort.whole_line))
        args_fail(&args,
                  "-g, -h, -M and -n cannot be combined, with each other or with -d, -i or -V");
    if (sort.check && (sort.output || args.operand_count > 1))
        args_fail(&args, "-%c takes one file, and no -o", sort.check);
    sort.order.by_text = !sort.keys.count || !(sort.stable || sort.unique);
    sort.order.text_reversed = sort.whole_line.modifiers & REVERSE;

    Inputs inputs = inputs_of(args.operands);
    int status =
        sort.check ? check_file(&sort, &inputs) : sort_files(&sort, &inputs, args.operand_count);
    keys_free(&sort.keys);
    return status;
}
