#include "awk/values/array.h"

#include "libcommon/base/diag.h"
#include "libcommon/base/sort.h"

COMPILE_FOR_SPEED;

/* A key joins the vector if that leaves it no emptier than this. */
enum { ALWAYS_DENSE = 64, GAPS_PER_KEY = 4 };

/* Deleting may leave an array no emptier than this. */
enum { ALWAYS_WALKED = 1024, MOST_GAPS_PER_KEY = 64 };

Array *array_new(Role role, const char *name)
{
    Array *array = pool_alloc(sizeof *array);
    *array = (Array){.refs = 1, .role = role, .name = name};
    return array;
}

static void free_stamps(Array *array)
{
    if (array->stamps)
        array->stamps = pool_resize(array->stamps, array->size, 0, sizeof(uint32_t));
    array->clock = 0;
}

static void free_vector(Array *array)
{
    free_stamps(array);
    array->vector = pool_resize(array->vector, array->size, 0, sizeof(Value));
    array->size = array->top = 0;
}

/* Subarrays that die are put on a list, since they may nest deeper than the C stack allows. */
static ALWAYS_INLINE void release_later(Value value, Array **dead)
{
    if (is_string(value)) {
        str_release(str_of(value));
    } else if (is_counted(value) && --array_of(value)->refs == 0) {
        array_of(value)->next_dead = *dead;
        *dead = array_of(value);
    }
}

static void empty(Array *array, Array **dead)
{
    for (size_t i = 0; i < array->top; i++)
        release_later(array->vector[i], dead);
    for (size_t i = 0; i < array->table.used; i++) {
        release(array->table.entries[i].key);
        release_later(array->table.entries[i].value, dead);
    }
    if (array->size)
        free_vector(array);
    if (array->table.capacity)
        table_free(&array->table);
    array->count = 0;
}

void array_clear(Array *array)
{
    Array *dead = NULL;
    empty(array, &dead);
    while (dead) {
        Array *subarray = dead;
        dead = subarray->next_dead;
        empty(subarray, &dead);
        pool_free(subarray, sizeof *subarray);
    }
}

void array_free(Array *array)
{
    array_clear(array);
    pool_free(array, sizeof *array);
}

void value_free(Value value)
{
    if (likely(is_string(value)))
        str_free(str_of(value));
    else
        array_free(array_of(value));
}

static void grow_vector(Array *array, size_t size)
{
    array->vector = pool_resize(array->vector, array->size, size, sizeof(Value));
    for (size_t i = array->size; i < size; i++)
        array->vector[i] = ABSENT;
    if (array->stamps)
        array->stamps = pool_resize(array->stamps, array->size, size, sizeof(uint32_t));
    array->size = size;
}

static void stamp(Array *array, size_t index)
{
    if (!array->stamps) {
        array->stamps = pool_resize(NULL, 0, array->size, sizeof(uint32_t));
        memset(array->stamps, 0, array->size * sizeof(uint32_t));
    }
    array->stamps[index] = ++array->clock;
}

static Value *add_to_vector(Array *array, size_t index)
{
    if (index >= array->size)
        grow_vector(array, max_size(index + 4, array->size * 2));
    if (index < array->top || array->stamps)
        stamp(array, index);
    array->top = max_size(array->top, index + 1);
    array->vector[index] = UNTYPED;
    return &array->vector[index];
}

static int compare_stamps(const void *a, const void *b, void *context)
{
    const Array *array = context;
    uint32_t first = array->stamps[(const Value *)a - array->vector];
    uint32_t second = array->stamps[(const Value *)b - array->vector];
    return (first > second) - (first < second);
}

static NOINLINE void move_vector_to_table(Array *array)
{
    void **order = pool_resize(NULL, 0, array->count, sizeof *order);
    size_t count = 0;
    for (size_t i = 0; i < array->top; i++)
        if (!is_absent(array->vector[i]))
            order[count++] = &array->vector[i];
    if (array->stamps)
        sort_pointers(order, count, compare_stamps, array);
    for (size_t i = 0; i < count; i++) {
        const Value *element = order[i];
        Value key = count_value((size_t)(element - array->vector));
        table_add(&array->table, key, i)->value = *element;
    }
    pool_resize(order, array->count, 0, sizeof *order);
    free_vector(array);
}

Value *array_add(Array *array, Value key)
{
    uint64_t index = whole_number(key.number);
    bool dense = index < array->size || index < ALWAYS_DENSE + GAPS_PER_KEY * array->count;
    if (dense && !array->table.capacity && array->clock < UINT32_MAX) {
        array->count++;
        return add_to_vector(array, (size_t)index);
    }
    if (array->size)
        move_vector_to_table(array);
    return &table_add(&array->table, key, array->count++)->value;
}

Value *array_find(const Array *array, Value key)
{
    return array_search(array, key);
}

Value *array_element(Array *array, Value key)
{
    Value *element = array_find(array, key);
    return element ? element : array_add(array, key);
}

/* Listing the keys walks over the gaps too, so those must not outnumber the keys by far. */
static void close_gaps(Array *array)
{
    size_t places = array->top + array->table.used;
    if (places < ALWAYS_WALKED || places / MOST_GAPS_PER_KEY <= array->count)
        return;
    if (array->size)
        move_vector_to_table(array);
    else
        table_make_room(&array->table, array->count);
}

void array_delete(Array *array, Value key)
{
    Value *element = array_find(array, key);
    if (!element)
        return;
    if (array->table.capacity)
        replace(&((Entry *)(void *)(element - 1))->key, ABSENT);
    else if (element + 1 == array->vector + array->top)
        array->top--;
    replace(element, ABSENT);
    if (--array->count == 0 && array->size + array->table.capacity > ALWAYS_DENSE)
        array_clear(array);
    else if (ENABLE_TUNED)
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
    if (array->size <= count || array->size > ALWAYS_DENSE + GAPS_PER_KEY * count) {
        array_clear(array);
        grow_vector(array, count + 1);
    }
    for (size_t i = 0; i < array->top; i++)
        replace(&array->vector[i], ABSENT);
    free_stamps(array);
    array->count = count;
    array->top = count + 1;
    return array->vector + 1;
}

static int compare_keys(const void *a, const void *b, void *context)
{
    (void)context;
    double first = ((const Entry *)a)->key.number, second = ((const Entry *)b)->key.number;
    return (first > second) - (first < second);
}

static void list_table_keys(const Array *array, Value *keys)
{
    void **order = pool_resize(NULL, 0, array->count, sizeof *order);
    size_t count = 0;
    bool all_natural = true;
    for (size_t i = 0; i < array->table.used; i++) {
        Entry *entry = &array->table.entries[i];
        if (!is_absent(entry->key)) {
            all_natural &= entry->key.number >= 0;
            order[count++] = entry;
        }
    }
    if (all_natural)
        sort_pointers(order, count, compare_keys, NULL);
    for (size_t i = 0; i < count; i++)
        keys[i] = retain(((const Entry *)order[i])->key);
    pool_resize(order, array->count, 0, sizeof *order);
}

Array *array_keys(const Array *array)
{
    Array *list = array_new(ROLE_ARRAY, NULL);
    Value *keys = array_make_list(list, array->count);
    if (array->table.capacity)
        list_table_keys(array, keys);
    for (size_t i = 0; i < array->top; i++)
        if (!is_absent(array->vector[i]))
            *keys++ = count_value(i);
    return list;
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
