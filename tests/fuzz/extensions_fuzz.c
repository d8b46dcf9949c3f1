/*
 * The extensions that parse: strptime() and fnmatch(). Parts: a format or pattern, and a text. The
 * choices are fnmatch's flags.
 */
#include <fnmatch.h>

#include "awk/awk.h"
#include "awk/libraries/dates.h"
#include "awk/libraries/libraries.h"
#include "tests/fuzz/harness.h"

enum { LONGEST = 100, FLAGS = 31 };

static void add_constant(Buf *program, Text text)
{
    buf_add_byte(program, '"');
    for (size_t i = 0; i < text.len; i++)
        buf_printf(program, "\\%03o", (unsigned char)text.data[i]);
    buf_printf(program, "\"");
}

static int match_with_awk(const Case *input)
{
    Buf program = {0};
    buf_printf(&program, "BEGIN { pattern = ");
    add_constant(&program, input->parts[0]);
    buf_printf(&program, "; text = ");
    add_constant(&program, input->parts[1]);
    buf_printf(&program, "; exit fnmatch(pattern, text, %u) }", input->choices & FLAGS);

    AwkJob job = {.operands = (char *[]){NULL}};
    library_load(&job.options, "fnmatch");
    sources_add_text(&job.sources, buf_text(&program));
    int status = awk_run(&job);
    sources_free(&job.sources);
    buf_free(&program);
    return status;
}

/* Exactly as long as the text, so that a read past its end is seen. */
static Text copy_of(Text text)
{
    return (Text){memcpy(malloc(text.len), text.data, text.len), text.len};
}

/* Whether it is ASCII and has none of `unwanted`. Copies it, with a NUL after it. */
static bool copy_if_plain(char *to, Text text, const char *unwanted)
{
    for (size_t i = 0; i < text.len; i++)
        if ((to[i] = text.data[i]) & 0x80 || strchr(unwanted, to[i]))
            return false;
    to[text.len] = '\0';
    return true;
}

void fuzz(const Case *input)
{
    if (input->parts[0].len > LONGEST || input->parts[1].len > LONGEST)
        return;
    Text format = copy_of(input->parts[0]), text = copy_of(input->parts[1]);
    Date date;
    if (date_parse(&date, text, format) &&
        (date.parts.tm_mon < 0 || date.parts.tm_mon > 11 || date.parts.tm_hour > 23))
        finding("a date is out of range");
    free((void *)format.data);
    free((void *)text.data);

    /* C libraries differ on malformed brackets and escapes. */
    char pattern[LONGEST + 1], name[LONGEST + 1];
    int status = run_as_applet(&(Run){0}, match_with_awk, input);
    if (copy_if_plain(pattern, input->parts[0], "[\\") &&
        copy_if_plain(name, input->parts[1], "") &&
        status != fnmatch(pattern, name, (int)(input->choices & FLAGS)))
        finding("libc's fnmatch() differs");
}
