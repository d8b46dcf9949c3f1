/*
 * Working out a window from the tree.
 *
 * All paths through the pattern are traced at once, as a mask of the offsets that they have
 * reached. An atom allows its bytes at each of those offsets and shifts the mask. The window is cut
 * short where the first path ends, or where its offset is no longer known.
 */
#include "libcommon/regex/literal/window.h"

enum { MAX_OPTIONAL_COPIES = 3, LAST_TRAIL = 0xBF };

typedef struct Tracer {
    const Pattern *pattern;
    Window *window;
    const Node *tail; /* the repeat that ends the pattern, if it can be a tail */
    size_t strand;
} Tracer;

static void allow(Tracer *tracer, uint32_t byte, uint32_t offsets)
{
    for (; offsets; offsets &= offsets - 1)
        bitmap_add(tracer->window->allowed[__builtin_ctz(offsets)], byte);
}

static void allow_set(Tracer *tracer, const CharSet *set, uint32_t offsets)
{
    for (; offsets; offsets &= offsets - 1)
        for (size_t word = 0; word < BITMAP_WORDS; word++)
            tracer->window->allowed[__builtin_ctz(offsets)][word] |= set->bitmap[word];
}

static uint32_t within_window(Tracer *tracer, uint32_t offsets)
{
    uint32_t within = offsets & ((1u << tracer->window->len) - 1);
    if (within != offsets)
        tracer->window->is_whole = false;
    return within;
}

static void end_window(Tracer *tracer, uint32_t offsets)
{
    if (offsets)
        tracer->window->len = min_size(tracer->window->len, (size_t)__builtin_ctz(offsets));
}

/* Gives up on the paths that have reached `offsets`. */
static uint32_t lose_track(Tracer *tracer, uint32_t offsets)
{
    tracer->window->is_whole = false;
    end_window(tracer, offsets);
    return 0;
}

/* Every high byte is allowed, so the search stops at the first byte of a character. */
static uint32_t trace_any_wide(Tracer *tracer, uint32_t offsets)
{
    static const CharSet high = {.bitmap = {0, 0, 0, 0, ~0u, ~0u, ~0u, ~0u}};
    allow_set(tracer, &high, offsets);
    return lose_track(tracer, offsets << 1);
}

/* Past the byte at which the two ends of a range part, any may follow. */
static uint32_t trace_range(Tracer *tracer, uint32_t first, uint32_t last, uint32_t offsets)
{
    char low[UTF8_MAX], high[UTF8_MAX];
    size_t len = utf8_encode(low, first);
    if (last >= UTF8_INVALID || utf8_encode(high, last) != len)
        return trace_any_wide(tracer, offsets);
    bool has_parted = false;
    for (size_t i = 0; i < len; i++, offsets <<= 1) {
        offsets = within_window(tracer, offsets);
        uint32_t top = has_parted ? LAST_TRAIL : (uint8_t)high[i];
        for (uint32_t byte = has_parted ? ASCII_END : (uint8_t)low[i]; byte <= top; byte++)
            allow(tracer, byte, offsets);
        has_parted |= low[i] != high[i];
    }
    return offsets;
}

static uint32_t trace_bytes(Tracer *tracer, uint32_t code, uint32_t offsets)
{
    if (code >= ASCII_END && utf8_mode())
        return trace_range(tracer, code, code, offsets);
    allow(tracer, code, offsets);
    return offsets << 1;
}

static uint32_t trace_set(Tracer *tracer, const CharSet *set, uint32_t offsets)
{
    allow_set(tracer, set, offsets);
    if (!charset_needs_decoding(set))
        return offsets << 1;
    CharSet unlisted = *set;
    unlisted.ranges = NULL;
    if (set->ignore_case || charset_needs_decoding(&unlisted))
        return trace_any_wide(tracer, offsets);
    tracer->window->is_whole = false;
    uint32_t after = 0;
    for (size_t word = 0; word < BITMAP_WORDS; word++)
        after |= set->bitmap[word] ? offsets << 1 : 0;
    for (const CharRange *range = set->ranges; range; range = range->next)
        after |= trace_range(tracer, range->first, range->last, offsets);
    return after;
}

static uint32_t trace_char(Tracer *tracer, uint32_t code, uint32_t offsets)
{
    uint32_t cases[MAX_CASES] = {code}, after = 0;
    size_t count = tracer->pattern->ignore_case ? char_cases(code, cases) : 1;
    if (count > 1 && code >= ASCII_END)
        tracer->window->is_whole = false; /* the window would let their bytes mingle */
    while (count--)
        after |= trace_bytes(tracer, cases[count], offsets);
    return after;
}

static uint32_t trace(Tracer *tracer, const Node *node, uint32_t offsets);

static uint32_t trace_items(Tracer *tracer, const Node *item, uint32_t offsets)
{
    for (; item && offsets; item = item->sibling)
        offsets = trace(tracer, item, offsets);
    return offsets;
}

