#include "applets/sort/keys.h"

#include "libcommon/args/count.h"
#include "libcommon/base/alloc.h"
#include "libcommon/base/ascii.h"
#include "libcommon/base/diag.h"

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

static bool take_count(const char **text, size_t *count)
{
    const char *digits = *text;
    while (is_space(*digits))
        digits++;
    take_byte(&digits, '+');
    uint64_t value;
    size_t len = count_prefix(text_of(digits), &value);
    *count = count_as_size(value);
    if (len)
        *text = digits + len;
    return len;
}

/* Consumes FIELD[.CHARACTER][MODIFIERS]. Returns NULL, or where a number is missing. */
static const char *take_bound(const char **text, Key *key, Bound *bound)
{
    if (!take_count(text, &bound->fields))
        return bound == &key->start ? "at field start" : "after ','";
    if (take_byte(text, '.') && !take_count(text, &bound->characters))
        return "after '.'";
    while (key_modify(key, bound, **text))
        ++*text;
    return NULL;
}

static Key *new_key(Keys *keys)
{
    keys->items = xgrow(keys->items, &keys->capacity, keys->count + 1, sizeof *keys->items);
    keys->items[keys->count] = WHOLE_LINE;
    keys->awaits_end = false;
    return &keys->items[keys->count++];
}

static _Noreturn void refuse_key(const char *description, const char *reason)
{
    die("%s: invalid field specification '%s'", reason, description);
}

/* As take_bound(), but fields are counted from 1. */
static void take_new_bound(const char *description, const char **text, Key *key, Bound *bound)
{
    const char *place = take_bound(text, key, bound);
    if (place)
        die("invalid number %s: invalid count at start of '%s'", place, *text);
    if (!bound->fields--)
        refuse_key(description, "field number is zero");
}

void keys_add(Keys *keys, const char *description)
{
    const char *text = description;
    Key *key = new_key(keys);
    key->start.characters = 1;
    take_new_bound(description, &text, key, &key->start);
    if (!key->start.characters--)
        refuse_key(description, "character offset is zero");
    if (take_byte(&text, ','))
        take_new_bound(description, &text, key, &key->end);
    if (*text)
        refuse_key(description, "stray character in field spec");
}

bool keys_take_old_form(Keys *keys, const char *word)
{
    bool is_start = take_byte(&word, '+');
    if (!is_start && !(keys->awaits_end && take_byte(&word, '-')))
        return false;
    Key key = is_start ? WHOLE_LINE : keys->items[keys->count - 1];
    if (!is_digit(*word) || take_bound(&word, &key, is_start ? &key.start : &key.end) || *word)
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

const char *modifier_letters(unsigned modifiers)
{
    static char letters[sizeof MODIFIER_LETTERS];
    char *end = letters;
    for (const char *letter = MODIFIER_LETTERS; *letter; letter++, modifiers >>= 1)
        if (modifiers & 1)
            *end++ = *letter;
    *end = '\0';
    return letters;
}

static void refuse_contradiction(unsigned modifiers)
{
    unsigned values = modifiers & BY_VALUE;
    bool as_text = modifiers & (BY_VERSION | SHUFFLED | ONLY_DICTIONARY | ONLY_PRINTABLE);
    unsigned beside_the_point = REVERSE | (modifiers & ONLY_DICTIONARY ? ONLY_PRINTABLE : 0);
    if (as_text ? values : values & (values - 1))
        die(INCOMPATIBLE_FORMAT, modifier_letters(modifiers & ~beside_the_point));
}

void keys_finish(Keys *keys, const Key *whole_line, const char *random_source)
{
    bool skips_blanks = whole_line->start.skips_blanks;
    keys->implied = !keys->count && (whole_line->modifiers & ~(unsigned)REVERSE || skips_blanks);
    if (keys->implied)
        new_key(keys);
    unsigned used = 0;
    for (size_t i = 0; i < keys->count; i++) {
        Key *key = &keys->items[i];
        if (!key->modifiers && !key->start.skips_blanks && !key->end.skips_blanks) {
            key->modifiers = whole_line->modifiers;
            key->start.skips_blanks = key->end.skips_blanks = skips_blanks;
        }
        refuse_contradiction(key->modifiers);
        used |= key->modifiers;
    }
    if (used & SHUFFLED)
        keys->collator.salt = shuffle_salt(random_source);
}

void keys_free(Keys *keys)
{
    free(keys->items);
    buf_free(&keys->collator.scratch);
}
