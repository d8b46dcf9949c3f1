/* head: the start of each file. POSIX 2024, with GNU's -q -v -z, -NUM, units and counts below 0. */
#include "applets/applets.h"
#include "applets/head_tail/options.h"
#include "libcommon/args/count.h"
#include "libcommon/base/ascii.h"
#include "libcommon/io/inputs.h"

static const char help[] = "usage: head [-qvz] [-n [-]N | -c [-]N | -N] [FILE]...\n"
                           "\n"
                           "Print the first 10 lines of each FILE, or of standard input.\n"
                           "  -n, --lines=[-]N       the first N lines, or all but the last N\n"
                           "  -c, --bytes=[-]N       the same in bytes\n" PORTION_OPTION_HELP;

static const Option options[] = {PORTION_OPTION_ROWS, {0}};

/* A first argument such as -5, -20c or -3q. The parser goes on after it. */
static void parse_old_form(PortionOptions *head, Args *args)
{
    const char *word = args->argv[1];
    if (!word || word[0] != '-' || !is_digit(word[1]))
        return;
    args->argv++;

    Portion *portion = &head->portion;
    uint64_t number, unit = 1;
    for (word += 1 + count_prefix(text_of(word + 1), &number); *word; word++) {
        if (strchr("qvz", *word)) {
            portion_option(head, args, *word);
        } else if (strchr("bkm", *word)) {
            portion->in_bytes = count_parse_size((char[]){*word, '\0'}, &unit);
        } else if (*word == 'c' || *word == 'l') {
            portion->in_bytes = *word == 'c';
            unit = portion->in_bytes ? 1 : unit;
        } else {
            args_fail(args, "unknown option '%s'", args->argv[0]);
        }
    }
    portion->count = count_times(number, unit);
}

int head_main(char **argv)
{
    Args args = {.argv = argv, .options = options, .help = help};
    PortionOptions head = PORTION_DEFAULTS;
    parse_old_form(&head, &args);
    for (int id; (id = args_next(&args));)
        portion_option(&head, &args, id);

    Inputs inputs = inputs_of(args.operands);
    while (inputs_next(&inputs)) {
        if (portion_has_headings(&head, &args))
            portion_print_heading(inputs.path);
        if (head.sign == '-')
            pass_all_but_last(&inputs.reader, head.portion, &standard_output);
        else
            pass_first(&inputs.reader, head.portion, &standard_output);
        reader_give_back(&inputs.reader);
    }
    return inputs.failed;
}
