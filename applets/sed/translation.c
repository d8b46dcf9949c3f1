#include "applets/sed/translation.h"

#include <limits.h>

#include "libcommon/base/sort.h"
#include "libcommon/text/utf8.h"

COMPILE_FOR_SPEED;

typedef struct Pair {
    uint32_t from, to;
} Pair;

/* `bytes` serves unless some character takes several. Then there are `pairs`, sorted by `from`. */
struct Translation {
    char bytes[UCHAR_MAX + 1];
    void **pairs;
    size_t count;
};

static uint32_t take_character(Text *text)
{
    uint32_t code;
    *text = text_from(*text, utf8_decode(*text, &code));
    return code;
}

static int by_source(const void *a, const void *b, void *context)
{
    (void)context;
    return ((const Pair *)a)->from > ((const Pair *)b)->from;
}

static COLD void pair_characters(Translation *translation, Text from, Text to, Arena *arena)
{
    translation->pairs = arena_alloc(arena, utf8_count(from) * sizeof(void *));
    while (from.len) {
        Pair *pair = arena_alloc(arena, sizeof *pair);
        *pair = (Pair){take_character(&from), take_character(&to)};
        translation->pairs[translation->count++] = pair;
    }
    sort_pointers(translation->pairs, translation->count, by_source, NULL);
}

static COLD void pair_bytes(Translation *translation, Text from, Text to)
{
    for (size_t i = 0; i < sizeof translation->bytes; i++)
        translation->bytes[i] = (char)i;
    for (size_t i = 0; i < from.len; i++)
        translation->bytes[(unsigned char)from.data[i]] = to.data[i];
}

COLD const Translation *translation_new(Text from, Text to, Arena *arena)
{
    Translation *translation = arena_alloc(arena, sizeof *translation);
    if (utf8_mode() && (scan_ascii(from) < from.len || scan_ascii(to) < to.len))
        pair_characters(translation, from, to, arena);
    else
        pair_bytes(translation, from, to);
    return translation;
}

/* Of several pairs for one character, the first counts. */
static uint32_t counterpart(const Translation *translation, uint32_t code)
{
    size_t low = 0;
    for (size_t high = translation->count - 1; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (((const Pair *)translation->pairs[middle])->from < code)
            low = middle + 1;
        else
            high = middle;
    }
    const Pair *pair = translation->pairs[low];
    return pair->from == code ? pair->to : code;
}

void translation_apply(const Translation *translation, Text text, Buf *out)
{
    char *to = buf_reserve(out, text.len);
    if (!ENABLE_UTF8 || !translation->pairs) {
        for (size_t i = 0; i < text.len; i++)
            to[i] = translation->bytes[(unsigned char)text.data[i]];
        out->len += text.len;
        return;
    }
    while (text.len) {
        to = buf_reserve(out, UTF8_MAX);
        out->len += utf8_encode(to, counterpart(translation, take_character(&text)));
    }
}
