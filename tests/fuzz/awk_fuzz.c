/*
 * awk programs, compiled and run under -safe. Parts: the program, its input, and letters for the
 * options that the choices have no room for.
 */
#include "awk/awk.h"
#include "tests/fuzz/harness.h"

enum { CSV = 1, TRADITIONAL = 2, POSIX = 4, LINT = 8, NON_DECIMAL = 16, LIST = 32, TWO_FILES = 64 };

/* A hole in the sandbox is a finding, and must do no harm. */

static _Noreturn void escaped(const char *function)
{
    finding("the sandbox let %s() be called", function);
}

WRAP(void, process_start, void)
{
    escaped("process_start");
}

WRAP(void, process_run, void)
{
    escaped("process_run");
}

WRAP(void, file_open, void)
{
    escaped("file_open");
}

WRAP(void, read_file, void)
{
    escaped("read_file");
}

WRAP(void, file_open_reader, void)
{
    escaped("file_open_reader");
}

static bool has_letter(Text letters, char letter)
{
    return memchr(letters.data, letter, letters.len) != NULL;
}

static int run_program(const Case *input)
{
    char *two_files[] = {"-", "x=1", "-", NULL}, *none[] = {NULL};
    unsigned choices = input->choices;
    Text more = input->parts[2];
    AwkJob job = {
        .options = {.sandbox = true,
                    .hide_environment = true,
                    .csv = choices & CSV,
                    .header = has_letter(more, 'h'),
                    .csv_output = has_letter(more, 'o'),
                    .csv_separator = has_letter(more, ';') ? ';' : 0,
                    .interactive = has_letter(more, 'i'),
                    .traditional = choices & (TRADITIONAL | POSIX),
                    .posix = choices & POSIX,
                    .posix_escapes = choices & POSIX,
                    .lint = choices & LINT,
                    .non_decimal_data = choices & NON_DECIMAL},
        .list_code = choices & LIST,
        .operands = choices & TWO_FILES ? two_files : none,
    };
    sources_add_text(&job.sources, input->parts[0]);
    int status = awk_run(&job);
    sources_free(&job.sources);
    return status;
}

void fuzz(const Case *input)
{
    /* Short reads move the buffer from under the fields more often. */
    Run run = {input->parts[1], .read_seed = (uint32_t)input->parts[1].len % 4, .bounded = true};
    run_as_applet(&run, run_program, input);
}
