/* Choosing the symbols for a pattern, and writing it out in them. */
#include "libcommon/regex/libc/translate.h"

#include "libcommon/base/diag.h"

enum { BRANCHES_PER_PART = 128 };

static bool treats_alike(const Pattern *pattern, const Node *node, uint32_t a, uint32_t b)
{
    if (node_is_atom(node))
        return pattern_accepts(pattern, node, a) == pattern_accepts(pattern, node, b);
    pattern_check_stack();
    const Node *child = node->child;
    while (child && treats_alike(pattern, child, a, b))
        child = child->sibling;
    return !child;
}

uint8_t alphabet_letter(Alphabet *alphabet, const Pattern *pattern, uint32_t code)
{
    unsigned letter = FIRST_LETTER;
    for (; letter < alphabet->end || is_bracket_syntax(letter); letter++)
        if (!is_bracket_syntax(letter) &&
            treats_alike(pattern, pattern->root, code, alphabet->samples[letter]))
            return (uint8_t)letter;
    if (letter == BYTE_END)
        die("regular expression tells too many characters apart for regcomp");
    alphabet->samples[letter] = code;
    alphabet->end = letter + 1;
    return (uint8_t)letter;
}

Needs translation_needs(const Node *node)
{
    if (node->kind == NODE_ASSERT)
        return (Needs){node->value, 1, 1};
    Needs all = {.wildcards = node_is_atom(node)};
    pattern_check_stack();
    for (const Node *child = node->child; child; child = child->sibling) {
        Needs one = translation_needs(child);
        all.places |= one.places;
        if (node->kind == NODE_CHOICE) {
            all.marks = max_size(all.marks, one.marks);
            all.wildcards = max_size(all.wildcards, one.wildcards);
        } else {
            size_t times = max_size(node->min, 1);
            all.marks += times * one.marks;
            all.wildcards += times * one.wildcards;
        }
    }
    return all;
}

static void put(Translator *translator, unsigned byte)
{
    buf_add_byte(&translator->source, (char)byte);
}

static void put_any_marks(Translator *translator)
{
    static const char any_marks[] = {'[', FIRST_MARK, '-', WILDCARD - 1, ']', '*'};
    buf_add(&translator->source, (Text){any_marks, sizeof any_marks});
}

/* If not, no character of a match but the first can have a mark in its way. */
static bool has_inner_marks(const Translator *translator)
{
    return translator->marked_places & ~AT_AN_EDGE;
}

static void open_group(Translator *translator, uint32_t owner)
{
    translator->owners = xgrow(translator->owners, &translator->owner_capacity,
                               translator->group_count + 1, sizeof owner);
    translator->owners[translator->group_count++] = owner;
    put(translator, '(');
}

static bool takes_symbol(const Translator *translator, const Node *node, unsigned symbol)
{
    if (symbol <= WILDCARD)
        return symbol == WILDCARD ||
               (node->kind == NODE_ASSERT && node->value >> (symbol - FIRST_MARK) & 1);
    return node_is_atom(node) && symbol < translator->alphabet->end && !is_bracket_syntax(symbol) &&
           pattern_accepts(translator->pattern, node, translator->alphabet->samples[symbol]);
}

static void put_brackets(Translator *translator, const Node *node)
{
    put(translator, '[');
    for (unsigned symbol = FIRST_MARK; symbol < translator->alphabet->end; symbol++) {
        if (!takes_symbol(translator, node, symbol))
            continue;
        put(translator, symbol);
        if (takes_symbol(translator, node, symbol + 1)) {
            while (takes_symbol(translator, node, symbol + 1))
                symbol++;
            put(translator, '-');
            put(translator, symbol);
        }
    }
    put(translator, ']');
}

static void put_node(Translator *translator, const Node *node);

/* Some copies of a repeat's child, and then `suffix` unless it is 0. */
static void put_copies(Translator *translator, const Node *repeat, unsigned count, char suffix)
{
    const Node *child = repeat->child;
    bool is_one_piece = count == 1 && (child->kind == NODE_GROUP ||
                                       (node_is_atom(child) && !has_inner_marks(translator)));
    bool needs_group = suffix && !is_one_piece;
    if (needs_group)
        open_group(translator, 0);
    while (count--)
        put_node(translator, child);
    if (needs_group)
        put(translator, ')');
    if (suffix)
        put(translator, (unsigned)suffix);
}

/*
 * musl refuses counts above 255 and misreads some nested ones, so they are written out. Optional
 * copies go in blocks that halve, as a{0,7} is (aaaa)?(aa)?a?, which neither nests nor multiplies.
 */
static void put_repeat(Translator *translator, const Node *repeat)
{
    unsigned min = repeat->min;
    if (repeat->max == UNBOUNDED) {
        put_copies(translator, repeat, min ? min - 1 : 0, 0);
        put_copies(translator, repeat, 1, min ? '+' : '*');
        return;
    }
    put_copies(translator, repeat, min, 0);
    for (unsigned optional = repeat->max - min; optional; optional /= 2)
        put_copies(translator, repeat, optional - optional / 2, '?');
}

static void put_choice(Translator *translator, const Node *choice)
{
    bool is_wide = choice == translator->wide_choice;
    const Node *branch =
        is_wide && translator->next_branch ? translator->next_branch : choice->child;
    for (size_t count = 0; branch && !(is_wide && count == BRANCHES_PER_PART); count++) {
        if (count)
            put(translator, '|');
        put_node(translator, branch);
        branch = branch->sibling;
    }
    if (is_wide)
        translator->next_branch = branch;
}

static void put_group(Translator *translator, const Node *inside, uint32_t owner)
{
    open_group(translator, owner);
    put_node(translator, inside);
    put(translator, ')');
}

static void put_items(Translator *translator, const Node *item)
{
    for (; item; item = item->sibling) {
        if (item->kind == NODE_CHOICE)
            put_group(translator, item, 0);
        else
            put_node(translator, item);
    }
}

static void put_node(Translator *translator, const Node *node)
{
    pattern_check_stack();
    switch (node->kind) {
    case NODE_GROUP:
        put_group(translator, node->child, node->value);
        break;
    case NODE_REPEAT:
        put_repeat(translator, node);
        break;
    case NODE_CHOICE:
        put_choice(translator, node);
        break;
    case NODE_SEQUENCE:
        put_items(translator, node->child);
        break;
    default:
        if (node_is_atom(node) && has_inner_marks(translator))
            put_any_marks(translator);
        put_brackets(translator, node);
        if (node->kind == NODE_ASSERT)
            put(translator, '+');
    }
}

/* The first choice with too many branches for one part, of those that a match passes only once. */
static const Node *find_wide_choice(const Node *node)
{
    if (node->kind == NODE_REPEAT && node->max != 1)
        return NULL;
    pattern_check_stack();
    size_t count = 0;
    const Node *found = NULL;
    for (const Node *child = node->child; child; child = child->sibling, count++)
        found = found ? found : find_wide_choice(child);
    return node->kind == NODE_CHOICE && count > BRANCHES_PER_PART ? node : found;
}

void translate_part(Translator *translator)
{
    if (!translator->wide_choice)
        translator->wide_choice = find_wide_choice(translator->pattern->root);
    translator->source.len = translator->group_count = 0;
    if (translator->marked_places)
        put_any_marks(translator);
    put_items(translator, translator->pattern->root);
    put(translator, '.');
}
