/* cut: selects bytes, characters or fields of each line. */
#include "applets/applets.h"
#include "applets/cut/cut.h"
#include "libcommon/base/alloc.h"
#include "libcommon/base/diag.h"
#include "libcommon/io/inputs.h"
#include "libcommon/text/columns.h"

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
    "  -F LIST                      fields between runs of white space, or of -d REGEX\n"
    "  -D                           in the order of LIST, and as often as it says\n"
    "  -s, --only-delimited         drop lines that have no separator\n"
    "      --complement             select what LIST leaves out\n"
    "  -O, --output-delimiter=TEXT  put TEXT between the parts\n"
    "  -z, --zero-terminated        lines end in NUL\n";

enum { COMPLEMENT = LONG_ONLY };

static const Option options[] = {
    {"bytes", 'b', VALUE_REQUIRED},       {NULL, 'n', NO_VALUE},
    {"characters", 'c', VALUE_REQUIRED},  {"fields", 'f', VALUE_REQUIRED},
    {"delimiter", 'd', VALUE_REQUIRED},   {"only-delimited", 's', NO_VALUE},
    {"complement", COMPLEMENT, NO_VALUE}, {"output-delimiter", 'O', VALUE_REQUIRED},
    {"zero-terminated", 'z', NO_VALUE},   {NULL, 'D', NO_VALUE},
    {NULL, 'F', VALUE_REQUIRED},          {0},
};

/* The options that mean something only once all are known. */
typedef struct Request {
    const char *list, *delimiter, *joiner;
    bool complement;
} Request;

/* An argument cannot hold NUL, so an empty one stands for it. */
static Text text_or_nul(const char *value)
{
    return (Text){value, max_size(strlen(value), 1)};
}

static void set_option(Cut *cut, Request *request, const Args *args, int option)
{
    switch (option) {
    case 'n':
        cut->whole_characters = true;
        break;
    case 'd':
        request->delimiter = args->value;
        break;
    case 'D':
        cut->as_listed = true;
        break;
    case 's':
        cut->only_delimited = true;
        break;
    case COMPLEMENT:
        request->complement = true;
        break;
    case 'O':
        request->joiner = args->value;
        break;
    case 'z':
        cut->terminator = '\0';
        break;
    default:
        if (request->list)
            args_fail(args, "only one list may be given");
        cut->unit = option;
        request->list = args->value;
    }
}

static void prepare_separator(Cut *cut, const Args *args, const char *pattern)
{
    if (!pattern || !*pattern)
        return;
    require_feature(CUT_HAS_REGEX, "-d with -F", "GREP");
    const char *error;
    cut->separator = regex_compile(text_of(pattern), REGEX_EXTENDED, &error);
    if (!cut->separator)
        args_fail(args, "invalid delimiter '%s': %s", pattern, error);
}

static void prepare_delimiters(Cut *cut, const Request *request, const Args *args)
{
    if (cut->unit == 'F') {
        prepare_separator(cut, args, request->delimiter);
        cut->joiner = text_of(request->joiner ? request->joiner : " ");
        return;
    }
    if (cut->unit == 'f') {
        cut->delimiter = text_or_nul(request->delimiter ? request->delimiter : "\t");
        if (!is_one_character(cut->delimiter))
            args_fail(args, "the delimiter must be a single character");
    } else if (request->delimiter || cut->only_delimited) {
        args_fail(args, "-d and -s apply only to fields");
    }
    cut->joiner = request->joiner ? text_or_nul(request->joiner) : cut->delimiter;
}

int cut_main(char **argv)
{
    Cut cut = {.terminator = '\n'};
    Request request = {0};
    Args args = {.argv = argv, .options = options, .help = help};
    for (int option; (option = args_next(&args));)
        set_option(&cut, &request, &args, option);
    if (!request.list)
        args_fail(&args, "one of -b, -c and -f is needed");
    if (cut.as_listed && cut.whole_characters && cut.unit == 'b' && utf8_mode())
        args_fail(&args, "-D does not go with -b -n");
    prepare_delimiters(&cut, &request, &args);
    cut.list = list_parse(&args, request.list);
    if (!cut.as_listed || request.complement)
        list_sort(&cut.list);
    if (request.complement)
        list_complement(&cut.list);

    Inputs inputs = inputs_of(args.operands);
    while (inputs_next(&inputs)) {
        if (cut.as_listed || cut.unit == 'F')
            cut_by_picking(&cut, &inputs.reader);
        else
            cut_in_order(&cut, &inputs.reader);
    }
    if (CUT_HAS_REGEX)
        regex_free(cut.separator);
    free(cut.list.ranges);
    return inputs.failed;
}
