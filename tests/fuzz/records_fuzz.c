/*
 * Records and fields. Input that comes in pieces must split as it does whole and, where the rule is
 * simple, as the plain loops here split it. CSV must split alike in each form that it may be saved
 * in. Parts: the input, the rule for fields, and RS.
 */
#include "awk/awk.h"
#include "libcommon/io/writer.h"
#include "tests/fuzz/harness.h"

enum { CSV = 1, SHOW_RT = 2, WALK = 4, FPAT = 8, FIELDWIDTHS = 16, IGNORECASE = 32 };
enum { LONGEST_INPUT = 600, LONGEST_RULE = 24 };

/* $2, $NF and NF have short cuts, and `kept` must outlive its record. */
#define SHOW_RECORD "{ printf \"%s|%s|%s|%s|%s\\n\", kept, $2, $NF, NF, $0; kept = $1 }\n"
#define SHOW_FIELDS "{ for (i = 1; i <= NF; i++) print $i }\n"

static void add_assignment(Buf *program, const char *name, Text value)
{
    buf_printf(program, "BEGIN { %s = \"", name);
    for (size_t i = 0; i < value.len; i++)
        buf_printf(program, "\\%03o", (unsigned char)value.data[i]);
    buf_printf(program, "\" }\n");
}

static int split_with_awk(const Case *input)
{
    unsigned choices = input->choices;
    Buf program = {0};
    add_assignment(&program,
                   choices & FPAT          ? "FPAT"
                   : choices & FIELDWIDTHS ? "FIELDWIDTHS"
                                           : "FS",
                   input->parts[1]);
    add_assignment(&program, "RS", input->parts[2]);
    buf_printf(&program, "%s%s%s%s", choices & IGNORECASE ? "BEGIN { IGNORECASE = 1 }\n" : "",
               SHOW_RECORD, choices & WALK ? SHOW_FIELDS : "",
               choices & SHOW_RT ? "{ print RT }" : "");

    AwkJob job = {.options.csv = choices & CSV, .operands = (char *[]){NULL}};
    sources_add_text(&job.sources, buf_text(&program));
    int status = awk_run(&job);
    sources_free(&job.sources);
    buf_free(&program);
    return status;
}

typedef struct Row {
    char line[LONGEST_INPUT], cells[LONGEST_INPUT];
    size_t line_len, cells_len;
    size_t ends[LONGEST_INPUT + 2]; /* in `cells`; field 1 starts at ends[0] */
    size_t count;
} Row;

static void end_cell(Row *row)
{
    row->ends[++row->count] = row->cells_len;
}

static Text cell(const Row *row, size_t number)
{
    if (number == 0)
        return (Text){row->line, row->line_len};
    Span span =
        number > row->count ? (Span){0, 0} : (Span){row->ends[number - 1], row->ends[number]};
    return text_slice((Text){row->cells, row->cells_len}, span);
}

/* These two read one record, and return how much of `text` it took. */

static size_t read_plain(Row *row, Text text, char fs, char rs)
{
    for (size_t at = 0;; at++) {
        bool is_last = at == text.len || text.data[at] == rs;
        char c = is_last ? fs : text.data[at];
        if (c != fs && !(fs == ' ' && (c == '\t' || c == '\n')))
            row->cells[row->cells_len++] = c;
        else if (fs == ' ' ? row->cells_len > row->ends[row->count] : at || !is_last)
            end_cell(row);
        if (is_last)
            return min_size(at + 1, text.len);
        row->line[row->line_len++] = c;
    }
}

static size_t read_csv(Row *row, Text text)
{
    enum { AT_START, PLAIN, QUOTED, AFTER_QUOTE } state = AT_START;
    size_t at = 0;
    while (at < text.len) {
        char c = text.data[at++];
        if (c == '\r' && (at == text.len || text.data[at] == '\n'))
            continue;
        if (c == '\n' && state != QUOTED)
            break;
        row->line[row->line_len++] = c;
        if (c == '"' && (state == AT_START || state == QUOTED)) {
            state = state == QUOTED ? AFTER_QUOTE : QUOTED;
        } else if (c == ',' && state != QUOTED) {
            end_cell(row);
            state = AT_START;
        } else {
            row->cells[row->cells_len++] = c;
            state = state == QUOTED || (state == AFTER_QUOTE && c == '"') ? QUOTED : PLAIN;
        }
    }
    if (row->line_len)
        end_cell(row);
    return at;
}

static void show(Text text, char after)
{
    buf_add(&standard_output.buf, text);
    buf_add_byte(&standard_output.buf, after);
}

