/* Which parts of a line are compared, and how. */
#pragma once

#include "applets/sort/collate.h"
#include "applets/sort/order.h"

/* One end of a key: so many fields into the line, then so many characters. */
typedef struct Bound {
    size_t fields, characters;
    bool skips_blanks; /* between the two */
} Bound;

/* If the end has no characters, the key takes in all of the field that is there. */
typedef struct Key {
    Bound start, end;
    unsigned modifiers;
} Key;

#define WHOLE_LINE ((Key){.end.fields = SIZE_MAX})

typedef struct Keys {
    Key *items; /* none if lines are compared as they stand */
    size_t count, capacity;
    Text separator;  /* empty if blanks separate fields */
    bool awaits_end; /* the last key is a +START that no -END has followed */
    bool implied;    /* the only key stands for the options, and was not given */
    Collator collator;
} Keys;

/* Applies one of MODIFIER_LETTERS, or 'b' to `bound`. Returns false for any other letter. */
bool key_modify(Key *key, Bound *bound, int letter);

/* Adds the key that -k describes. Dies if it is malformed. */
void keys_add(Keys *keys, const char *description);

/* Takes `word` if it is a +START or -END of the form that came before -k. */
bool keys_take_old_form(Keys *keys, const char *word);

/*
 * Hands the modifiers of the whole line to the keys that have none, or makes that the key if it
 * takes one. Dies if the modifiers of some key contradict each other.
 */
void keys_finish(Keys *keys, const Key *whole_line, const char *random_source);

/* Takes the options, less their first hyphen. */
#define INCOMPATIBLE_FORMAT "options '-%s' are incompatible"

/* The letters of `modifiers`, until the next call. */
const char *modifier_letters(unsigned modifiers);

void keys_free(Keys *keys);

Text key_locate(const Keys *keys, const Key *key, Text line);

/* The collated keys of `line`, which replace what was in `store`. */
Text keys_collate(Keys *keys, Text line, Buf *store);

static ALWAYS_INLINE Line keys_apply(Keys *keys, Text text, Buf *store)
{
    return (Line){keys->count ? keys_collate(keys, text, store) : (Text){"", 0}, text};
}
