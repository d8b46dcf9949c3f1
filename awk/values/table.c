#include "awk/values/table.h"

COMPILE_FOR_SPEED;

enum { FEWEST_ENTRIES = 4, MOST_ENTRIES = 1 << 30 };

/*
 * Takes the first free word, or one left by a removed key that hashed alike: otherwise adding and
 * removing one key over and over would make its probes ever longer.
 */
static ALWAYS_INLINE void index_entry(Table *table, uint32_t number)
{
    uint32_t hash = key_hash(table->entries[number].key), mask = table->capacity * 2 - 1;
    uint32_t at = hash, word;
    while ((word = table->index[at & mask]) != 0 &&
           ((word ^ hash) > mask || !is_absent(table->entries[(word & mask) - 1].key)))
        at++;
    table->index[at & mask] = (hash & ~mask) | (number + 1);
}

static void drop_removed(Table *table)
{
    uint32_t kept = 0;
    for (uint32_t i = 0; i < table->used; i++)
        if (!is_absent(table->entries[i].key))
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
    if (live < table->used)
        drop_removed(table);
    table->index = pool_resize(table->index, table->capacity, 0, 2 * sizeof(uint32_t));
    table->entries = pool_resize(table->entries, table->capacity, capacity, sizeof(Entry));
    table->capacity = capacity;
    table->index = pool_resize(NULL, 0, capacity, 2 * sizeof(uint32_t));
    memset(table->index, 0, 2 * sizeof(uint32_t) * capacity);
    for (uint32_t i = 0; i < table->used; i++)
        index_entry(table, i);
}

Entry *table_add(Table *table, Value key, size_t live)
{
    if (table->used == table->capacity)
        table_make_room(table, live);
    Entry *entry = &table->entries[table->used];
    *entry = (Entry){retain(key), UNTYPED};
    index_entry(table, table->used++);
    return entry;
}

void table_free(Table *table)
{
    pool_resize(table->index, table->capacity, 0, 2 * sizeof(uint32_t));
    pool_resize(table->entries, table->capacity, 0, sizeof(Entry));
    *table = (Table){0};
}