static Text without_mark(Text text)
{
    return text_starts_with(text, text_of("\xef\xbb\xbf")) ? text_from(text, 3) : text;
}

static int split_with_loops(const Case *input)
{
    Text rest = input->choices & CSV ? without_mark(input->parts[0]) : input->parts[0];
    for (Row row = {0}; rest.len;) {
        show(cell(&row, 1), '|');
        row.line_len = row.cells_len = row.count = 0;
        rest = text_from(rest, input->choices & CSV ? read_csv(&row, rest)
                                                    : read_plain(&row, rest, *input->parts[1].data,
                                                                 *input->parts[2].data));
        show(cell(&row, 2), '|');
        show(cell(&row, row.count), '|');
        buf_printf(&standard_output.buf, "%zu|", row.count);
        show(cell(&row, 0), '\n');
        for (size_t i = 1; input->choices & WALK && i <= row.count; i++)
            show(cell(&row, i), '\n');
    }
    return 0;
}

static bool holds(Text text, char byte)
{
    return memchr(text.data, byte, text.len) != NULL;
}

/* Whether nothing in it could be taken for a sign of another form. */
static bool is_plain_csv(Text text)
{
    text = without_mark(text);
    for (size_t i = 0; i < text.len; i++)
        if (text.data[i] == '\r' && (i + 1 == text.len || text.data[i + 1] != '\n'))
            return false;
    return !text.len ||
           ((unsigned char)*text.data < 0xfe && !memmem(text.data, text.len, "sep=", 4));
}

static bool is_simple(const Case *input)
{
    bool by_bytes = input->parts[1].len == 1 && input->parts[2].len == 1;
    return !(input->choices & ~(unsigned)(CSV | WALK)) &&
           (input->choices & CSV ? is_plain_csv(input->parts[0]) : by_bytes);
}

/* Each of these rewrites plain CSV into `out`, and returns the length, or 0 if it cannot. */

static size_t save_as_utf16(Text text, char *out)
{
    bool big_endian = text.len % 2;
    memcpy(out, big_endian ? "\xfe\xff" : "\xff\xfe", 2);
    for (size_t i = 0; i < text.len; i++) {
        if (text.data[i] & 0x80)
            return 0;
        out[2 * i + 2 + big_endian] = text.data[i];
        out[2 * i + 3 - big_endian] = '\0';
    }
    return 2 * text.len + 2;
}

static size_t save_with_returns(Text text, char *out)
{
    for (size_t i = 0; i < text.len; i++)
        out[i] = text.data[i] == '\n' ? '\r' : text.data[i];
    return holds(text, '"') || holds(text, '\r') || holds(text, '\0') ? 0 : text.len;
}

static size_t save_with_separator_line(Text text, char *out)
{
    const Text line = text_of("sep=,\r\n");
    text = without_mark(text);
    memcpy(out, line.data, line.len);
    memcpy(out + line.len, text.data, text.len);
    return line.len + text.len;
}

static void check_other_form(const Case *input, uint32_t seed, Text wanted)
{
    static size_t (*const savers[])(Text, char *) = {save_as_utf16, save_with_returns,
                                                     save_with_separator_line};
    char saved[2 * LONGEST_INPUT + 8];
    Run other = {{saved, savers[seed % COUNT_OF(savers)](input->parts[0], saved)},
                 .read_seed = seed | 1};
    if (!other.standard_input.len)
        return;
    run_as_applet(&other, split_with_awk, input);
    require_same("another form of the CSV differs", other.output, wanted);
}

void fuzz(const Case *input)
{
    Text text = input->parts[0];
    if (text.len > LONGEST_INPUT || input->parts[1].len + input->parts[2].len > LONGEST_RULE)
        return;
    uint32_t seed = 1;
    for (size_t i = 0; i < text.len; i++)
        seed = seed * 31 + (unsigned char)text.data[i];

    Run whole = {.standard_input = text}, pieces = {text, .read_seed = seed | 1}, loops = {0};
    int status = run_as_applet(&whole, split_with_awk, input);
    if (run_as_applet(&pieces, split_with_awk, input) != status)
        finding("the status depends on the sizes of reads");
    require_same("the result depends on the sizes of reads", pieces.output, whole.output);
    if (status == 0 && is_simple(input)) {
        run_as_applet(&loops, split_with_loops, input);
        require_same("the plain loops differ", pieces.output, loops.output);
        if (input->choices & CSV)
            check_other_form(input, seed, loops.output);
    }
}
