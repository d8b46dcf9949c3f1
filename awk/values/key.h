/*
 * Array keys. Every subscript is a string to a program, but one that spells an integer in the
 * usual way ("12" or "-3", not "012" or "+1") is kept as a number. A key is a borrowed Value.
 */
#pragma once

#include "awk/values/value.h"

#define LARGEST_INTEGER_KEY 0x1p53

/* Call once before any key is hashed. */
void key_seed_hash(void);

Value key_from_fresh_string(Value string);

static ALWAYS_INLINE Value key_from_string(Value string)
{
    const Str *str = str_of(string);
    if (str->memo_kind == MEMO_HASH)
        return string;
    if (str->memo_kind == MEMO_INTEGER)
        return number_value(str->memo);
    return key_from_fresh_string(string);
}

static inline Value key_from_str(Str *str)
{
    return key_from_string(string_value(str));
}

uint32_t key_hash_afresh(Value key);

static ALWAYS_INLINE uint32_t key_hash(Value key)
{
    if (!is_number(key) && str_of(key)->memo_kind == MEMO_HASH)
        return str_of(key)->memo;
    return key_hash_afresh(key);
}

/* The key as a program sees it, with `integer_tag` on the text of an integer. */
Value key_to_string(Value key, Tag integer_tag);

/* Hashing and equality take 16 bytes at a time, reading into the padding and masking it off. */
typedef struct Chunk {
    uint64_t first, second;
} Chunk;

static ALWAYS_INLINE Chunk chunk_at(const char *bytes)
{
    Chunk chunk;
    memcpy(&chunk, bytes, sizeof chunk);
    return chunk;
}

static ALWAYS_INLINE Chunk chunk_mask(size_t len)
{
    static const uint64_t ones_then_zeros[] = {UINT64_MAX, UINT64_MAX, 0, 0};
    return chunk_at((const char *)ones_then_zeros + sizeof(Chunk) - len);
}

static ALWAYS_INLINE bool str_equal(const Str *a, const Str *b)
{
    if (a->len != b->len)
        return false;
    for (size_t at = 0;; at += sizeof(Chunk)) {
        Chunk x = chunk_at(a->data + at), y = chunk_at(b->data + at);
        Chunk differ = {x.first ^ y.first, x.second ^ y.second};
        if (a->len - at <= sizeof(Chunk)) {
            Chunk mask = chunk_mask(a->len - at);
            return !((differ.first & mask.first) | (differ.second & mask.second));
        }
        if (differ.first | differ.second)
            return false;
    }
}

/* Unknown to whoever writes the input, so that keys cannot be chosen to collide. */
extern Chunk hash_seed;

/* Both halves of the product, folded, so that every bit in reaches every bit out. */
static ALWAYS_INLINE uint64_t hash_mix(uint64_t a, uint64_t b)
{
#ifdef __SIZEOF_INT128__
    __extension__ unsigned __int128 product = (unsigned __int128)a * b;
    return (uint64_t)product ^ (uint64_t)(product >> 64);
#else
    uint64_t crossed = (a >> 32) * (uint32_t)b ^ (b >> 32) * (uint32_t)a;
    return (a * b + (a >> 32) * (b >> 32)) ^ (crossed >> 32 | crossed << 32);
#endif
}

static ALWAYS_INLINE uint32_t hash_last_chunk(uint64_t so_far, Chunk last)
{
    uint64_t hash = hash_mix(last.first ^ hash_seed.first, last.second ^ so_far);
    return (uint32_t)((hash ^ hash >> 32) * 0x9e3779b97f4a7c15 >> 32);
}
