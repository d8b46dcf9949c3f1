/* Which parts of a line are compared, and how. */
#pragma once

#include "applets/sort/collate.h"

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
    Buf scratch;
} Keys;

/* Applies one of MODIFIER_LETTERS, or 'b' to `bound`. Returns false for any other letter. */
bool key_modify(Key *key, Bound *bound, int letter);

/* Adds the key that -k describes. Returns false if it is malformed. */
bool keys_add(Keys *keys, const char *description);

/* Takes `word` if it is a +START or -END of the form that came before -k. Suits args.h. */
bool keys_take_old_form(void *context, const char *word);

/*
 * Hands the modifiers of the whole line to the keys that have none, or makes that the key if it
 * takes one. Returns false if the modifiers of some key contradict each other.
 */
bool keys_finish(Keys *keys, const Key *whole_line);

/* Appends the collated keys of `line` to `out`. */
void keys_encode(Keys *keys, Text line, Buf *out);

void keys_free(Keys *keys);
