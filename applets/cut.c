/* cut: selects bytes, characters or fields of each line. */
#include "applets/applets.h"
#include "libcommon/args/args.h"
#include "libcommon/args/count.h"
#include "libcommon/base/alloc.h"
#include "libcommon/base/sort.h"
#include "libcommon/io/inputs.h"
#include "libcommon/io/writer.h"
#include "libcommon/text/columns.h"

COMPILE_FOR_SPEED;

static const char help[] =
    "usage: cut -b LIST [-n] | -c LIST | -f LIST [-s] [-d CHAR] [OPTION]... [FILE]...\n"
    "\n"
    "Print parts of each line. LIST is like 1,3-5,8- or -4, and counts from 1.\n"
    "\n"
    "  -b, --bytes=LIST             select these bytes\n"
    "  -n                           without splitting a character\n"
    "  -c, --characters=LIST        select these characters\n"
    "  -f, --fields=LIST            select these fields\n"
    "  -d, --delimiter=CHAR         fields are separated by CHAR, not by tabs\n"
    "  -s, --only-delimited         drop lines that have no separator\n"
    "      --complement             select what LIST leaves out\n"
    "      --output-delimiter=TEXT  put TEXT between the parts\n"
    "  -z, --zero-terminated        lines end in NUL\n";

enum { COMPLEMENT = LONG_ONLY, OUTPUT_DELIMITER };

static const Option options[] = {
    {"bytes", 'b', VALUE_REQUIRED},       {NULL, 'n', NO_VALUE},
    {"characters", 'c', VALUE_REQUIRED},  {"fields", 'f', VALUE_REQUIRED},
    {"delimiter", 'd', VALUE_REQUIRED},   {"only-delimited", 's', NO_VALUE},
    {"complement", COMPLEMENT, NO_VALUE}, {"output-delimiter", OUTPUT_DELIMITER, VALUE_REQUIRED},
    {"zero-terminated", 'z', NO_VALUE},   {0},
};

typedef struct Cut {
    int unit; /* the option that gave the list: 'b', 'c' or 'f' */
    const char *list;
    bool complement, whole_characters, only_delimited;
    Text delimiter, joiner;
    char terminator;
    Span *ranges; /* counted from 0, in order and disjoint; SIZE_MAX ends an open one */
    size_t range_count;
} Cut;

/* The list. */

/* Consumes a position, if `list` starts with one. Otherwise returns 0. */
static size_t take_position(const Args *args, Text *list)
{
    uint64_t position;
    size_t len = count_prefix(*list, &position);
    if (len && !position)
        args_fail(args, "positions are counted from 1");
    *list = text_from(*list, len);
    return count_as_size(position);
}

static Span take_range(const Args *args, const Cut *cut, Text *list)
{
    size_t first = take_position(args, list), last = first;
    if (*list->data == '-') {
        *list = text_from(*list, 1);
        last = take_position(args, list);
    }
    if ((!first && !last) || (list->len && *list->data != ',' && !is_blank(*list->data)))
        args_fail(args, "invalid list '%s'", cut->list);
    if (last && last < first)
        args_fail(args, "decreasing range in '%s'", cut->list);
    return (Span){first ? first - 1 : 0, last ? last : SIZE_MAX};
}

static int by_start(const void *a, const void *b, void *context)
{
    (void)context;
    return ((const Span *)a)->start > ((const Span *)b)->start;
}

/* Ranges that overlap become one. Those that only touch stay apart, for the joiner's sake. */
static void add_range(Cut *cut, Span range)
{
    Span *last = cut->range_count ? &cut->ranges[cut->range_count - 1] : NULL;
    if (last && range.start < last->end)
        last->end = max_size(last->end, range.end);
    else if (range.start < range.end)
        cut->ranges[cut->range_count++] = range;
}

static void complement_ranges(Cut *cut)
{
    size_t count = cut->range_count, start = 0;
    cut->range_count = 0;
    for (size_t i = 0; i < count; i++) {
        Span range = cut->ranges[i];
        add_range(cut, (Span){start, range.start});
        start = range.end;
    }
    add_range(cut, (Span){start, SIZE_MAX});
}

static void parse_list(const Args *args, Cut *cut)
{
    Text list = text_of(cut->list);
    size_t room = list.len / 2 + 2, count = 0;
    Span *given = xcalloc(room, sizeof *given);
    void **order = xcalloc(room, sizeof *order);
    for (;; list = text_from(list, 1)) {
        given[count] = take_range(args, cut, &list);
        order[count] = &given[count];
        count++;
        if (!list.len)
            break;
    }
    sort_pointers(order, count, by_start, NULL);
    cut->ranges = xcalloc(room, sizeof *cut->ranges);
    for (size_t i = 0; i < count; i++)
        add_range(cut, *(Span *)order[i]);
    if (cut->complement)
        complement_ranges(cut);
    free(order);
    free(given);
}

/* The lines. */

