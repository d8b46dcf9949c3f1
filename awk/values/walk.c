/*
 * An attached walk has yet to visit the places from its `first` to its `top` in its source. If
 * those are in no order, it has given out only the lowest key, which is then its `origin`.
 */
#include "awk/values/walk.h"

#include "awk/values/vector.h"
#include "awk/values/words.h"

COMPILE_FOR_SPEED;

enum { MOST_LISTINGS = 16 };

/* ABSENT in a gap. The caller owns it. */
static ALWAYS_INLINE Value key_at(const Array *array, size_t place)
{
    if (array->table.capacity)
        return entry_key(&array->table.entries[place]);
    return is_absent(array->vector[place]) ? ABSENT : vector_key(array, place);
}

static bool needs_sorting(const Array *array)
{
    return array->table.disordered && !array->table.unnatural;
}

static bool needs_history(const Array *array)
{
    size_t place = array->first;
    if (!array->stamps || !array->count)
        return false;
    while (is_absent(array->vector[place]))
        place++;
    return vector_key(array, place).number < 0;
}

static void list_keys(Array *list, const Array *source, Span places, Value left_out, bool sort)
{
    Value *keys = array_make_list(list, min_size(source->count, places.end - places.start));
    size_t count = 0;
    for (size_t place = places.start; place < places.end; place++) {
        Value key = key_at(source, place);
        if (!is_absent(key) && key.bits != left_out.bits)
            keys[count++] = key;
    }
    list->count = count;
    list->top = count + 1;
    if (sort)
        words_sort(keys, count);
}

Array *array_keys(const Array *array)
{
    Array *list = array_new(ROLE_ARRAY, NULL);
    if (!needs_history(array)) {
        list_keys(list, array, (Span){array->first, array_places(array)}, ABSENT,
                  needs_sorting(array));
        return list;
    }
    Value *keys = array_make_list(list, array->count);
    vector_history(array, keys);
    for (size_t i = 0; i < array->count; i++)
        keys[i] = vector_key(array, (size_t)keys[i].bits);
    return list;
}

Array *walk_of_list(Array *list, Role role)
{
    list->first = 1;
    list->role = role;
    return list;
}

Array *walk_new(Array *source)
{
    array_skip_gaps(source);
    if (needs_history(source)) {
        /* A list takes less memory than a table, but is made anew for every loop. */
        if (source->listings < MOST_LISTINGS) {
            source->listings++;
            return walk_of_list(array_keys(source), ROLE_INTEGER_WALK);
        }
        walks_allow_change(source, EVERY_PLACE);
        vector_to_table(source);
    }
    /* In gawk, integers compare as numbers only in an array that began with one. */
    bool began_with_integer =
        source->size ||
        (source->count && !__builtin_isnan(entry_integer(&source->table.entries[source->first])));
    Array *walk = array_new(began_with_integer ? ROLE_INTEGER_WALK : ROLE_STRING_WALK, NULL);
    walk->source = source;
    source->refs++;
    walk->first = source->first;
    walk->top = array_places(source);
    walk->origin = ABSENT.bits;
    walk->wants_lowest = source->count && needs_sorting(source);
    walk->walks = source->walks;
    source->walks = walk;
    return walk;
}

void walk_end(Array *walk)
{
    Array *source = walk->source, **link = &source->walks;
    while (*link != walk)
        link = &(*link)->walks;
    *link = walk->walks;
    walk->walks = walk->source = NULL;
    walk->first = walk->top = 0;
    release(array_value(source));
}

static NOINLINE void detach(Array *walk)
{
    Array *source = walk->source;
    Span rest = {walk->first, walk->top};
    Value visited = {.bits = walk->origin};
    source->refs++;
    walk_end(walk);
    list_keys(walk, source, rest, visited, !is_absent(visited));
    walk->first = 1;
    release(array_value(source));
}

void walks_detach(Array *source, size_t place)
{
    for (Array *walk = source->walks, *next; walk; walk = next) {
        next = walk->walks;
        if (place == EVERY_PLACE || (place >= walk->first && place < walk->top &&
                                     (walk->origin == ABSENT.bits ||
                                      walk->origin != source->table.entries[place].key[0].bits)))
            detach(walk);
    }
}

static ALWAYS_INLINE Value next_key(Array *walk)
{
    if (walk->source && unlikely(walk->origin != ABSENT.bits))
        detach(walk);
    Array *source = walk->source;
    while (walk->first < walk->top) {
        Value key = source ? key_at(source, walk->first++) : retain(walk->vector[walk->first++]);
        if (!is_absent(key))
            return key;
    }
    return ABSENT;
}

Value walk_next(Array *walk)
{
    Value key;
    if (unlikely(walk->wants_lowest)) {
        walk->wants_lowest = false;
        key = table_lowest_key(&walk->source->table);
        walk->origin = key.bits;
    } else if (is_absent(key = next_key(walk))) {
        return key;
    }
    if (!is_number(key))
        return tag_of(key) >= TAG_KEY ? key : string_value(str_of(key));
    return key_to_string(key, walk->role == ROLE_INTEGER_WALK ? TAG_KEY : TAG_STRING);
}
