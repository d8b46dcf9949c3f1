/* Choosing the symbols for a pattern, and writing it out in them. */
#include "libcommon/regex/translate.h"

#include "libcommon/diag.h"

enum { PORTABLE_REPEAT = 255 }; /* the least RE_DUP_MAX that POSIX allows, and musl's */

typedef struct Translator {
    Buf *out;
    const Pattern *pattern;
    const Alphabet *alphabet;
    bool has_marks;
    size_t *groups, group_count;
} Translator;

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
    buf_add_byte(translator->out, (char)byte);
}

static void open_group(Translator *translator)
{
    translator->group_count++;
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

/* As something that a count or a neighbour will not tear apart. */
static void put_operand(Translator *translator, const Node *node)
{
    if (node->kind == NODE_GROUP || (node_is_atom(node) && !translator->has_marks)) {
        put_node(translator, node);
        return;
    }
    open_group(translator);
    put_node(translator, node);
    put(translator, ')');
}

/* A large count is the sum of small ones. */
static void put_repeat(Translator *translator, const Node *repeat)
{
    unsigned min = repeat->min, max = repeat->max;
    while (max) {
        unsigned least = (unsigned)min_size(min, PORTABLE_REPEAT);
        unsigned most = (unsigned)min_size(max, PORTABLE_REPEAT);
        put_operand(translator, repeat->child);
        if (max == UNBOUNDED && least == min) {
            buf_printf(translator->out, "{%u,}", least);
            return;
        }
        buf_printf(translator->out, "{%u,%u}", least, most);
        min -= least;
        max -= max == UNBOUNDED ? 0 : most;
    }
}

static void put_node(Translator *translator, const Node *node)
{
    pattern_check_stack();
    if (node_is_atom(node) && translator->has_marks)
        buf_printf(translator->out, "[%c-%c]*", FIRST_MARK, WILDCARD - 1);
    if (node_is_atom(node) || node->kind == NODE_ASSERT) {
        put_brackets(translator, node);
    } else if (node->kind == NODE_REPEAT) {
        put_repeat(translator, node);
    } else if (node->kind == NODE_GROUP) {
        open_group(translator);
        translator->groups[node->value] = translator->group_count;
        put_node(translator, node->child);
        put(translator, ')');
    } else {
        for (const Node *child = node->child; child; child = child->sibling) {
            (child->kind == NODE_CHOICE ? put_operand : put_node)(translator, child);
            if (node->kind == NODE_CHOICE && child->sibling)
                put(translator, '|');
        }
    }
}

void translate(Buf *out, const Pattern *pattern, const Alphabet *alphabet, bool has_marks,
               size_t *groups)
{
    Translator translator = {out, pattern, alphabet, has_marks, groups, 0};
    put_node(&translator, pattern->root);
}
