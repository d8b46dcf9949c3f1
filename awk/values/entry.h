/*
 * A key and its value in a Table.
 *
 * In a tuned build a short string is packed into the entry itself, which saves a block of memory
 * and, in a large table, a wait for it at each lookup:
 *
 *     [ value ][ text, filled out with zeros      | form ]    the form is the length and the tag
 *     [ value ][ any other key  ][ its hash        |  0   ]
 *
 * The first word of a packed key always passes for a number, so it can be released like any key.
 */
#pragma once

#include "awk/values/key.h"

typedef struct Entry {
    Value value;
    Value key[1 + ENABLE_TUNED]; /* the first is ABSENT once it is removed */
} Entry;

enum { MOST_PACKED = 15, FORM_LENGTH = 0x0f, FORM_PACKED = 0x10, FORM_TAG_SHIFT = 5 };

/* A word with `byte` at its end in memory. */
static ALWAYS_INLINE uint64_t last_byte(unsigned byte)
{
    return (uint64_t)byte << (__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? 56 : 0);
}

static ALWAYS_INLINE unsigned entry_form(const Entry *entry)
{
    return ENABLE_TUNED ? ((const unsigned char *)entry->key)[sizeof entry->key - 1] : 0;
}

/* Returns false if the key is not one to pack. The result has no tag. */
static ALWAYS_INLINE bool pack_key(Value key, Chunk *packed)
{
    if (!ENABLE_TUNED || !is_string(key) || str_of(key)->len > MOST_PACKED)
        return false;
    const Str *str = str_of(key);
    Chunk text = chunk_at(str->data), mask = chunk_mask(str->len);
    *packed = (Chunk){text.first & mask.first,
                      (text.second & mask.second) | last_byte(FORM_PACKED | (unsigned)str->len)};
    return is_number((Value){.bits = packed->first});
}

static ALWAYS_INLINE Chunk entry_packed_key(const Entry *entry)
{
    uint64_t tag = last_byte(0xffU << FORM_TAG_SHIFT & 0xff);
    return (Chunk){entry->key[0].bits, entry->key[ENABLE_TUNED].bits & ~tag};
}

static ALWAYS_INLINE uint32_t packed_hash(Chunk packed)
{
    return hash_last_chunk(hash_seed.second, packed);
}

static ALWAYS_INLINE bool entry_has_packed(const Entry *entry, Chunk packed)
{
    Chunk own = entry_packed_key(entry);
    return own.first == packed.first && own.second == packed.second;
}

/* `key` is not one to pack. */
static ALWAYS_INLINE bool entry_has_key(const Entry *entry, Value key)
{
    Value own = entry->key[0];
    if (own.bits == key.bits)
        return !entry_form(entry);
    return is_string(own) && is_string(key) && str_equal(str_of(own), str_of(key));
}

static ALWAYS_INLINE bool entry_is_removed(const Entry *entry)
{
    return is_absent(entry->key[0]);
}

/* The key if it is an integer, and otherwise a NaN. */
static ALWAYS_INLINE double entry_integer(const Entry *entry)
{
    return (entry_form(entry) ? ABSENT : entry->key[0]).number;
}

static ALWAYS_INLINE Text entry_packed_text(const Entry *entry)
{
    return (Text){(const char *)entry->key, entry_form(entry) & FORM_LENGTH};
}

/* The caller owns the result. */
static ALWAYS_INLINE Value entry_key(const Entry *entry)
{
    unsigned form = entry_form(entry);
    if (!form)
        return retain(entry->key[0]);
    return tagged((Tag)(TAG_REGEX + (form >> FORM_TAG_SHIFT)), str_new(entry_packed_text(entry)));
}
