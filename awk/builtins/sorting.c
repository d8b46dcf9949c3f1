/* asort(), asorti() and PROCINFO["sorted_in"], which share their named orders. */
#include "awk/builtins/builtins.h"
#include "awk/values/exact.h"
#include "awk/values/walk.h"
#include "libcommon/base/diag.h"
#include "libcommon/base/digest_sort.h"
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
    bool keys_only;    /* the result holds no values */
    bool integer_ties; /* see compare_items() */
    const void *function;
} Ordering;

typedef enum Rank { RANK_UNTYPED, RANK_NUMBER, RANK_NAN, RANK_STRING, RANK_ARRAY } Rank;

/* It holds its key and value, since a comparison function may change the array. */
typedef struct Item {
    Value key, value;
    Rank rank;
    union {
        double number;
        Str *text; /* for RANK_STRING */
    };
} Item;

typedef struct Sorted {
    Item *items;
    void **order;
    size_t count;
} Sorted;

/* An empty name leaves the order as it is. */
static void choose_order(Ordering *ordering, Value *how)
{
    static const char *const names[] = {"ind_str", "ind_num", "val_type", "val_str", "val_num"};
    Str *name = to_str(&ordering->rt->conv, how);
    if (name->len)
        ordering->by = text_equal(str_text(name), text_of("@unsorted")) ? BY_NOTHING : BY_FUNCTION;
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

static Item ranked_as_text(Converter *conv, Item item, Value *source)
{
    item.rank = RANK_STRING;
    item.text = to_str(conv, source);
    return item;
}

static Item make_item(const Ordering *ordering, Value key, Value value)
{
    Converter *conv = &ordering->rt->conv;
    SortBy by = ordering->by;
    Item item = {.rank = RANK_NUMBER};
    bool as_text = by == BY_KEY_TEXT || by == BY_FUNCTION;
    item.key = as_text ? key_to_string(key, by == BY_FUNCTION ? TAG_KEY : TAG_STRING) : retain(key);
    bool has_value = is_number(value) || is_string(value) || is_array(value);
    item.value = has_value ? retain(value) : UNSET;

    if (by == BY_KEY_TEXT)
        return ranked_as_text(conv, item, &item.key);
    if (by >= BY_FUNCTION)
        return item;
    if (by == BY_KEY_NUMBER)
        item.number = to_number(conv, &item.key);
    else if (is_array(value))
        item.rank = RANK_ARRAY;
    else if (by == BY_VALUE_NUMBER)
        item.number = to_number(conv, &item.value);
    else if (by == BY_VALUE_TYPE && is_untyped(value))
        item.rank = RANK_UNTYPED;
    else if (by == BY_VALUE_TEXT || tag_of(value) == TAG_KEY ||
             !is_numeric(conv, item.value, &item.number))
        return ranked_as_text(conv, item, &item.value);
    if (__builtin_isnan(item.number))
        item.rank = RANK_NAN;
    return item;
}

/* Texts that IGNORECASE makes equal still have an order. */
static int compare_strs(const Converter *conv, const Str *a, const Str *b)
{
    int order = ignores_case(conv) ? compare_texts(conv, str_text(a), str_text(b)) : 0;
    return order ? order : text_compare(str_text(a), str_text(b));
}

static int compare_spellings(Converter *conv, Value left, Value right)
{
    Str *a = to_str(conv, &left), *b = to_str(conv, &right);
    int order = compare_strs(conv, a, b);
    str_release(a);
    str_release(b);
    return order;
}

static int compare_ascending(const Ordering *ordering, const Item *a, const Item *b)
{
    Converter *conv = &ordering->rt->conv;
    if (a->rank != b->rank)
        return (int)a->rank - (int)b->rank;
    if (a->rank == RANK_STRING)
        return compare_strs(conv, a->text, b->text);
    if (a->number < b->number || a->number > b->number)
        return a->number < b->number ? -1 : 1;
    bool by_key = ordering->by == BY_KEY_NUMBER;
    int order = needs_exactness(conv, a->number)
                    ? exact_compare(conv, by_key ? a->key : a->value, by_key ? b->key : b->value)
                    : 0;
    bool texts_decide = !order && ordering->by == BY_VALUE_NUMBER && a->rank != RANK_ARRAY &&
                        a->value.bits != b->value.bits;
    return texts_decide ? compare_spellings(conv, a->value, b->value) : order;
}

/*
 * Keys break ties, as text. But in gawk, the integers of an array that began with one have no text:
 * they count as less than any string, and among themselves ascend whichever way the sort goes. That
 * is not so under -M.
 */
static int compare_items(const void *first, const void *second, void *context)
{
    const Ordering *ordering = context;
    const Item *a = first, *b = second;
    int order = compare_ascending(ordering, a, b);
    if (!order && ordering->integer_ties) {
        if (is_number(a->key) && is_number(b->key))
            return a->key.number > b->key.number;
        order = is_number(b->key) - is_number(a->key);
    }
    if (!order)
        order = compare_spellings(&ordering->rt->conv, a->key, b->key);
    return ordering->descending ? order < 0 : order > 0;
}

static int compare_by_function(const void *first, const void *second, void *context)
{
    const Ordering *ordering = context;
    const Item *a = first, *b = second;
    Value values[] = {a->key, a->value, b->key, b->value};
    Value *list[] = {&values[0], &values[1], &values[2], &values[3]};
    return ordering->host->call_function(ordering->host, ordering->function,
                                         (Arguments){list, COUNT_OF(list)}) > 0;
}

/* The rank, and then the number or the text. */
static uint64_t item_digest(const void *pointer, size_t level, void *context)
{
    const Ordering *ordering = context;
    const Item *item = pointer;
    if (level == 0)
        return (uint64_t)item->rank + 1;
    if (item->rank == RANK_STRING && !ignores_case(&ordering->rt->conv))
        return text_digest(str_text(item->text), level - 1);
    return item->rank == RANK_NUMBER && level == 1 ? number_digest(item->number) : 0;
}

static Sorted sort_array(Ordering *ordering, const Array *array)
{
    Array *keys = array_keys(array);
    Sorted sorted = {.count = keys->count};
    sorted.items = pool_resize(NULL, sorted.count, sizeof *sorted.items);
    sorted.order = pool_resize(NULL, sorted.count, sizeof *sorted.order);
    bool by_key = ordering->by <= BY_KEY_NUMBER;
    for (size_t i = 0; i < sorted.count; i++) {
        Value key = keys->vector[i + 1];
        Value value = by_key && ordering->keys_only ? UNSET : *array_find(array, key);
        sorted.items[i] = make_item(ordering, key, value);
        sorted.order[i] = &sorted.items[i];
    }
    ordering->integer_ties = !by_key && !(ENABLE_AWK_BIGNUM && ordering->rt->conv.exact) &&
                             sorted.count && is_number(keys->vector[1]);
    array_free(keys);

    if (ordering->by == BY_NOTHING)
        return sorted;
    if (ENABLE_TUNED && ordering->by != BY_FUNCTION)
        sort_by_digests(sorted.order, sorted.count,
                        &(Digester){item_digest, compare_items, ordering, ordering->descending});
    else
        sort_pointers(sorted.order, sorted.count,
                      ordering->by == BY_FUNCTION ? compare_by_function : compare_items, ordering);
    return sorted;
}

static void sorted_free(Sorted *sorted)
{
    for (size_t i = 0; i < sorted->count; i++) {
        release(sorted->items[i].key);
        release(sorted->items[i].value);
        if (sorted->items[i].rank == RANK_STRING)
            str_release(sorted->items[i].text);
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
    Ordering ordering = {call->rt, call->host, by, .keys_only = by == BY_KEY_TEXT};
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
    Ordering ordering = {rt, host, BY_NOTHING, .keys_only = true};
    choose_order(&ordering, how);
    Sorted sorted = sort_array(&ordering, array);
    Array *list = array_new(ROLE_ARRAY, NULL);
    Value *keys = array_make_list(list, sorted.count);
    for (size_t i = 0; i < sorted.count; i++)
        keys[i] = item_key(sorted.order[i]);
    sorted_free(&sorted);
    return list;
}

Array *begin_walk(Runtime *rt, Host *host, Array *array)
{
    Value *how = setting_named(&rt->streams.settings, "sorted_in");
    if (ENABLE_AWK_GNU && how && is_string(*how) && array->count)
        return walk_of_list(sorted_keys(rt, host, array, how), ROLE_STRING_WALK);
    return walk_new(array);
}
