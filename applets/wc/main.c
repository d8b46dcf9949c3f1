/* wc: counts of lines, words, characters and bytes. POSIX 2024, with GNU's -L and its columns. */
#include <sys/stat.h>
#include <unistd.h>

#include "applets/applets.h"
#include "applets/wc/tally.h"
#include "libcommon/args/args.h"
#include "libcommon/io/inputs.h"
#include "libcommon/io/name_list.h"
#include "libcommon/io/writer.h"
#include "libcommon/text/utf8.h"

enum { WIDTH_FOR_STREAMS = 7, LONGEST_HELD_LIST = 10 << 20 };
enum { FILES0_FROM = LONG_ONLY, DEBUG };

typedef struct Wc {
    bool wanted[MEASURES];
    int columns, width;
    const char *list_path;
    Tally total;
    bool failed;
} Wc;

/* What settles the width of the columns before anything is counted. */
typedef struct Survey {
    uint64_t names, total_size;
    bool has_stream;
} Survey;

static const char help[] = "usage: wc [-clLmw] [FILE]...\n"
                           "\n"
                           "Count the lines, words and bytes of each FILE, or of standard input.\n"
                           "  -l, --lines            newlines\n"
                           "  -w, --words            runs of anything but white space\n"
                           "  -m, --chars            characters\n"
                           "  -c, --bytes            bytes\n"
                           "  -L, --max-line-length  columns in the widest line\n"
                           "      --files0-from=LIST take the FILEs from LIST, each ended by NUL\n";

/* The first rows are in the order of the measures. */
static const Option options[] = {
    [LINES] = {"lines", 'l', NO_VALUE},
    [WORDS] = {"words", 'w', NO_VALUE},
    [CHARACTERS] = {"chars", 'm', NO_VALUE},
    [BYTES] = {"bytes", 'c', NO_VALUE},
    [WIDEST] = {"max-line-length", 'L', NO_VALUE},
    {"files0-from", FILES0_FROM, VALUE_REQUIRED | YIELDS},
    {"debug", DEBUG, NO_VALUE | YIELDS},
    {0},
};

static void survey_file(Survey *survey, const char *path)
{
    struct stat status;
    survey->names++;
    if ((strcmp(path, "-") == 0 ? fstat(STDIN_FILENO, &status) : stat(path, &status)) != 0)
        return;
    if (S_ISREG(status.st_mode))
        survey->total_size += (uint64_t)status.st_size;
    else
        survey->has_stream = true;
}

/* No count can exceed the sum of the sizes. */
static int column_width(const Wc *wc, Survey survey)
{
    int width = 1;
    if (wc->columns == 1 && survey.names == 1)
        return width;
    for (; survey.total_size >= 10; survey.total_size /= 10)
        width++;
    return survey.has_stream && width < WIDTH_FOR_STREAMS ? WIDTH_FOR_STREAMS : width;
}

/* As a shell would read it, so that a newline in a name cannot pass for another line of counts. */
static void add_quoted(Buf *out, const char *name)
{
    bool escaping = false;
    buf_add_byte(out, '\'');
    for (; *name; name++) {
        unsigned char byte = (unsigned char)*name;
        bool unprintable = byte < ' ' || byte == 0x7f || (byte > 0x7f && !utf8_mode());
        if (unprintable != escaping && byte != '\'')
            buf_printf(out, "'%s'", unprintable ? "$" : "");
        escaping = unprintable;
        if (byte >= '\a' && byte <= '\r')
            buf_printf(out, "\\%c", "abtnvfr"[byte - '\a']);
        else if (byte == '\'')
            buf_printf(out, "'\\''");
        else
            buf_printf(out, unprintable ? "\\%03o" : "%c", byte);
    }
    buf_add_byte(out, '\'');
}

static void print_tally(const Wc *wc, const Tally *tally, const char *name)
{
    Buf *out = &standard_output.buf;
    for (int measure = 0; measure < MEASURES; measure++)
        if (wc->wanted[measure])
            buf_printf(out, "%*llu ", wc->width, (unsigned long long)tally->counts[measure]);
    if (!name)
        out->len--;
    else if (strchr(name, '\n'))
        add_quoted(out, name);
    else
        buf_add(out, text_of(name));
    buf_add_byte(out, '\n');
    writer_commit(&standard_output);
}

static void count_files(Wc *wc, char *const *paths)
{
    Inputs inputs = inputs_of(paths);
    while (inputs_next(&inputs)) {
        Tally tally = tally_file(&inputs.reader, wc->wanted);
        print_tally(wc, &tally, *paths ? inputs.path : NULL);
        tally_add(&wc->total, &tally);
    }
    wc->failed |= inputs.failed;
}

/* These two return the number of names. */

static uint64_t count_operands(Wc *wc, char *const *paths)
{
    Survey survey = {0};
    for (char *const *path = inputs_of(paths).remaining; *path; path++)
        survey_file(&survey, *path);
    wc->width = column_width(wc, survey);
    count_files(wc, paths);
    return survey.names;
}

/* Only a list that can be read ahead gets its columns aligned. */
static uint64_t count_listed(Wc *wc)
{
    NameList list = name_list_open(wc->list_path);
    Survey survey = {0};
    struct stat status;
    if (fstat(list.reader.fd, &status) == 0 && S_ISREG(status.st_mode) &&
        status.st_size <= LONGEST_HELD_LIST) {
        while (reader_fill(&list.reader))
            continue;
        Text names = reader_unread(&list.reader); /* its padding ends the last */
        for (size_t at = 0; at < names.len; at += strlen(names.data + at) + 1)
            survey_file(&survey, names.data + at);
    }
    wc->width = column_width(wc, survey);
    for (char *name; (name = name_list_next(&list));)
        count_files(wc, (char *const[]){name, NULL});
    wc->failed |= list.failed;
    return list.count;
}

static void parse_options(Wc *wc, Args *args)
{
    for (int id; (id = args_next(args));) {
        if (id == FILES0_FROM)
            wc->list_path = args->value;
        for (int measure = 0; measure < MEASURES; measure++)
            wc->wanted[measure] |= options[measure].id == id;
    }
    for (int measure = 0; measure < MEASURES; measure++)
        wc->columns += wc->wanted[measure];
    if (!wc->columns) {
        wc->wanted[LINES] = wc->wanted[WORDS] = wc->wanted[BYTES] = true;
        wc->columns = 3;
    }
    if (wc->list_path && args->operand_count)
        args_fail(args, "extra operand '%s': --files0-from names the files", args->operands[0]);
}

int wc_main(char **argv)
{
    Args args = {.argv = argv, .options = options, .help = help};
    Wc wc = {0};
    parse_options(&wc, &args);
    if ((wc.list_path ? count_listed(&wc) : count_operands(&wc, args.operands)) > 1)
        print_tally(&wc, &wc.total, "total");
    return wc.failed;
}
