/*
 * Sets of characters. Single bytes are a bitmap. The rest of UTF-8 is kept as it was written, in
 * ranges and named classes, and is asked about one character at a time.
 */
#pragma once

#include "libcommon/base/alloc.h"
#include "libcommon/text/utf8.h"

enum { ASCII_END = 128, BYTE_END = 256, BITMAP_WORDS = BYTE_END / 32 };

/* Properties of a character. A named class is all that have any of some of these. */
enum {
    CLASS_UPPER = 1 << 0,
    CLASS_LOWER = 1 << 1,
    CLASS_ALPHA = 1 << 2,
    CLASS_PUNCT = 1 << 3,
    CLASS_SPACE = 1 << 4,
    CLASS_BLANK = 1 << 5,
    CLASS_CNTRL = 1 << 6,
    CLASS_PRINT = 1 << 7,
    CLASS_DIGIT = 1 << 8,
    CLASS_XDIGIT = 1 << 9,
    CLASS_UNDERSCORE = 1 << 10,
    CLASS_ASCII_ONLY = CLASS_DIGIT | CLASS_XDIGIT | CLASS_UNDERSCORE,
    CLASS_WORD = CLASS_ALPHA | CLASS_DIGIT | CLASS_UNDERSCORE,
};

unsigned char_classes(uint32_t code);
unsigned class_named(Text name); /* 0 if there is none */

enum { MAX_CASES = 4 };

/* The same for every case of a letter. It never leads into or out of ASCII. */
uint32_t char_fold(uint32_t code);

/* Lists all the characters that fold to `folded`, and returns how many there are. */
size_t char_cases(uint32_t folded, uint32_t cases[MAX_CASES]);

typedef struct CharRange {
    const struct CharRange *next;
    uint32_t first, last;
} CharRange;

/* Start from {0}, add to it, and finish it. */
typedef struct CharSet {
    uint32_t bitmap[BITMAP_WORDS];
    const CharRange *ranges;
    uint32_t categories; /* see category.h; only Perl's syntax has them */
    uint16_t classes;
    bool negated, ignore_case;
} CharSet;

void charset_add_range(CharSet *set, Arena *arena, uint32_t first, uint32_t last);
void charset_add_classes(CharSet *set, unsigned classes);
void charset_finish(CharSet *set, bool negated, bool ignore_case);

static inline bool bitmap_has(const uint32_t *bitmap, uint32_t bit)
{
    return bitmap[bit / 32] >> bit % 32 & 1;
}

static inline void bitmap_add(uint32_t *bitmap, uint32_t bit)
{
    bitmap[bit / 32] |= (uint32_t)1 << bit % 32;
}

/* A word of the bits that differ from the bit before them. */
static inline uint32_t bitmap_changes(const uint32_t *bitmap, size_t word)
{
    return bitmap[word] ^ (bitmap[word] << 1 | (word ? bitmap[word - 1] >> 31 : 0));
}

/*
 * Whether it holds all that is not ASCII (if `negated`) or none of it. The bitmap is then right for
 * every byte, and a run of the set can be measured without decoding.
 */
static inline bool charset_is_uniform(const CharSet *set)
{
    return !utf8_mode() || (!set->ranges && !(set->classes & ~(unsigned)CLASS_ASCII_ONLY) &&
                            !(ENABLE_GREP_PERL && set->categories));
}

static inline bool charset_needs_decoding(const CharSet *set)
{
    return utf8_mode() && (set->negated || !charset_is_uniform(set));
}

bool charset_has_wide(const CharSet *set, uint32_t code);

static inline bool charset_has(const CharSet *set, uint32_t code)
{
    if (code >= ASCII_END && utf8_mode())
        return charset_has_wide(set, code);
    return bitmap_has(set->bitmap, code);
}
