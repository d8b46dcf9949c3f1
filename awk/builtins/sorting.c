/* asort(), asorti() and PROCINFO["sorted_in"], which share their named orders. */
#include "awk/builtins/builtins.h"
#include "libcommon/base/diag.h"
#include "libcommon/base/sort.h"

COMPILE_FOR_SPEED;

typedef enum SortBy {
    BY_KEY_TEXT,
    BY_KEY_NUMBER,
    BY_VALUE_TYPE,
    BY_VALUE_TEXT,
    BY_VALUE_NUMBER,
    BY_FUNCTION,
    BY_NOTHING,
} SortBy;

typedef struct Ordering {
    Runtime *rt;
    Host *host;
    SortBy by;
    bool descending;
    const void *function;
} Ordering;

typedef enum Rank { RANK_UNTYPED, RANK_NUMBER, RANK_NAN, RANK_STRING, RANK_ARRAY } Rank;

/* It holds its key and value, since a comparison function may change the array. */
typedef struct Item {
    Value key, value;
    Rank rank;
    double number;
} Item;

typedef struct Sorted {
    Item *items;
    void **order;
    size_t count;
} Sorted;

static void choose_order(Ordering *ordering, Value *how)
{
    static const char *const names[] = {"ind_str", "ind_num", "val_type", "val_str", "val_num"};
    Str *name = to_str(&ordering->rt->conv, how);
    ordering->by =
        name->len && !text_equal(str_text(name), text_of("@unsorted")) ? BY_FUNCTION : BY_NOTHING;
    for (size_t i = 0; i < 2 * COUNT_OF(names) && name->len && name->data[0] == '@'; i++) {
        Buf *known = begin_result(ordering->rt);
        buf_printf(known, "@%s_%s", names[i / 2], i % 2 ? "desc" : "asc");
        if (text_equal(buf_text(known), str_text(name))) {
            ordering->by = (SortBy)(i / 2);
            ordering->descending = i % 2;
            break;
        }
    }
    if (ordering->by == BY_FUNCTION) {
        ordering->function = ordering->host->find_function(ordering->host, name);
        if (!ordering->function)
            die("\"%.*s\" is neither a known order nor a function", (int)name->len, name->data);
    }
    str_release(name);
}

static Item make_item(const Ordering *ordering, Value key, Value value)
{
    Runtime *rt = ordering->rt;
    SortBy by = ordering->by;
    Item item = {.rank = RANK_NUMBER};
    bool as_text = by == BY_KEY_TEXT || by == BY_FUNCTION;
    item.key = as_text ? key_to_string(key, by == BY_FUNCTION ? TAG_KEY : TAG_STRING) : retain(key);
    bool has_value = is_number(value) || is_string(value) || is_array(value);
    item.value = has_value ? retain(value) : UNSET;

    if (by == BY_KEY_NUMBER)
        item.number = to_number(&rt->conv, &item.key);
    else if (by == BY_KEY_TEXT || by >= BY_FUNCTION)
        return item;
    else if (is_array(value))
        item.rank = RANK_ARRAY;
    else if (by == BY_VALUE_NUMBER)
        item.number = to_number(&rt->conv, &item.value);
    else if (by == BY_VALUE_TYPE && is_untyped(value))
        item.rank = RANK_UNTYPED;
    else if (by == BY_VALUE_TEXT || tag_of(value) == TAG_KEY ||
             !is_numeric(&rt->conv, item.value, &item.number))
        item = (Item){item.key, item.value, RANK_STRING, 0};
    if (__builtin_isnan(item.number))
        item.rank = RANK_NAN;
    return item;
}

/* Texts that IGNORECASE makes equal still have an order. */
static int compare_spellings(Converter *conv, Value *left, Value *right)
{
    Str *a = to_str(conv, left), *b = to_str(conv, right);
    int order = compare_texts(conv, str_text(a), str_text(b));
    if (!order)
        order = text_compare(str_text(a), str_text(b));
    str_release(a);
    str_release(b);
    return order;
}

static int compare_by_name(const Ordering *ordering, Item a, Item b)
{
    if (a.rank != b.rank)
        return (int)a.rank - (int)b.rank;
    if (a.number < b.number || a.number > b.number)
        return a.number < b.number ? -1 : 1;
    bool texts_decide =
        a.rank == RANK_STRING ||
        (ordering->by == BY_VALUE_NUMBER && a.rank != RANK_ARRAY && a.value.bits != b.value.bits);
    int order = texts_decide ? compare_spellings(&ordering->rt->conv, &a.value, &b.value) : 0;
    return order ? order : compare_spellings(&ordering->rt->conv, &a.key, &b.key);
}

