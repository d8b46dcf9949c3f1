/* The dense form of an Array: values side by side, found by integer keys. Private to arrays. */
#pragma once

#include "awk/values/array.h"

static inline Value vector_key(const Array *array, size_t place)
{
    return number_value((double)(int64_t)(array->origin - INTEGER_BIAS.bits + place));
}

/* Gives it `size` places, of which the first was place `shift`. The keys must all fit. */
void vector_reshape(Array *array, ptrdiff_t shift, size_t size);
void vector_free(Array *array);

/* Makes a place for a key that has none. Returns false if that would leave too many gaps. */
bool vector_make_room(Array *array, Value key);

/* Notes that the key at `place` came after all the others. */
void vector_stamp(Array *array, size_t place);

/* Lists the places of the keys, as bits, in the order in which they were added. */
void vector_history(const Array *array, Value *places);

void vector_to_table(Array *array);

/* Does nothing unless the table's keys, with `key`, are integers that lie close enough. */
void vector_from_table(Array *array, Value key);
