/* The argument parser, against getopt_long(). Each part is a word. */
#include <getopt.h>

#include "libcommon/args/args.h"
#include "libcommon/base/alloc.h"
#include "libcommon/io/writer.h"
#include "tests/fuzz/harness.h"

enum { STOP_AT_OPERAND = 1, LONG_AFTER_W = 2 };
enum { COLOR = LONG_ONLY, HELP, VERSION };

/* Names that begin one another, or share an id. */
static const Option options[] = {
    {"file", 'f', VALUE_REQUIRED},    {"files", 'l', NO_VALUE},
    {"field", 'F', VALUE_REQUIRED},   {"in-place", 'i', VALUE_OPTIONAL},
    {"color", COLOR, VALUE_OPTIONAL}, {"colour", COLOR, VALUE_OPTIONAL},
    {"count", 'c', NO_VALUE},         {"quiet", 'n', NO_VALUE},
    {"verbose", 'v', NO_VALUE},       {"help", HELP, NO_VALUE},
    {"version", VERSION, NO_VALUE},   {0},
};

typedef struct Words {
    char *argv[1 + MOST_PARTS + 1];
    char *owned[MOST_PARTS];
} Words;

static Words words_of(const Case *input)
{
    Words words = {{"applet"}, {0}};
    for (size_t i = 0; i < input->count; i++)
        words.argv[1 + i] = words.owned[i] = xstrndup(input->parts[i].data, input->parts[i].len);
    return words;
}

static void print_option(int id, const char *value)
{
    buf_printf(&standard_output.buf, "%d%s%s\n", id, value ? "=" : "", value ? value : "");
}

static int finish(Words *words, char **operands)
{
    for (; *operands; operands++)
        print_option(0, *operands);
    for (size_t i = 0; i < MOST_PARTS; i++)
        free(words->owned[i]);
    return 0;
}

static int parse(const Case *input)
{
    Words words = words_of(input);
    Args args = {words.argv, options, "usage: applet\n",
                 .stop_at_operand = input->choices & STOP_AT_OPERAND,
                 .long_after_w = input->choices & LONG_AFTER_W};
    for (int id; (id = args_next(&args));)
        print_option(id, args.value);
    return finish(&words, args.operands);
}

/* An unknown or ambiguous name gets only a warning from us after -W, but stops getopt_long(). */
static bool stopped_at_unknown_name;

static int parse_with_libc(const Case *input)
{
    struct option table[COUNT_OF(options)];
    for (size_t i = 0; i < COUNT_OF(options); i++)
        table[i] = (struct option){options[i].name, (int)options[i].value, NULL, options[i].id};
    const char *letters = input->choices & LONG_AFTER_W ? "+f:lF:i::cnvW;" : "+f:lF:i::cnv";
    letters += !(input->choices & STOP_AT_OPERAND);

    Words words = words_of(input);
    optind = opterr = 0;
    for (int id;
         (id = getopt_long((int)input->count + 1, words.argv, letters, table, NULL)) >= 0;) {
        stopped_at_unknown_name = id == '?' && !optopt;
        if (id == '?')
            run_cut_short();
        print_option(id, optarg);
    }
    return finish(&words, words.argv + optind);
}

static bool may_have_w(const Case *input)
{
    bool found = false;
    for (size_t i = 0; i < input->count; i++)
        found |= scan_byte(input->parts[i], 'W') < input->parts[i].len;
    return found && input->choices & LONG_AFTER_W;
}

void fuzz(const Case *input)
{
    Run ours = {0}, theirs = {0};
    bool failed = run_as_applet(&ours, parse, input) == RUN_FAILED;
    bool refused = run_as_applet(&theirs, parse_with_libc, input) == RUN_CUT_SHORT;
    if (refused && stopped_at_unknown_name && may_have_w(input))
        return;
    if (failed != refused)
        finding("only getopt_long() %s the words", failed ? "takes" : "refuses");
    if (!failed)
        require_same("getopt_long() differs", ours.output, theirs.output);
}