static int compare_items(const void *first, const void *second, void *context)
{
    const Ordering *ordering = context;
    const Item *a = ordering->descending ? second : first,
               *b = ordering->descending ? first : second;
    if (ordering->by != BY_FUNCTION)
        return compare_by_name(ordering, *a, *b);
    Value arguments[] = {a->key, a->value, b->key, b->value};
    return ordering->host->call_function(ordering->host, ordering->function, arguments,
                                         COUNT_OF(arguments)) > 0;
}

static Sorted sort_array(Ordering *ordering, const Array *array)
{
    Array *keys = array_keys(array);
    Sorted sorted = {.count = keys->count};
    sorted.items = pool_resize(NULL, sorted.count, sizeof *sorted.items);
    sorted.order = pool_resize(NULL, sorted.count, sizeof *sorted.order);
    for (size_t i = 0; i < sorted.count; i++) {
        Value key = keys->vector[i + 1];
        sorted.items[i] = make_item(ordering, key, *array_find(array, key));
        sorted.order[i] = &sorted.items[i];
    }
    array_free(keys);
    if (ordering->by != BY_NOTHING)
        sort_pointers(sorted.order, sorted.count, compare_items, ordering);
    return sorted;
}

static void sorted_free(Sorted *sorted)
{
    for (size_t i = 0; i < sorted->count; i++) {
        release(sorted->items[i].key);
        release(sorted->items[i].value);
    }
    pool_discard(sorted->items);
    pool_discard(sorted->order);
}

static Value copy_value(Value value)
{
    if (tag_of(value) != TAG_ARRAY)
        return retain(value);
    if (!is_array(value))
        return UNSET;
    if (stack_is_low())
        die("subarrays are nested too deeply");
    Array *copy = array_new(ROLE_ARRAY, NULL), *keys = array_keys(array_of(value));
    for (size_t i = 1; i <= keys->count; i++)
        array_set(copy, keys->vector[i], copy_value(*array_find(array_of(value), keys->vector[i])));
    array_free(keys);
    return array_value(copy);
}

static Value item_key(const Item *item)
{
    return is_number(item->key) ? key_to_string(item->key, TAG_KEY) : retain(item->key);
}

static Value sort_into_list(const Call *call, SortBy by)
{
    Array *source = array_argument(call, 0);
    Array *list = has_argument(call, 1) ? array_argument(call, 1) : source;
    if (list != source)
        require_separate_arrays(source, list);
    Ordering ordering = {call->rt, call->host, by, false, NULL};
    if (has_argument(call, 2))
        choose_order(&ordering, argument(call->arguments, 2));

    Sorted sorted = sort_array(&ordering, source);
    Value *values = array_make_list(list, sorted.count);
    for (size_t i = 0; i < sorted.count; i++) {
        const Item *item = sorted.order[i];
        if (by == BY_KEY_TEXT)
            values[i] = item_key(item);
        else
            values[i] = list == source ? retain(item->value) : copy_value(item->value);
    }
    sorted_free(&sorted);
    return count_value(sorted.count);
}

Value builtin_asort(const Call *call)
{
    return sort_into_list(call, BY_VALUE_TYPE);
}

Value builtin_asorti(const Call *call)
{
    return sort_into_list(call, BY_KEY_TEXT);
}

static Array *sorted_keys(Runtime *rt, Host *host, const Array *array, Value *how)
{
    Ordering ordering = {.rt = rt, .host = host};
    choose_order(&ordering, how);
    Sorted sorted = sort_array(&ordering, array);
    Array *list = array_new(ROLE_ARRAY, NULL);
    Value *keys = array_make_list(list, sorted.count);
    for (size_t i = 0; i < sorted.count; i++)
        keys[i] = item_key(sorted.order[i]);
    sorted_free(&sorted);
    return list;
}

Array *loop_keys(Runtime *rt, Host *host, Array *array)
{
    if (has_procinfo(&rt->streams.settings) && array->count) {
        Value *how = setting_named(&rt->streams.settings, "sorted_in");
        if (how && is_string(*how))
            return sorted_keys(rt, host, array, how);
    }
    /* In gawk, integers compare as numbers only in an array that began with one. */
    Array *list = array_keys(array);
    if (list->count && is_string(list->vector[1]))
        for (Value *key = list->vector + 1; key <= list->vector + list->count; key++)
            if (is_number(*key))
                *key = key_to_string(*key, TAG_STRING);
    return list;
}
