/*
 * A hash table that keeps insertion order. Entries lie in that order in one block, and are found
 * through an index of 32-bit words, each an entry's number and the top of its hash. A probe
 * therefore stays in one cache line, and rarely touches an entry that it does not want.
 */
#pragma once

#include "awk/values/entry.h"

/* Start from {0}. */
typedef struct Table {
    Entry *entries;
    uint32_t *index;
    uint32_t used, capacity; /* entries, removed ones included; the index has twice the capacity */

    /* What decides the order of for-in. A natural key is an integer from 0 up. */
    uint32_t unnatural;
    bool disordered; /* a natural key has come after a higher one */
    double highest;
    Value *heap; /* the natural keys and some removed ones, once the lowest has been asked for */
    size_t heap_count;
} Table;

/* The table is not empty. It looks for `packed`, or for `key` if that is NULL. */
static ALWAYS_INLINE Entry *table_probe(const Table *table, const Chunk *packed, Value key)
{
    uint32_t hash = packed ? packed_hash(*packed) : key_hash(key), mask = table->capacity * 2 - 1;
    for (uint32_t at = hash;; at++) {
        uint32_t word = table->index[at & mask];
        if (!word)
            return NULL;
        if ((word ^ hash) > mask)
            continue;
        Entry *entry = &table->entries[(word & mask) - 1];
        if (likely(packed ? entry_has_packed(entry, *packed) : entry_has_key(entry, key)))
            return entry;
    }
}

static ALWAYS_INLINE Entry *table_find(const Table *table, Value key)
{
    Chunk packed;
    return pack_key(key, &packed) ? table_probe(table, &packed, key)
                                  : table_probe(table, NULL, key);
}

/* Adds a key that is not there, with an UNTYPED value. There must be room. */
Entry *table_add(Table *table, Value key);

/* Releases its key, but not its value. */
void table_remove(Table *table, Entry *entry);

/* There are keys, and all are natural. */
Value table_lowest_key(Table *table);

/* Drops the removed entries, and sizes the table for `live` keys and half as many again. */
void table_make_room(Table *table, size_t live);

/* Frees the storage; the caller has released what the entries held. */
void table_free(Table *table);
