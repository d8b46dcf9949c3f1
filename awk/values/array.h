/*
 * Associative arrays. One whose keys are integers, densely packed, is a vector indexed by them; a
 * key that does not fit turns it into a Table. Either way, each key has a numbered place.
 *
 * A pointer to an element lasts until that array next changes.
 */
#pragma once

#include "awk/values/table.h"

/*
 * An unused variable that is passed to a function may become an array there, and the caller must
 * see that. So it first becomes an Array that both hold, whose role the first use decides.
 */
typedef enum Role {
    ROLE_UNDECIDED,
    ROLE_ARRAY,
    ROLE_SCALAR,
    ROLE_INTEGER_WALK, /* see walk.h */
    ROLE_STRING_WALK,
} Role;

/* A key joins the vector if that leaves it no emptier than this. */
enum { ALWAYS_DENSE = 64, GAPS_PER_KEY = 4 };

struct Array {
    uint32_t refs; /* first, as in a Str */
    Role role;
    size_t count;

    Value *vector;   /* ABSENT in the gaps */
    size_t size;     /* 0 while the table is in use */
    uint64_t origin; /* the key of its place 0, as biased_integer() gives it */
    size_t top;      /* no key has so high a place in it */
    size_t first;    /* nor a lower one than this, in either form */
    /* Keys that came in ascending order need nothing more to recall that order. Others do. */
    uint32_t *stamps;
    uint32_t clock;
    uint8_t listings;  /* how often a for-in loop has had to put the keys in that order */
    bool wants_lowest; /* of a walk */

    Table table;
    Array *walks; /* the first that is attached; in a walk, the next */
    union {
        const char *name; /* for messages; may be NULL */
        Array *next_dead;
        Array *source; /* of a walk, until it detaches */
    };
};

Array *array_new(Role role, const char *name);
void array_free(Array *array);

static inline Array *array_of(Value value)
{
    return address_of(value);
}

static inline bool is_array(Value value)
{
    return tag_of(value) == TAG_ARRAY && array_of(value)->role == ROLE_ARRAY;
}

/* The quick way to an element that is in the vector; NULL proves nothing. Takes any value. */
static ALWAYS_INLINE Value *array_in_vector(const Array *array, Value subscript)
{
    uint64_t place = biased_integer(subscript.number) - array->origin;
    return place < array->size && !is_absent(array->vector[place]) ? &array->vector[place] : NULL;
}

static inline size_t array_places(const Array *array)
{
    return array->top + array->table.used;
}

/* Brings `first` up to the first key. */
void array_skip_gaps(Array *array);

/*
 * The quick way to an element whose key is packed; NULL proves nothing. Takes any value: one that
 * spells an integer is never packed, and so is not found.
 */
static ALWAYS_INLINE Value *array_in_packed(const Array *array, Value subscript)
{
    Chunk packed;
    if (!array->table.unnatural || !pack_key(subscript, &packed))
        return NULL;
    return (Value *)table_probe(&array->table, &packed, subscript);
}

Value *array_add(Array *array, Value key); /* a key that is not there; its value is UNTYPED */
Value *array_find(const Array *array, Value key); /* NULL if it is not there */
Value *array_element(Array *array, Value key);    /* adds it, UNTYPED, if it is not there */
void array_delete(Array *array, Value key);
void array_clear(Array *array);

/* Takes over `value`. */
void array_set(Array *array, Value key, Value value);
void array_set_named(Array *array, Text name, Value value);
Value *array_find_named(const Array *array, const char *name);

/* Empties the array and gives it the keys 1 to `count`, whose values the caller must fill in. */
Value *array_make_list(Array *array, size_t count);

/* A new list of the keys, from vector[1] on, in the order that walk.h gives. */
Array *array_keys(const Array *array);

/* The array in a variable or element, which becomes one if it is unused. Dies if it is a scalar. */
Array *array_in(Value *holder, const char *name);

/* A variable or element as an argument: shared, so that the callee can make it an array. */
Value share_argument(Value *holder, const char *name);

/* Settles that an Array stands for a scalar. Dies if it is too late for that. */
void array_use_as_scalar(Array *array);
