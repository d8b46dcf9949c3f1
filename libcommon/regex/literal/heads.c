#include "libcommon/regex/literal/heads.h"

COMPILE_FOR_SPEED;

enum {
    LONGEST_HEAD = sizeof(uint64_t),
    CELLS_PER_WORD = 4, /* at least; a place then passes by chance once in over a hundred */
    FIRST_SHIFT = 64 - 7,
    LAST_SHIFT = 64 - 20,
    CASE_BIT = 'a' - 'A',
};

/* Goes through the words twice: to learn how long a head can be, and then to hash them. */
typedef struct Speller {
    const Pattern *pattern;
    Heads *heads;     /* NULL the first time */
    size_t len;       /* of the long heads */
    unsigned lengths; /* a bit for each that has occurred */
    size_t count;
    char bytes[LONGEST_HEAD + UTF8_MAX];
} Speller;

static ALWAYS_INLINE uint64_t hash_at(const char *place, uint64_t mask)
{
    uint64_t bytes;
    memcpy(&bytes, place, sizeof bytes);
    return (bytes & mask) * 0x9E3779B97F4A7C15;
}

/* These bits of the hash lie just below the longest index. */
static ALWAYS_INLINE unsigned bit_of(uint64_t hash)
{
    return (hash >> (LAST_SHIFT - 5)) % 32;
}

static COLD uint64_t mask_of(const Speller *speller, size_t len)
{
    uint64_t mask = 0;
    memset(&mask, speller->pattern->ignore_case ? ~CASE_BIT : ~0, len);
    return mask;
}

static COLD void end_head(Speller *speller, size_t len)
{
    Heads *heads = speller->heads;
    if (len >= LONG_HEAD)
        len = speller->len = min_size(speller->len, len);
    speller->lengths |= 1u << len;
    speller->count++;
    if (heads) {
        uint64_t hash = hash_at(speller->bytes, mask_of(speller, len));
        heads->cells[hash >> heads->shift] |= 1u << bit_of(hash);
    }
}

/* Adds the items up to `end` to the `len` bytes so far, in every case that the mask tells apart. */
static COLD void spell(Speller *speller, const Node *item, const Node *end, size_t len)
{
    while (item != end && item->kind == NODE_ASSERT)
        item = item->sibling;
    if (len >= speller->len || item == end || item->kind != NODE_CHAR ||
        item->value >= UTF8_INVALID) {
        end_head(speller, len);
    } else if (item->value < ASCII_END || !utf8_mode()) {
        speller->bytes[len] = (char)item->value;
        spell(speller, item->sibling, end, len + 1);
    } else {
        uint32_t cases[MAX_CASES] = {item->value};
        for (size_t i = speller->pattern->ignore_case ? char_cases(item->value, cases) : 1; i--;)
            spell(speller, item->sibling, end, len + utf8_encode(speller->bytes + len, cases[i]));
    }
}

static COLD void spell_all(Speller *speller, const Node *choice)
{
    for (const Node *word = choice->child; word; word = word->sibling) {
        if (word->kind == NODE_SEQUENCE)
            spell(speller, word->child, NULL, 0);
        else
            spell(speller, word, word->sibling, 0);
    }
}

static COLD const Node *leading_choice(const Node *node)
{
    while (node &&
           (node->kind == NODE_ASSERT || node->kind == NODE_GROUP || node->kind == NODE_SEQUENCE))
        node = node->kind == NODE_ASSERT ? node->sibling : node->child;
    return node && node->kind == NODE_CHOICE ? node : NULL;
}

COLD Heads *heads_new(const Sieve *sieve)
{
    const Node *choice = leading_choice(sieve->items);
    if (!choice)
        return NULL;
    Speller speller = {.pattern = sieve->pattern, .len = LONGEST_HEAD};
    spell_all(&speller, choice);
    if (speller.lengths & 1)
        return NULL; /* a branch is no word */

    unsigned shift = FIRST_SHIFT;
    while (shift > LAST_SHIFT && UINT64_MAX >> shift < CELLS_PER_WORD * speller.count)
        shift--;
    Heads *heads = speller.heads =
        xcalloc(1, sizeof *heads + (sizeof *heads->cells << (64 - shift)));
    heads->shift = shift;
    for (size_t len = 1; len <= speller.len; len++)
        if (speller.lengths >> len & 1)
            heads->masks[heads->mask_count++] = mask_of(&speller, len);
    spell_all(&speller, choice);
    return heads;
}

/* What lies past the text can hide only a word that is too long for it anyway. */
static ALWAYS_INLINE size_t find(const Sieve *sieve, Text text, size_t from, size_t mask_count)
{
    const Heads *heads = sieve->heads;
    const size_t starts = text.len - min_size(sieve->len - 1, text.len);
    for (size_t at = from; at < starts; at++) {
        uint32_t found = 0;
        for (size_t i = 0; i < mask_count; i++) {
            uint64_t hash = hash_at(text.data + at, heads->masks[i]);
            found |= heads->cells[hash >> heads->shift] >> bit_of(hash);
        }
        if (unlikely(found & 1) && sieve_misfit(sieve, text.data + at) == sieve->len)
            return at;
    }
    return SIEVE_MISS;
}

size_t heads_find(Sieve *sieve, Text text, size_t from)
{
    size_t mask_count = sieve->heads->mask_count;
    return mask_count == 1 ? find(sieve, text, from, 1) : find(sieve, text, from, mask_count);
}
