/* wc: counts of lines, words, characters and bytes. POSIX 2024, with GNU's -L and its columns. */
#include <sys/stat.h>
#include <unistd.h>

#include "applets/applets.h"
#include "libcommon/args/args.h"
#include "libcommon/io/inputs.h"
#include "libcommon/io/writer.h"
#include "libcommon/text/utf8.h"

COMPILE_FOR_SPEED;

/* In the order of the output, and of the options' table. */
enum { LINES, WORDS, CHARACTERS, BYTES, WIDEST, MEASURES };

enum { TAB_STOP = 8, WIDTH_FOR_STREAMS = 7 };

typedef struct Tally {
    uint64_t counts[MEASURES];
    uint64_t column;
    bool in_word;
} Tally;

static const char help[] = "usage: wc [-clLmw] [FILE]...\n"
                           "\n"
                           "Count the lines, words and bytes of each FILE, or of standard input.\n"
                           "  -l, --lines            newlines\n"
                           "  -w, --words            runs of anything but white space\n"
                           "  -m, --chars            characters\n"
                           "  -c, --bytes            bytes\n"
                           "  -L, --max-line-length  columns in the widest line\n";

static const Option options[] = {
    [LINES] = {"lines", 'l', NO_VALUE},
    [WORDS] = {"words", 'w', NO_VALUE},
    [CHARACTERS] = {"chars", 'm', NO_VALUE},
    [BYTES] = {"bytes", 'c', NO_VALUE},
    [WIDEST] = {"max-line-length", 'L', NO_VALUE},
    [MEASURES] = {0},
};

/* `text` is in a reader's buffer, so whole blocks may be read. */
static void count_words(Tally *tally, Text text)
{
    for (size_t at = 0; at < text.len; at += SCAN_BLOCK) {
        const char *block = text.data + at;
        size_t len = min_size(text.len - at, SCAN_BLOCK);
        uint64_t spaces = scan_block_blanks(block);
        for (int control = '\v'; control <= '\r'; control++)
            spaces |= scan_block(block, (char)control);
        uint64_t letters = ~spaces & scan_mask_below(len);
        tally->counts[WORDS] += scan_mask_count(letters & ~(letters << 1 | tally->in_word));
        tally->in_word = letters >> (len - 1);
    }
}

static void note_column(Tally *tally, uint64_t column)
{
    if (column > tally->counts[WIDEST])
        tally->counts[WIDEST] = column;
}

static void count_columns(Tally *tally, Text text)
{
    uint64_t column = tally->column;
    for (size_t i = 0; i < text.len; i++) {
        char byte = text.data[i];
        if (likely((unsigned char)(byte - ' ') <= '~' - ' ')) {
            column++;
        } else if (byte == '\t') {
            column += TAB_STOP - column % TAB_STOP;
        } else if (byte == '\n' || byte == '\r' || byte == '\f') {
            note_column(tally, column);
            column = 0;
        }
    }
    tally->column = column;
}

/* Unicode's spaces. As in GNU wc, those that forbid a line break still part words. */
static bool is_wide_space(uint32_t code)
{
    return code == 0xa0 || code == 0x1680 || (code >= 0x2000 && code <= 0x200a) || code == 0x2028 ||
           code == 0x2029 || code == 0x202f || code == 0x205f || code == 0x2060 || code == 0x3000;
}

/* Counts the character beyond ASCII that `text` starts with, and returns its length. */
static size_t count_wide(Tally *tally, const bool *wanted, Text text)
{
    uint32_t code;
    size_t len = utf8_decode(text, &code);
    bool in_word = !is_wide_space(code);
    tally->counts[CHARACTERS]++;
    tally->counts[WORDS] += in_word && !tally->in_word;
    tally->in_word = in_word;
    if (wanted[WIDEST])
        tally->column += utf8_width(code);
    return len;
}

static bool needs_decoding(const bool *wanted)
{
    return utf8_mode() && (wanted[WORDS] || wanted[CHARACTERS] || wanted[WIDEST]);
}

