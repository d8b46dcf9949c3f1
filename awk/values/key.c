#include "awk/values/key.h"

#include <sys/auxv.h>

#include "libcommon/base/ascii.h"
#include "libcommon/number/number.h"

COMPILE_FOR_SPEED;

Chunk hash_seed = {0x9e3779b97f4a7c15, 0xd6e8feb86659fd93};

void key_seed_hash(void)
{
    const char *random = (const char *)getauxval(AT_RANDOM); // NOLINT(performance-no-int-to-ptr)
    if (random) {
        hash_seed.first ^= chunk_at(random).first;
        hash_seed.second ^= chunk_at(random).second;
    }
}

static ALWAYS_INLINE uint32_t hash_text(Text text)
{
    const char *bytes = text.data;
    size_t left = text.len;
    uint64_t hash = hash_seed.second + left;
    for (; left > sizeof(Chunk); left -= sizeof(Chunk), bytes += sizeof(Chunk))
        hash = hash_mix(chunk_at(bytes).first ^ hash_seed.first, chunk_at(bytes).second ^ hash);
    Chunk last = chunk_at(bytes), mask = chunk_mask(left);
    return hash_last_chunk(hash, (Chunk){last.first & mask.first, last.second & mask.second});
}

static ALWAYS_INLINE void remember_hash(Str *str)
{
    str_remember(str, MEMO_HASH, hash_text(str_text(str)));
}

uint32_t key_hash_afresh(Value key)
{
    if (is_number(key))
        return hash_last_chunk(hash_seed.second, (Chunk){key.bits, 0});
    remember_hash(str_of(key));
    return str_of(key)->memo;
}

static ALWAYS_INLINE bool spells_integer(Text text, int64_t *integer)
{
    enum { MOST_DIGITS = 16 };
    size_t at = text.len && text.data[0] == '-';
    if (text.len - at - 1 >= MOST_DIGITS || !is_digit(text.data[at]) ||
        (text.data[at] == '0' && text.len > 1))
        return false;
    int64_t magnitude = 0;
    for (; at < text.len; at++) {
        if (!is_digit(text.data[at]))
            return false;
        magnitude = magnitude * 10 + (text.data[at] - '0');
    }
    *integer = text.data[0] == '-' ? -magnitude : magnitude;
    return magnitude <= (int64_t)LARGEST_INTEGER_KEY;
}

static void remember_integer(Str *str, int64_t integer)
{
    if (integer >= 0 && integer <= UINT32_MAX)
        str_remember(str, MEMO_INTEGER, (uint32_t)integer);
}

Value key_from_fresh_string(Value string)
{
    Str *str = str_of(string);
    int64_t integer;
    if (!spells_integer(str_text(str), &integer)) {
        remember_hash(str);
        return string;
    }
    remember_integer(str, integer);
    return number_value((double)integer);
}

Value key_to_string(Value key, Tag integer_tag)
{
    if (!is_number(key))
        return tag_of(key) >= TAG_KEY ? retain(key) : string_value(str_retain(str_of(key)));
    char digits[INTEGER_TEXT_MAX];
    Str *str = str_new((Text){digits, integer_to_text(digits, (int64_t)key.number)});
    remember_integer(str, (int64_t)key.number);
    return tagged(integer_tag, str);
}
