#include "applets/sort/keys.h"

#include "libcommon/args/count.h"
#include "libcommon/base/alloc.h"
#include "libcommon/text/columns.h"

COMPILE_FOR_SPEED;

bool key_modify(Key *key, Bound *bound, int letter)
{
    static const char letters[] = MODIFIER_LETTERS;
    const char *found = letter ? strchr(letters, letter) : NULL;
    if (found)
        key->modifiers |= 1U << (found - letters);
    else if (letter == 'b')
        bound->skips_blanks = true;
    return found || letter == 'b';
}

static bool take_byte(const char **text, char byte)
{
    bool found = **text == byte;
    *text += found;
    return found;
}

/* Consumes a number, and stores how far it lies above `least`. */
static bool take_count(const char **text, unsigned least, size_t *excess)
{
    uint64_t count;
    size_t len = count_prefix(text_of(*text), &count);
    *text += len;
    *excess = count_as_size(count - least);
    return len && count >= least;
}

/* Consumes FIELD[.CHARACTER][MODIFIERS], in which counting starts from `origin`. */
static bool take_bound(const char **text, unsigned origin, Key *key, Bound *bound)
{
    if (!take_count(text, origin, &bound->fields))
        return false;
    if (take_byte(text, '.') &&
        !take_count(text, bound == &key->start ? origin : 0, &bound->characters))
        return false;
    while (key_modify(key, bound, **text))
        ++*text;
    return true;
}

static Key *new_key(Keys *keys)
{
    keys->items = xgrow(keys->items, &keys->capacity, keys->count + 1, sizeof *keys->items);
    keys->items[keys->count] = WHOLE_LINE;
    keys->awaits_end = false;
    return &keys->items[keys->count++];
}

bool keys_add(Keys *keys, const char *description)
{
    Key *key = new_key(keys);
    return take_bound(&description, 1, key, &key->start) &&
           (!take_byte(&description, ',') || take_bound(&description, 1, key, &key->end)) &&
           !*description;
}

bool keys_take_old_form(void *context, const char *word)
{
    Keys *keys = context;
    bool is_start = take_byte(&word, '+');
    if (!is_start && !(keys->awaits_end && take_byte(&word, '-')))
        return false;
    Key key = is_start ? WHOLE_LINE : keys->items[keys->count - 1];
    if (!take_bound(&word, 0, &key, is_start ? &key.start : &key.end) || *word)
        return false;
    /* -END is the first place left out, and the start of a field is the end of the one before. */
    if (!is_start && !key.end.characters && key.end.fields)
        key.end.fields--;
    if (is_start)
        new_key(keys);
    keys->items[keys->count - 1] = key;
    keys->awaits_end = is_start;
    return true;
}

static bool is_consistent(unsigned modifiers)
{
    unsigned orders = modifiers & (BY_GENERAL_NUMBER | BY_SIZE | BY_MONTH | BY_NUMBER);
    if (modifiers & (BY_VERSION | ONLY_DICTIONARY | ONLY_PRINTABLE))
        return !orders;
    return !(orders & (orders - 1));
}

bool keys_finish(Keys *keys, const Key *whole_line)
{
    bool skips_blanks = whole_line->start.skips_blanks;
    if (!keys->count && (whole_line->modifiers & ~(unsigned)REVERSE || skips_blanks))
        new_key(keys);
    for (size_t i = 0; i < keys->count; i++) {
        Key *key = &keys->items[i];
        if (!key->modifiers && !key->start.skips_blanks && !key->end.skips_blanks) {
            key->modifiers = whole_line->modifiers;
            key->start.skips_blanks = key->end.skips_blanks = skips_blanks;
        }
        if (!is_consistent(key->modifiers))
            return false;
    }
    return true;
}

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

static Text locate(const Keys *keys, const Key *key, Text line)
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

void keys_encode(Keys *keys, Text line, Buf *out)
{
    for (size_t i = 0; i < keys->count; i++)
        collate_key(out, locate(keys, &keys->items[i], line), keys->items[i].modifiers,
                    &keys->scratch);
}

void keys_free(Keys *keys)
{
    free(keys->items);
    buf_free(&keys->scratch);
}