static uint32_t trace_repeat(Tracer *tracer, const Node *repeat, uint32_t offsets)
{
    for (unsigned i = 0; i < repeat->min && offsets; i++)
        offsets = trace(tracer, repeat->child, offsets);
    unsigned optional = (unsigned)repeat->max - repeat->min;
    if (!optional || repeat == tracer->tail)
        return offsets;
    tracer->window->is_whole = false;
    if (optional > MAX_OPTIONAL_COPIES)
        return offsets | lose_track(tracer, trace(tracer, repeat->child, offsets));
    while (optional--)
        offsets |= trace(tracer, repeat->child, offsets);
    return offsets;
}

/* Neighbours share a strand, since in a sorted list they are the most alike. */
static uint32_t trace_choice(Tracer *tracer, const Node *choice, uint32_t offsets)
{
    Window *window = tracer->window;
    size_t strand = window->branches ? ALL_STRANDS : tracer->strand, count = 0, index = 0;
    for (const Node *branch = choice->child; branch; branch = branch->sibling)
        count++;
    if (!window->branches)
        window->branches = count;
    window->is_whole = false;
    uint32_t after = 0;
    for (const Node *branch = choice->child; branch; branch = branch->sibling, index++)
        if (strand == ALL_STRANDS || strand == index * min_size(count, STRANDS) / count)
            after |= trace(tracer, branch, offsets);
    return after;
}

/* Returns the offsets at which the paths that enter `node` at `offsets` leave it. */
static uint32_t trace(Tracer *tracer, const Node *node, uint32_t offsets)
{
    offsets = within_window(tracer, offsets);
    if (!offsets)
        return 0;
    if (!node_is_atom(node))
        pattern_check_stack();
    switch (node->kind) {
    case NODE_CHAR:
        return trace_char(tracer, node->value, offsets);
    case NODE_SET:
        return trace_set(tracer, &tracer->pattern->sets[node->value], offsets);
    case NODE_ASSERT:
        tracer->window->is_whole = false;
        return offsets;
    case NODE_BACKREF:
        return lose_track(tracer, offsets);
    case NODE_REPEAT:
        return trace_repeat(tracer, node, offsets);
    case NODE_CHOICE:
        return trace_choice(tracer, node, offsets);
    default:
        return trace_items(tracer, node->child, offsets);
    }
}

/* An endless repeat at the very end, of an atom whose runs can be measured in bytes. */
static const Node *find_tail(const Pattern *pattern)
{
    const Node *last = pattern->root;
    while ((last->kind == NODE_SEQUENCE || last->kind == NODE_GROUP) && last->child)
        for (last = last->child; last->sibling;)
            last = last->sibling;
    if (last->kind != NODE_REPEAT || last->max != UNBOUNDED || !node_is_atom(last->child))
        return NULL;
    const Node *atom = last->child;
    bool is_bytewise = atom->kind == NODE_SET ? charset_is_uniform(&pattern->sets[atom->value])
                                              : atom->value < ASCII_END || !utf8_mode();
    return is_bytewise ? last : NULL;
}

void window_trace(Window *window, const Pattern *pattern, const Node *items, size_t strand)
{
    *window = (Window){.len = WINDOW_MAX, .is_whole = items == pattern->root};
    Tracer tracer = {pattern, window, window->is_whole ? find_tail(pattern) : NULL, strand};
    end_window(&tracer, trace_items(&tracer, items, 1));
    if (!tracer.tail)
        return;
    const Node *atom = tracer.tail->child, *core = pattern->root;
    if (atom->kind == NODE_SET)
        allow_set(&tracer, &pattern->sets[atom->value], 1u << WINDOW_TAIL);
    else
        trace_char(&tracer, atom->value, 1u << WINDOW_TAIL);
    while (core->kind == NODE_GROUP)
        core = core->child;
    window->has_tail = true;
    window->is_run = core == tracer.tail && core->min == 1;
    window->is_whole |= window->is_run;
}

/* Gathers bytes in the first position of the window. Returns false on coming to `stop`. */
static bool gather(Tracer *tracer, const Node *node, const Node *stop)
{
    pattern_check_stack();
    for (; node; node = node->sibling) {
        if (node == stop || (node->child && !gather(tracer, node->child, stop)))
            return false;
        if (!node_is_atom(node))
            continue; /* even a back-reference, which repeats what has been gathered */
        tracer->window->len = WINDOW_MAX;
        if (trace(tracer, node, 1) != 2) /* it may take more than one byte */
            trace_any_wide(tracer, 1);
    }
    return true;
}

void window_approach(uint32_t *bitmap, const Pattern *pattern, const Node *items)
{
    Window window = {0};
    gather(&(Tracer){pattern, &window, NULL, ALL_STRANDS}, pattern->root, items);
    memcpy(bitmap, window.allowed[0], sizeof window.allowed[0]);
}