/* Returns the last boundary between characters that is not after `goal`, given an earlier one. */
static size_t boundary_before(Text line, size_t at, size_t goal)
{
    if (goal >= line.len)
        return line.len;
    for (size_t next; (next = skip_characters(line, at, 1)) <= goal;)
        at = next;
    return at;
}

static void add_columns(const Cut *cut, Text line, Buf *out)
{
    Span bytes = {0, 0};
    size_t position = 0; /* of bytes.end, in the list's unit */
    bool first = true;
    for (const Span *range = cut->ranges; range < cut->ranges + cut->range_count; range++) {
        if (utf8_mode() && cut->unit == 'c') {
            bytes.start = skip_characters(line, bytes.end, range->start - position);
            bytes.end = skip_characters(line, bytes.start, range->end - range->start);
            position = range->end;
        } else if (utf8_mode() && cut->whole_characters) {
            bytes.start = boundary_before(line, bytes.end, range->start);
            bytes.end = boundary_before(line, bytes.start, range->end);
        } else {
            bytes = (Span){range->start, min_size(range->end, line.len)};
        }
        if (bytes.start >= line.len)
            break;
        if (bytes.start == bytes.end)
            continue;
        if (!first)
            buf_add(out, cut->joiner);
        buf_add(out, text_slice(line, bytes));
        first = false;
    }
}

/* `len` is that of the first field. */
static void add_fields(const Cut *cut, Text rest, size_t len, Buf *out)
{
    const Span *range = cut->ranges, *end = range + cut->range_count;
    for (size_t field = 0; range < end; field++) {
        if (field >= range->start) {
            if (field > cut->ranges->start)
                buf_add(out, cut->joiner);
            buf_add(out, (Text){rest.data, len});
            if (field + 1 == range->end && ++range == end)
                break;
        }
        if (len == rest.len)
            break;
        rest = text_from(rest, len + cut->delimiter.len);
        len = scan_separator(rest, cut->delimiter);
    }
}

/* A line that is known to be `delimited` has fields even if no separator is left in it. */
static void cut_line(const Cut *cut, Text line, bool delimited)
{
    Buf *out = &standard_output.buf;
    if (cut->unit == 'f') {
        size_t len = scan_separator(line, cut->delimiter);
        if (delimited || len < line.len)
            add_fields(cut, line, len, out);
        else if (cut->only_delimited)
            return;
        else
            buf_add(out, line);
    } else {
        add_columns(cut, line, out);
    }
    buf_add_byte(out, cut->terminator);
    writer_commit(&standard_output);
}

/* When the terminator is also the delimiter, a file is one line, and its lines are the fields. */
static void cut_whole(const Cut *cut, Reader *reader)
{
    Text all = reader_rest(reader);
    if (!all.len)
        return;
    bool terminated = all.data[all.len - 1] == cut->terminator;
    cut_line(cut, (Text){all.data, all.len - terminated}, terminated);
}

static void cut_file(const Cut *cut, Reader *reader)
{
    if (cut->unit == 'f' && cut->delimiter.data[0] == cut->terminator) {
        cut_whole(cut, reader);
        return;
    }
    Text line;
    bool terminated;
    while (reader_line(reader, cut->terminator, &line, &terminated))
        cut_line(cut, line, false);
}

/* The options. */

/* An argument cannot hold NUL, so an empty one stands for it. */
static Text text_or_nul(const char *value)
{
    return (Text){value, max_size(strlen(value), 1)};
}

static void set_option(Cut *cut, const Args *args, int option)
{
    switch (option) {
    case 'n':
        cut->whole_characters = true;
        break;
    case 'd':
        cut->delimiter = text_or_nul(args->value);
        if (!is_one_character(cut->delimiter))
            args_fail(args, "the delimiter must be a single character");
        break;
    case 's':
        cut->only_delimited = true;
        break;
    case COMPLEMENT:
        cut->complement = true;
        break;
    case OUTPUT_DELIMITER:
        cut->joiner = text_or_nul(args->value);
        break;
    case 'z':
        cut->terminator = '\0';
        break;
    default:
        if (cut->list)
            args_fail(args, "only one list may be given");
        cut->unit = option;
        cut->list = args->value;
    }
}

int cut_main(char **argv)
{
    Cut cut = {.terminator = '\n'};
    Args args = {.argv = argv, .options = options, .help = help};
    for (int option; (option = args_next(&args));)
        set_option(&cut, &args, option);
    if (!cut.list)
        args_fail(&args, "one of -b, -c and -f is needed");
    if (cut.unit != 'f' && (cut.delimiter.len || cut.only_delimited))
        args_fail(&args, "-d and -s apply only to fields");
    if (cut.unit == 'f' && !cut.delimiter.len)
        cut.delimiter = text_of("\t");
    if (!cut.joiner.len)
        cut.joiner = cut.delimiter;
    parse_list(&args, &cut);

    Inputs inputs = inputs_of(args.operands);
    while (inputs_next(&inputs))
        cut_file(&cut, &inputs.reader);
    free(cut.ranges);
    return inputs.failed;
}
