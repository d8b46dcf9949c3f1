/*
 * Character classes and sets, with no help from the locale.
 *
 * Beyond ASCII, a character is a letter unless it lies in one of Unicode's stretches of
 * punctuation and symbols. That takes a few hundred bytes, where exact tables take many thousands.
 */
#include "libcommon/text/charset.h"

#include "libcommon/base/ascii.h"
#include "libcommon/text/category.h"

COMPILE_FOR_SPEED;

/* In pairs: the first of a stretch, and the first character after it. */
static const uint32_t symbol_stretches[] = {
    0xA0,    0xAA,    0xAB,    0xB5,         0xB6,   0xBA,   0xBB,   0xC0,    0xD7,    0xD8,
    0xF7,    0xF8,    0x2C2,   0x2C6,        0x2D2,  0x2E0,  0x2E5,  0x370,   0x37E,   0x37F,
    0x384,   0x386,   0x387,   0x388,        0x482,  0x48A,  0x55A,  0x560,   0x589,   0x5B0,
    0x5BE,   0x5BF,   0x5F3,   0x610,        0x61B,  0x620,  0x66A,  0x66E,   0x6D4,   0x6D5,
    0x964,   0x966,   0xE3F,   0xE40,        0xF01,  0xF20,  0x1360, 0x1380,  0x2000,  0x2071,
    0x2072,  0x207F,  0x2080,  0x2090,       0x20A0, 0x2102, 0x2103, 0x210A,  0x2116,  0x2119,
    0x211E,  0x2124,  0x2140,  0x2160,       0x2189, 0x24B6, 0x24EA, 0x2C00,  0x2E00,  0x3005,
    0x3008,  0x3021,  0x302A,  0x3031,       0x3099, 0x309D, 0x30A0, 0x30A1,  0x30FB,  0x30FC,
    0x3200,  0x3400,  0x4DC0,  0x4E00,       0xE000, 0xF900, 0xFE00, 0xFE70,  0xFEFF,  0xFF10,
    0xFF1A,  0xFF21,  0xFF3B,  0xFF41,       0xFF5B, 0xFF66, 0xFFE0, 0x10000, 0x1D000, 0x1D400,
    0x1F000, 0x20000, 0xE0000, UTF8_INVALID,
};

static bool is_symbol(uint32_t code)
{
    size_t passed = 0;
    while (symbol_stretches[passed] <= code)
        passed++;
    return passed % 2;
}

/* Spaces that forbid a line break count as punctuation. */
static bool is_wide_blank(uint32_t code)
{
    return code == 0x1680 || (code >= 0x2000 && code <= 0x200A && code != 0x2007) ||
           code == 0x205F || code == 0x3000;
}

static unsigned wide_classes(uint32_t code)
{
    if (code >= UTF8_INVALID)
        return 0;
    if (code < 0xA0)
        return CLASS_CNTRL;
    if (code == 0x2028 || code == 0x2029)
        return CLASS_CNTRL | CLASS_SPACE;
    if (is_wide_blank(code))
        return CLASS_PRINT | CLASS_SPACE | CLASS_BLANK;
    if (utf8_lower(code) != code)
        return CLASS_PRINT | CLASS_ALPHA | CLASS_UPPER;
    if (utf8_upper(code) != code || code == 0xDF) /* sharp s has no single capital */
        return CLASS_PRINT | CLASS_ALPHA | CLASS_LOWER;
    return CLASS_PRINT | (is_symbol(code) ? CLASS_PUNCT : CLASS_ALPHA);
}

unsigned char_classes(uint32_t code)
{
    if (code >= ASCII_END)
        return utf8_mode() ? wide_classes(code) : 0;
    int c = (int)code;
    unsigned classes = c < ' ' || c == 0x7F ? CLASS_CNTRL : CLASS_PRINT;
    if (digit_value(c) < 16)
        classes |= CLASS_XDIGIT;
    if (is_alpha(c))
        return classes | CLASS_ALPHA | (is_upper(c) ? CLASS_UPPER : CLASS_LOWER);
    if (is_digit(c))
        return classes | CLASS_DIGIT;
    if (is_space(c))
        return classes | CLASS_SPACE | (is_blank(c) ? CLASS_BLANK : 0);
    if (classes == CLASS_PRINT)
        classes |= CLASS_PUNCT | (c == '_' ? CLASS_UNDERSCORE : 0);
    return classes;
}

unsigned class_named(Text name)
{
    static const struct {
        char name[sizeof "xdigit"];
        uint16_t classes;
    } named[] = {
        {"alnum", CLASS_ALPHA | CLASS_DIGIT},
        {"alpha", CLASS_ALPHA},
        {"blank", CLASS_BLANK},
        {"cntrl", CLASS_CNTRL},
        {"digit", CLASS_DIGIT},
        {"graph", CLASS_ALPHA | CLASS_DIGIT | CLASS_PUNCT},
        {"lower", CLASS_LOWER},
        {"print", CLASS_PRINT},
        {"punct", CLASS_PUNCT},
        {"space", CLASS_SPACE},
        {"upper", CLASS_UPPER},
        {"xdigit", CLASS_XDIGIT},
    };
    for (size_t i = 0; i < COUNT_OF(named); i++)
        if (text_equal(name, text_of(named[i].name)))
            return named[i].classes;
    return 0;
}