static void count_text(Tally *tally, const bool *wanted, Text text)
{
    tally->counts[BYTES] += text.len;
    if (wanted[LINES])
        tally->counts[LINES] += scan_count(text, '\n');
    while (text.len) {
        Text narrow = {text.data, needs_decoding(wanted) ? scan_ascii(text) : text.len};
        tally->counts[CHARACTERS] += narrow.len;
        if (wanted[WORDS])
            count_words(tally, narrow);
        if (wanted[WIDEST])
            count_columns(tally, narrow);
        text = text_from(text, narrow.len);
        while (ENABLE_UTF8 && text.len && (unsigned char)text.data[0] >= 0x80)
            text = text_from(text, count_wide(tally, wanted, text));
    }
}

static Tally count_file(Reader *reader, const bool *wanted)
{
    Tally tally = {0};
    int64_t offset, size;
    bool size_will_do =
        !(wanted[LINES] || wanted[WORDS] || wanted[WIDEST] || needs_decoding(wanted));
    if (size_will_do && reader_extent(reader, &offset, &size)) {
        tally.counts[BYTES] = tally.counts[CHARACTERS] = (uint64_t)(size - offset);
        reader_seek(reader, size);
    }
    for (bool more = true; more;) {
        more = reader_fill(reader);
        Text text = reader_unread(reader);
        size_t held = more && needs_decoding(wanted) ? utf8_unfinished(text) : 0;
        count_text(&tally, wanted, reader_take(reader, text.len - held));
    }
    note_column(&tally, tally.column);
    return tally;
}

static void add_to_total(Tally *total, const Tally *tally)
{
    for (int measure = 0; measure < WIDEST; measure++)
        total->counts[measure] += tally->counts[measure];
    note_column(total, tally->counts[WIDEST]);
}

/* No count can exceed the sum of the sizes, so that settles the columns before any is known. */
static int column_width(char *const *paths)
{
    uint64_t total = 0;
    int least = 1;
    for (; *paths; paths++) {
        struct stat status;
        if ((strcmp(*paths, "-") == 0 ? fstat(STDIN_FILENO, &status) : stat(*paths, &status)) != 0)
            continue;
        if (S_ISREG(status.st_mode))
            total += (uint64_t)status.st_size;
        else
            least = WIDTH_FOR_STREAMS;
    }
    int width = 1;
    for (; total >= 10; total /= 10)
        width++;
    return width > least ? width : least;
}

static void print_tally(const Tally *tally, const bool *wanted, int width, const char *name)
{
    Buf *out = &standard_output.buf;
    for (int measure = 0; measure < MEASURES; measure++)
        if (wanted[measure])
            buf_printf(out, "%*llu ", width, (unsigned long long)tally->counts[measure]);
    if (name)
        buf_add(out, text_of(name));
    else
        out->len--;
    buf_add_byte(out, '\n');
    writer_commit(&standard_output);
}

/* Returns how many measures are wanted. */
static int parse_options(Args *args, bool *wanted)
{
    int count = 0;
    for (int id; (id = args_next(args));) {
        int measure = 0;
        while (options[measure].id != id)
            measure++;
        count += !wanted[measure];
        wanted[measure] = true;
    }
    if (count)
        return count;
    wanted[LINES] = wanted[WORDS] = wanted[BYTES] = true;
    return 3;
}

int wc_main(char **argv)
{
    Args args = {.argv = argv, .options = options, .help = help};
    bool wanted[MEASURES] = {0};
    int columns = parse_options(&args, wanted);

    Inputs inputs = inputs_of(args.operands);
    int width = columns == 1 && args.operand_count <= 1 ? 1 : column_width(inputs.remaining);
    Tally total = {0};
    while (inputs_next(&inputs)) {
        Tally tally = count_file(&inputs.reader, wanted);
        print_tally(&tally, wanted, width, args.operand_count ? inputs.path : NULL);
        add_to_total(&total, &tally);
    }
    if (args.operand_count > 1)
        print_tally(&total, wanted, width, "total");
    return inputs.failed;
}
