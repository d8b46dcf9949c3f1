#include "awk/values/array.h"

#include "awk/values/vector.h"
#include "awk/values/walk.h"
#include "libcommon/base/diag.h"

COMPILE_FOR_SPEED;

/* Deleting may leave an array no emptier than this. */
enum { ALWAYS_WALKED = 1024, MOST_GAPS_PER_KEY = 32 };

Array *array_new(Role role, const char *name)
{
    Array *array = pool_alloc(sizeof *array);
    *array = (Array){.refs = 1, .role = role, .origin = INTEGER_BIAS.bits, .name = name};
    return array;
}

/* Subarrays that die are put on a list, since they may nest deeper than the C stack allows. */
static ALWAYS_INLINE void release_later(Value value, Array **dead)
{
    if (is_string(value)) {
        str_release_inline(str_of(value));
    } else if (is_counted(value) && --array_of(value)->refs == 0) {
        array_of(value)->next_dead = *dead;
        *dead = array_of(value);
    }
}

static void empty(Array *array, Array **dead)
{
    walks_allow_change(array, EVERY_PLACE);
    for (size_t i = 0; i < array->top; i++)
        release_later(array->vector[i], dead);
    for (size_t i = 0; i < array->table.used; i++) {
        release(array->table.entries[i].key[0]);
        release_later(array->table.entries[i].value, dead);
    }
    if (array->size)
        vector_free(array);
    if (array->table.capacity)
        table_free(&array->table);
    array->count = array->first = 0;
}

void array_clear(Array *array)
{
    Array *dead = NULL;
    empty(array, &dead);
    while (dead) {
        Array *subarray = dead;
        dead = subarray->next_dead;
        empty(subarray, &dead);
        pool_free(subarray);
    }
}

void array_free(Array *array)
{
    if (array->role >= ROLE_INTEGER_WALK && array->source)
        walk_end(array);
    array_clear(array);
    pool_free(array);
}

void value_free(Value value)
{
    if (likely(is_string(value)))
        str_free(str_of(value));
    else
        array_free(array_of(value));
}

void array_skip_gaps(Array *array)
{
    const Entry *entries = array->table.entries;
    while (array->first < array_places(array) &&
           is_absent(entries ? entries[array->first].key[0] : array->vector[array->first]))
        array->first++;
}

static ALWAYS_INLINE uint64_t place_in_vector(const Array *array, Value key)
{
    return biased_integer(key.number) - array->origin;
}

/* Afterwards there is room for `key` in the table, if that is in use, or else in the vector. */
static NOINLINE void make_room(Array *array, Value key)
{
    walks_allow_change(array, EVERY_PLACE);
    if (array->table.capacity) {
        array->first = 0;
        if (ENABLE_TUNED)
            vector_from_table(array, key);
        if (!array->size)
            table_make_room(&array->table, array->count);
    } else if (array->clock == UINT32_MAX || !vector_make_room(array, key)) {
        vector_to_table(array);
    }
}

Value *array_add(Array *array, Value key)
{
    if (array->table.used == array->table.capacity &&
        (place_in_vector(array, key) >= array->size || unlikely(array->clock == UINT32_MAX)))
        make_room(array, key);
    if (array->table.capacity) {
        Entry *entry = table_add(&array->table, key);
        array->count++;
        return &entry->value;
    }

    size_t place = (size_t)place_in_vector(array, key);
    walks_allow_change(array, place);
    if (place < array->top || array->stamps)
        vector_stamp(array, place);
    array->first = min_size(array->first, place);
    array->top = max_size(array->top, place + 1);
    array->count++;
    array->vector[place] = UNTYPED;
    return &array->vector[place];
}

Value *array_find(const Array *array, Value key)
{
    if (!array->table.capacity)
        return array_in_vector(array, key);
    Entry *entry = table_find(&array->table, key);
    return entry ? &entry->value : NULL;
}

Value *array_element(Array *array, Value key)
{
    Value *element = array_find(array, key);
    return element ? element : array_add(array, key);
}

/* Gaps take memory, and time to walk over, so they must not outnumber the keys by far. */
static void close_gaps(Array *array)
{
    size_t places = array->size + array->table.capacity;
    if (places < ALWAYS_WALKED || places / MOST_GAPS_PER_KEY <= array->count)
        return;
    walks_allow_change(array, EVERY_PLACE);
    if (array->size)
        vector_to_table(array);
    else
        table_make_room(&array->table, array->count);
    array->first = 0;
}

void array_delete(Array *array, Value key)
{
    Value *element = array_find(array, key);
    if (!element)
        return;
    Entry *entry = array->size ? NULL : (Entry *)element;
    size_t place = (size_t)(entry ? entry - array->table.entries : element - array->vector);
    walks_allow_change(array, place);
    if (entry)
        table_remove(&array->table, entry);
    else if (place + 1 == array->top)
        array->top--;
    replace(element, ABSENT);
    if (--array->count == 0 && array->size + array->table.capacity > ALWAYS_DENSE)
        array_clear(array);
    else
        close_gaps(array);
}

void array_set(Array *array, Value key, Value value)
{
    replace(array_element(array, key), value);
}

void array_set_named(Array *array, Text name, Value value)
{
    Str *str = str_new(name);
    array_set(array, key_from_str(str), value);
    str_release(str);
}

Value *array_find_named(const Array *array, const char *name)
{
    Str *str = str_new(text_of(name));
    Value *element = array_find(array, key_from_str(str));
    str_release(str);
    return element;
}

Value *array_make_list(Array *array, size_t count)
{
    walks_allow_change(array, EVERY_PLACE);
    if (array->size <= count || array->size > ALWAYS_DENSE + GAPS_PER_KEY * count ||
        array->stamps) {
        array_clear(array);
        vector_reshape(array, 0, count + 1);
    }
    for (Value *element = array->vector, *end = element + array->top; element < end; element++) {
        if (likely(is_string(*element)))
            str_release_inline(str_of(*element));
        else
            release(*element);
        *element = ABSENT;
    }
    array->origin = INTEGER_BIAS.bits;
    array->first = 0;
    array->count = count;
    array->top = count + 1;
    return array->vector + 1;
}

static COLD _Noreturn void misuse(const char *name, const char *is, const char *wanted)
{
    die("%s is %s, and cannot be used as %s", name ? name : "this value", is, wanted);
}

Array *array_in(Value *holder, const char *name)
{
    if (likely(is_array(*holder)))
        return array_of(*holder);
    if (is_untyped(*holder))
        *holder = array_value(array_new(ROLE_ARRAY, name));
    if (tag_of(*holder) != TAG_ARRAY || array_of(*holder)->role == ROLE_SCALAR)
        misuse(name, "a scalar", "an array");
    array_of(*holder)->role = ROLE_ARRAY;
    return array_of(*holder);
}

Value share_argument(Value *holder, const char *name)
{
    if (is_untyped(*holder))
        *holder = array_value(array_new(ROLE_UNDECIDED, name));
    return retain(*holder);
}

void array_use_as_scalar(Array *array)
{
    if (array->role == ROLE_ARRAY)
        misuse(array->name, "an array", "a scalar");
    array->role = ROLE_SCALAR;
}
