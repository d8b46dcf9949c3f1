#include "awk/values/table.h"

#include "awk/values/words.h"

COMPILE_FOR_SPEED;

enum { FEWEST_ENTRIES = 4, MOST_ENTRIES = 1 << 30, HASH_SHIFT = 16 /* clear of either end */ };

static ALWAYS_INLINE uint32_t entry_hash(const Entry *entry)
{
    if (entry_form(entry))
        return packed_hash(entry_packed_key(entry));
    return ENABLE_TUNED ? (uint32_t)(entry->key[ENABLE_TUNED].bits >> HASH_SHIFT)
                        : key_hash(entry->key[0]);
}

/*
 * Takes the first free word, or one left by a removed key that hashed alike: otherwise adding and
 * removing one key over and over would make its probes ever longer.
 */
static ALWAYS_INLINE void index_entry(Table *table, uint32_t number)
{
    uint32_t hash = entry_hash(&table->entries[number]), mask = table->capacity * 2 - 1;
    uint32_t at = hash, word;
    while ((word = table->index[at & mask]) != 0 &&
           ((word ^ hash) > mask || !entry_is_removed(&table->entries[(word & mask) - 1])))
        at++;
    table->index[at & mask] = (hash & ~mask) | (number + 1);
}

static void drop_removed(Table *table)
{
    uint32_t kept = 0;
    for (uint32_t i = 0; i < table->used; i++)
        if (!entry_is_removed(&table->entries[i]))
            table->entries[kept++] = table->entries[i];
    table->used = kept;
}

/* The old index goes first, so that the two never take memory together. */
NOINLINE void table_make_room(Table *table, size_t live)
{
    uint32_t capacity = FEWEST_ENTRIES;
    while (capacity <= live + live / 2) {
        if (capacity == MOST_ENTRIES)
            out_of_memory();
        capacity *= 2;
    }
    table->heap = pool_discard(table->heap);
    if (live < table->used)
        drop_removed(table);
    pool_discard(table->index);
    table->entries = pool_resize(table->entries, capacity, sizeof(Entry));
    table->capacity = capacity;
    table->index = pool_resize(NULL, capacity, 2 * sizeof(uint32_t));
    memset(table->index, 0, 2 * sizeof(uint32_t) * capacity);
    for (uint32_t i = 0; i < table->used; i++)
        index_entry(table, i);
}

static ALWAYS_INLINE bool is_natural(Value key)
{
    return key.number >= 0;
}

static ALWAYS_INLINE void set_key(Entry *entry, Value key)
{
    Chunk words;
    if (pack_key(key, &words))
        words.second |= last_byte((tag_of(key) - TAG_REGEX) << FORM_TAG_SHIFT);
    else
        words = (Chunk){(is_string(key) ? tagged(tag_of(key), str_to_keep(str_of(key))) : key).bits,
                        (uint64_t)key_hash(key) << HASH_SHIFT};
    memcpy(entry->key, &words, sizeof entry->key);
}

Entry *table_add(Table *table, Value key)
{
    if (!is_natural(key))
        table->unnatural++;
    else if (key.number < table->highest)
        table->disordered = true;
    else
        table->highest = key.number;
    if (unlikely(table->heap) && is_natural(key))
        words_push(table->heap, table->heap_count++, key);

    Entry *entry = &table->entries[table->used];
    set_key(entry, key);
    entry->value = UNTYPED;
    index_entry(table, table->used++);
    return entry;
}

void table_remove(Table *table, Entry *entry)
{
    table->unnatural -= !(entry_integer(entry) >= 0);
    release(entry->key[0]);
    entry->key[ENABLE_TUNED].bits = 0;
    entry->key[0] = ABSENT;
}

Value table_lowest_key(Table *table)
{
    if (!table->heap) {
        table->heap = pool_resize(NULL, table->capacity, sizeof(Value));
        table->heap_count = 0;
        for (const Entry *entry = table->entries; entry < table->entries + table->used; entry++)
            if (!entry_is_removed(entry))
                words_push(table->heap, table->heap_count++, entry->key[0]);
    }
    while (!table_probe(table, NULL, table->heap[0]))
        words_pop(table->heap, table->heap_count--);
    return table->heap[0];
}

void table_free(Table *table)
{
    pool_discard(table->heap);
    pool_discard(table->index);
    pool_discard(table->entries);
    *table = (Table){0};
}