/*
 * Letters come in pairs that lead to each other, but for these further forms: the micro sign, the
 * digraphs in title case, and variants in Greek such as the final sigma.
 */
static const struct {
    uint16_t usual, other; /* in order of the second */
} small_forms[] = {
    {0x3BC, 0xB5},  {0x1C6, 0x1C5}, {0x1C9, 0x1C8},   {0x1CC, 0x1CB},
    {0x1F3, 0x1F2}, {0x3B9, 0x345}, {0x3C3, 0x3C2},   {0x3B2, 0x3D0},
    {0x3B8, 0x3D1}, {0x3C6, 0x3D5}, {0x3C0, 0x3D6},   {0x3BA, 0x3F0},
    {0x3C1, 0x3F1}, {0x3B5, 0x3F5}, {0x1E61, 0x1E9B}, {0x3B9, 0x1FBE},
};

uint32_t char_fold(uint32_t code)
{
    if (code < ASCII_END || !utf8_mode())
        return (uint32_t)to_lower((int)code);
    for (size_t i = 0; i < COUNT_OF(small_forms) && small_forms[i].other <= code; i++)
        if (code == small_forms[i].other)
            return small_forms[i].usual;
    uint32_t lower = utf8_lower(code);
    return lower != code && utf8_upper(lower) == code ? lower : code;
}

size_t char_cases(uint32_t folded, uint32_t cases[MAX_CASES])
{
    size_t count = 0;
    cases[count++] = folded;
    uint32_t upper = utf8_mode() ? utf8_upper(folded) : (uint32_t)to_upper((int)folded);
    if (upper != folded && char_fold(upper) == folded)
        cases[count++] = upper;
    for (size_t i = 0; utf8_mode() && folded >= ASCII_END && i < COUNT_OF(small_forms); i++)
        if (folded == small_forms[i].usual)
            cases[count++] = small_forms[i].other;
    return count;
}

static uint32_t bitmap_end(void)
{
    return utf8_mode() ? ASCII_END : BYTE_END;
}

void charset_add_range(CharSet *set, Arena *arena, uint32_t first, uint32_t last)
{
    for (; first <= last && first < bitmap_end(); first++)
        bitmap_add(set->bitmap, first);
    if (utf8_mode() && first <= last) {
        CharRange *range = arena_alloc(arena, sizeof *range);
        *range = (CharRange){set->ranges, first, last};
        set->ranges = range;
    }
}

void charset_add_classes(CharSet *set, unsigned classes)
{
    set->classes |= (uint16_t)classes;
    for (uint32_t code = 0; code < ASCII_END; code++)
        if (char_classes(code) & classes)
            bitmap_add(set->bitmap, code);
}

static bool in_categories(const CharSet *set, uint32_t code)
{
    return ENABLE_GREP_PERL && set->categories && char_category(code) & set->categories;
}

void charset_finish(CharSet *set, bool negated, bool ignore_case)
{
    set->negated = negated;
    set->ignore_case = ignore_case;
    if (ignore_case) {
        /* A letter has the same bit in two neighbouring words. */
        uint32_t *upper = &set->bitmap['A' / 32], *lower = &set->bitmap['a' / 32];
        uint32_t letters = (*upper | *lower) & ((1u << 26) - 1) << 'A' % 32;
        *upper |= letters;
        *lower |= letters;
        if (set->classes & (CLASS_UPPER | CLASS_LOWER))
            set->classes |= CLASS_ALPHA;
    }
    for (uint32_t code = 0; ENABLE_GREP_PERL && set->categories && code < bitmap_end(); code++)
        if (in_categories(set, code))
            bitmap_add(set->bitmap, code);
    for (size_t i = 0; negated && i < BITMAP_WORDS; i++)
        set->bitmap[i] = ~set->bitmap[i];
}

static bool in_ranges(const CharSet *set, uint32_t code)
{
    for (const CharRange *range = set->ranges; range; range = range->next)
        if (code >= range->first && code <= range->last)
            return true;
    return false;
}

NOINLINE bool charset_has_wide(const CharSet *set, uint32_t code)
{
    bool listed = in_ranges(set, code) || (set->classes && wide_classes(code) & set->classes) ||
                  in_categories(set, code);
    if (set->ignore_case && set->ranges) {
        uint32_t cases[MAX_CASES];
        for (size_t count = char_cases(char_fold(code), cases); count && !listed; count--)
            listed = in_ranges(set, cases[count - 1]);
    }
    return listed != set->negated;
}
