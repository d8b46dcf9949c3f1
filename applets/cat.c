/* cat: files, one after another. POSIX 2024, with GNU's -n -b -s -v -e -t -A -E -T. */
#include <limits.h>
#include <sys/stat.h>

#include "applets/applets.h"
#include "libcommon/args/args.h"
#include "libcommon/base/diag.h"
#include "libcommon/base/fd.h"
#include "libcommon/io/copy.h"
#include "libcommon/io/inputs.h"
#include "libcommon/number/number.h"

COMPILE_FOR_SPEED;

enum { NUMBER_WIDTH = 6, DELETE = 0x7f, LONGEST_SPELLING = sizeof "M-^X" - 1 };

typedef struct Spelling {
    char text[LONGEST_SPELLING];
    uint32_t len;
} Spelling;

typedef struct Cat {
    bool number, number_nonblank, squeeze, show_ends, show_tabs, show_nonprinting;

    Spelling spellings[UCHAR_MAX + 1];

    /* These carry over from one read, and one file, to the next. */
    int64_t line_number;
    bool mid_line, after_blank;
    bool holding_return; /* -E shows a carriage return only if a newline follows */
} Cat;

static const char help[] =
    "usage: cat [-AbeEnstTuv] [FILE]...\n"
    "\n"
    "Print each FILE, or standard input.\n"
    "  -n, --number            number the lines\n"
    "  -b, --number-nonblank   number those that are not empty\n"
    "  -s, --squeeze-blank     print one empty line for each run of them\n"
    "  -E, --show-ends         print $ at the end of each line\n"
    "  -T, --show-tabs         print a tab as ^I\n"
    "  -v, --show-nonprinting  print other control and high bytes with ^ and M-\n"
    "  -A, --show-all          -vET\n"
    "  -e, -t                  -vE, -vT\n"
    "  -u                      do not delay output; it never is\n";

static const Option options[] = {
    {"number", 'n', NO_VALUE},
    {"number-nonblank", 'b', NO_VALUE},
    {"squeeze-blank", 's', NO_VALUE},
    {"show-ends", 'E', NO_VALUE},
    {"show-tabs", 'T', NO_VALUE},
    {"show-nonprinting", 'v', NO_VALUE},
    {"show-all", 'A', NO_VALUE},
    {NULL, 'e', NO_VALUE},
    {NULL, 't', NO_VALUE},
    {NULL, 'u', NO_VALUE},
    {0},
};

static void add_line_number(Cat *cat, Buf *out)
{
    char digits[INTEGER_TEXT_MAX];
    size_t len = integer_to_text(digits, ++cat->line_number);
    if (len < NUMBER_WIDTH)
        buf_add(out, (Text){"      ", NUMBER_WIDTH - len});
    buf_add(out, (Text){digits, len});
    buf_add_byte(out, '\t');
}

static COLD Spelling spell(const Cat *cat, unsigned char byte)
{
    Spelling spelling = {0};
    if (byte == '\n') {
        if (cat->show_ends)
            spelling.text[spelling.len++] = '$';
    } else if (byte == '\t' ? cat->show_tabs : cat->show_nonprinting) {
        if (byte > DELETE) {
            spelling = (Spelling){"M-", 2};
            byte &= DELETE;
        }
        if (byte < ' ' || byte == DELETE) {
            spelling.text[spelling.len++] = '^';
            byte ^= '@';
        }
    }
    spelling.text[spelling.len++] = (char)byte;
    return spelling;
}

/* Copying a spelling's whole room spares a branch that text would mispredict. */
static NOINLINE void add_visibly(const Cat *cat, Buf *out, Text text)
{
    char *to = buf_reserve(out, text.len * LONGEST_SPELLING);
#pragma GCC unroll 4
    for (size_t i = 0; i < text.len; i++) {
        const Spelling *spelling = &cat->spellings[(unsigned char)text.data[i]];
        size_t len = spelling->len;
        memcpy(to, spelling->text, LONGEST_SPELLING);
        to += len;
    }
    out->len = (size_t)(to - out->data);
}

