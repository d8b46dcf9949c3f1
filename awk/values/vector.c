#include "awk/values/vector.h"

#include <math.h>

#include "awk/values/words.h"

COMPILE_FOR_SPEED;

/* Well within what biased_integer() can tell apart. */
#define LARGEST_DENSE_KEY 0x1p50

static void *moved(const Array *array, void *items, ptrdiff_t shift, size_t size, size_t width)
{
    if (!shift)
        return pool_resize(items, size, width);
    char *fresh = pool_resize(NULL, size, width);
    copy_bytes(fresh + (array->first - (size_t)shift) * width, (char *)items + array->first * width,
               (array->top - array->first) * width);
    pool_free(items);
    return fresh;
}

void vector_reshape(Array *array, ptrdiff_t shift, size_t size)
{
    array->vector = moved(array, array->vector, shift, size, sizeof(Value));
    if (array->stamps)
        array->stamps = moved(array, array->stamps, shift, size, sizeof(uint32_t));
    array->size = size;
    array->origin += (uint64_t)(int64_t)shift;
    array->first -= (size_t)shift;
    array->top -= (size_t)shift;
    for (size_t i = 0; i < array->first; i++)
        array->vector[i] = ABSENT;
    for (size_t i = array->top; i < size; i++)
        array->vector[i] = ABSENT;
}

void vector_free(Array *array)
{
    array->stamps = pool_discard(array->stamps);
    array->vector = pool_discard(array->vector);
    array->size = array->first = array->top = array->clock = 0;
}

static bool is_dense(const Array *array, int64_t span)
{
    return (uint64_t)span <= ALWAYS_DENSE + (uint64_t)GAPS_PER_KEY * array->count;
}

/* The end that grows gets as much again. The other keeps some room, in case they take turns. */
bool vector_make_room(Array *array, Value key)
{
    enum { FEWEST_SPARE = 3 };
    if (!(fabs(key.number) < LARGEST_DENSE_KEY))
        return false;
    if (!array->count) {
        vector_free(array);
        array->origin = biased_integer(key.number);
    }
    array_skip_gaps(array);
    int64_t place = (int64_t)(biased_integer(key.number) - array->origin);
    int64_t low = place < 0 ? place : (int64_t)array->first;
    int64_t span = (place < 0 ? (int64_t)array->top : place + 1) - low;
    if (!is_dense(array, span))
        return false;
    size_t spare = (size_t)span + FEWEST_SPARE;
    size_t below = place < 0 ? spare : min_size(array->first, spare / 2);
    size_t above = place < 0 ? min_size(array->size - array->top, spare / 2) : spare;
    vector_reshape(array, (ptrdiff_t)low - (ptrdiff_t)below, below + (size_t)span + above);
    return true;
}

void vector_stamp(Array *array, size_t place)
{
    if (!array->stamps) {
        array->stamps = pool_resize(NULL, array->size, sizeof(uint32_t));
        memset(array->stamps, 0, array->size * sizeof(uint32_t));
    }
    array->stamps[place] = ++array->clock;
}

void vector_history(const Array *array, Value *places)
{
    if ((uint64_t)array->top >> 32)
        out_of_memory(); /* no table is so large either */
    size_t count = 0;
    for (size_t i = array->first; i < array->top; i++)
        if (!is_absent(array->vector[i]))
            places[count++].bits = (array->stamps ? (uint64_t)array->stamps[i] << 32 : 0) | i;
    if (array->stamps)
        words_sort(places, count);
    while (count--)
        places[count].bits &= UINT32_MAX;
}

void vector_to_table(Array *array)
{
    Value *places = pool_resize(NULL, array->count, sizeof *places);
    vector_history(array, places);
    table_make_room(&array->table, array->count);
    for (size_t i = 0; i < array->count; i++) {
        size_t place = (size_t)places[i].bits;
        table_add(&array->table, vector_key(array, place))->value = array->vector[place];
    }
    pool_discard(places);
    vector_free(array);
}

void vector_from_table(Array *array, Value key)
{
    Table *table = &array->table;
    double low = key.number, high = key.number;
    for (size_t i = 0; i < table->used; i++) {
        double other = entry_integer(&table->entries[i]);
        if (__builtin_isnan(other) && !entry_is_removed(&table->entries[i]))
            return;
        low = other < low ? other : low;
        high = other > high ? other : high;
    }
    if (!(low > -LARGEST_DENSE_KEY && high < LARGEST_DENSE_KEY) ||
        !is_dense(array, (int64_t)(high - low) + 1))
        return;

    array->origin = biased_integer(low);
    array->first = 0;
    vector_reshape(array, 0, (size_t)(high - low) + 1);
    array->top = array->size;
    for (const Entry *entry = table->entries; entry < table->entries + table->used; entry++) {
        if (!entry_is_removed(entry)) {
            size_t place = (size_t)(entry_integer(entry) - low);
            array->vector[place] = entry->value;
            vector_stamp(array, place);
        }
    }
    table_free(table);
}
