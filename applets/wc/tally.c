#include "applets/wc/tally.h"

#include <stdlib.h>

#include "libcommon/text/utf8.h"

COMPILE_FOR_SPEED;

enum { TAB_STOP = 8 };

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

static bool is_wide_space(uint32_t code, bool with_glue)
{
    if (code == 0xa0 || code == 0x2007 || code == 0x202f || code == 0x2060)
        return with_glue;
    return code == 0x1680 || (code >= 0x2000 && code <= 0x200a) || code == 0x2028 ||
           code == 0x2029 || code == 0x205f || code == 0x3000;
}

/* Counts the character beyond ASCII that `text` starts with, and returns its length. */
static size_t count_wide(Tally *tally, const bool *wanted, Text text)
{
    uint32_t code;
    size_t len = utf8_decode(text, &code);
    bool in_word = !is_wide_space(code, tally->glue_parts_words);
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

Tally tally_file(Reader *reader, const bool *wanted)
{
    Tally tally = {.glue_parts_words = !getenv("POSIXLY_CORRECT")};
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

void tally_add(Tally *total, const Tally *tally)
{
    for (int measure = 0; measure < WIDEST; measure++)
        total->counts[measure] += tally->counts[measure];
    note_column(total, tally->counts[WIDEST]);
}