static void release_return(Cat *cat, Buf *out, bool at_newline)
{
    if (cat->holding_return)
        buf_add(out, text_of(at_newline ? "^M" : "\r"));
    cat->holding_return = false;
}

/* `text` is some of a line, and not empty. */
static void add_text(Cat *cat, Buf *out, Text text)
{
    if (!cat->mid_line && cat->number)
        add_line_number(cat, out);
    cat->mid_line = true;

    release_return(cat, out, false);
    cat->holding_return =
        cat->show_ends && !cat->show_nonprinting && text.data[text.len - 1] == '\r';
    text.len -= cat->holding_return;
    if (cat->show_nonprinting || cat->show_tabs)
        add_visibly(cat, out, text);
    else
        buf_add(out, text);
}

static void end_line(Cat *cat, Buf *out)
{
    bool blank = !cat->mid_line;
    if (blank && cat->after_blank && cat->squeeze)
        return;
    if (blank && cat->number && !cat->number_nonblank)
        add_line_number(cat, out);
    cat->after_blank = blank;
    cat->mid_line = false;

    release_return(cat, out, true);
    if (cat->show_ends)
        buf_add_byte(out, '$');
    buf_add_byte(out, '\n');
}

static void add_lines(Cat *cat, Buf *out, Reader *reader)
{
    for (bool whole = true; whole;) {
        Text text;
        whole = reader_buffered_line(reader, '\n', &text);
        if (!whole)
            text = reader_take(reader, SIZE_MAX);
        if (text.len)
            add_text(cat, out, text);
        if (whole)
            end_line(cat, out);
    }
}

static void decorate(Cat *cat, Reader *reader)
{
    bool lines_matter = cat->number || cat->squeeze || (cat->show_ends && !cat->show_nonprinting);
    while (reader_fill(reader)) {
        if (lines_matter)
            add_lines(cat, &standard_output.buf, reader);
        else
            add_visibly(cat, &standard_output.buf, reader_take(reader, SIZE_MAX));
        writer_flush(&standard_output);
    }
}

/* Such a copy would chase its own output until the disk was full. */
static bool would_read_own_output(int fd, const struct stat *output)
{
    struct stat input;
    return S_ISREG(output->st_mode) && fstat(fd, &input) == 0 && is_same_file(&input, output) &&
           lseek(fd, 0, SEEK_CUR) < input.st_size;
}

int cat_main(char **argv)
{
    Args args = {.argv = argv, .options = options, .help = help};
    Cat cat = {0};
    bool plain = true;
    for (int id; (id = args_next(&args));) {
        plain &= id == 'u';
        cat.number |= id == 'n' || id == 'b';
        cat.number_nonblank |= id == 'b';
        cat.squeeze |= id == 's';
        cat.show_ends |= strchr("AEe", id) != NULL;
        cat.show_tabs |= strchr("ATt", id) != NULL;
        cat.show_nonprinting |= strchr("Aetv", id) != NULL;
    }
    for (unsigned byte = 0; !plain && byte <= UCHAR_MAX; byte++)
        cat.spellings[byte] = spell(&cat, (unsigned char)byte);
    struct stat output;
    if (fstat(STDOUT_FILENO, &output) != 0)
        die_errno("standard output");

    Inputs inputs = inputs_of(args.operands);
    while (inputs_next(&inputs)) {
        if (would_read_own_output(inputs.reader.fd, &output)) {
            warning("%s: input file is output file", input_name(inputs.path));
            inputs.failed = true;
        } else if (plain) {
            pass_all(&inputs.reader, &standard_output);
        } else {
            decorate(&cat, &inputs.reader);
        }
    }
    release_return(&cat, &standard_output.buf, false);
    return inputs.failed;
}
