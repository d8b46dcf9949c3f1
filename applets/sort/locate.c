/* Finding the keys in a line. */
#include "applets/sort/keys.h"
#include "libcommon/text/columns.h"

COMPILE_FOR_SPEED;

/* The end of the field that starts at `at`. */
static size_t field_end(const Keys *keys, Text line, size_t at)
{
    if (!keys->separator.len)
        return skip_fields(line, at, 1);
    return at + scan_separator(text_from(line, at), keys->separator);
}

/* The start of the field that lies `count` after the one at `at`. */
static size_t field_start(const Keys *keys, Text line, size_t at, size_t count)
{
    for (; count && at < line.len; count--)
        at = min_size(field_end(keys, line, at) + keys->separator.len, line.len);
    return at;
}

static size_t within_field(Text line, size_t at, const Bound *bound)
{
    return skip_characters(line, bound->skips_blanks ? skip_blanks(line, at) : at,
                           bound->characters);
}

Text key_locate(const Keys *keys, const Key *key, Text line)
{
    size_t first = field_start(keys, line, 0, key->start.fields);
    Span span = {within_field(line, first, &key->start), line.len};
    if (key->end.fields < line.len) {
        size_t last = key->end.fields < key->start.fields
                          ? field_start(keys, line, 0, key->end.fields)
                          : field_start(keys, line, first, key->end.fields - key->start.fields);
        span.end =
            key->end.characters ? within_field(line, last, &key->end) : field_end(keys, line, last);
    }
    span.end = max_size(span.start, span.end);
    return text_slice(line, span);
}

Text keys_collate(Keys *keys, Text line, Buf *store)
{
    store->len = 0;
    for (size_t i = 0; i < keys->count; i++)
        collate_key(&keys->collator, store, key_locate(keys, &keys->items[i], line),
                    keys->items[i].modifiers);
    return buf_text(store);
}
