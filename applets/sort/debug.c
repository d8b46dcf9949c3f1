#include "applets/sort/debug.h"

#include "libcommon/base/diag.h"
#include "libcommon/io/writer.h"
#include "libcommon/text/columns.h"

static bool counts_blanks(const Key *key)
{
    /* As in -k1.3,1.5, which picks columns. */
    if (!key->end.fields && key->end.characters)
        return false;
    bool skipped_anyway = key->modifiers & BY_VALUE && !key->start.characters;
    return (!key->start.skips_blanks && !skipped_anyway) ||
           (!key->end.skips_blanks && key->end.characters);
}

static void review_key(const Keys *keys, const Key *key)
{
    size_t number = (size_t)(key - keys->items) + 1;
    if (key->end.fields < key->start.fields)
        warning("key %zu ends before it starts", number);
    else if (!keys->separator.len && counts_blanks(key))
        warning("key %zu counts the blanks before its field; b would skip them", number);
    if (key->modifiers & BY_ANY_NUMBER && key->end.fields > key->start.fields)
        warning("key %zu is a number, but takes in several fields", number);
}

void debug_review(const Settings *settings)
{
    const Keys *keys = &settings->keys;
    unsigned unused = settings->whole_line.modifiers;
    for (size_t i = 0; i < keys->count; i++) {
        if (!keys->implied)
            review_key(keys, &keys->items[i]);
        unused &= ~keys->items[i].modifiers;
    }
    if (keys->count && unused)
        warning("no key takes -%s, since each has letters of its own", modifier_letters(unused));
}

/* A tab is shown as one character. */
static size_t width_of(Text text)
{
    size_t width = 0;
    while (text.len) {
        uint32_t code = (unsigned char)*text.data;
        text = text_from(text, utf8_mode() ? utf8_decode(text, &code) : 1);
        if (utf8_mode() && code > 0x7f && code < UTF8_INVALID)
            width += utf8_width(code);
        else
            width += code == '\t' || (code >= ' ' && code != 0x7f);
    }
    return width;
}

static void underline(Text line, Text part)
{
    Buf *out = &standard_output.buf;
    size_t width = width_of(part);
    buf_add_repeated(out, ' ', width_of((Text){line.data, (size_t)(part.data - line.data)}));
    buf_add_repeated(out, '_', width);
    buf_printf(out, "%s\n", width ? "" : "^ no match for key");
}

void debug_show_line(const Settings *settings, Text line)
{
    for (size_t i = 0; i < line.len; i++)
        buf_add_byte(&standard_output.buf, (char)(line.data[i] == '\t' ? '>' : line.data[i]));
    buf_add_byte(&standard_output.buf, '\n');

    const Keys *keys = &settings->keys;
    for (size_t i = 0; i < keys->count; i++) {
        const Key *key = &keys->items[i];
        Text part = key_locate(keys, key, line);
        if (key->modifiers & BY_VALUE) {
            part = text_from(part, skip_blanks(part, 0));
            part.len = collate_extent(part, key->modifiers);
        }
        underline(line, part);
    }
    if (settings->order.by_text)
        underline(line, line);
    writer_commit(&standard_output);
}
