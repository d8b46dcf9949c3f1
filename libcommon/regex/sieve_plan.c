/*
 * Working out a sieve from the tree.
 *
 * All paths through the pattern are traced at once, as a mask of the offsets that they have
 * reached. An atom allows its bytes at each of those offsets and shifts the mask. The window is cut
 * short where the first path ends, or where its offset is no longer known.
 */
#include "libcommon/ascii.h"
#include "libcommon/regex/sieve.h"

enum { MAX_OPTIONAL_COPIES = 3, MAX_TRIES = 8 };

typedef struct Tracer {
    const Pattern *pattern;
    Sieve *sieve;
    const Node *tail;           /* the repeat that ends the pattern, if it can be a tail */
    unsigned shares[SIEVE_MAX]; /* of the bytes allowed at each position */
} Tracer;

/* A guess at how much of prose, logs and code is this byte. Only speed depends on it. */
static unsigned share_of(uint32_t byte)
{
    static const uint8_t letters[] = {50, 10, 20, 24, 76, 14, 13, 26, 45, 2,  5, 27, 17,
                                      44, 46, 15, 1,  40, 42, 56, 19, 7,  11, 3, 11, 1};
    int c = (int)byte;
    if (is_alpha(c))
        return is_lower(c) ? letters[c - 'a'] : 1 + letters[c - 'A'] / 12u;
    if (is_digit(c))
        return c <= '2' ? 30 : 16;
    if (c == ' ')
        return 130;
    if ((c >= ',' && c <= '/') || c == ':' || c == '"' || c == '_' || c == '\t')
        return 14;
    if (c >= ASCII_END)
        return c >= 0xC0 ? 8 : 2; /* a script has few leading bytes */
    return c < ' ' ? 1 : 3;
}

static void allow(Tracer *tracer, uint32_t byte, uint32_t offsets)
{
    uint32_t *allowed = &tracer->sieve->allows[byte];
    for (uint32_t fresh = offsets & ~*allowed & ~(1u << SIEVE_TAIL); fresh; fresh &= fresh - 1)
        tracer->shares[__builtin_ctz(fresh)] += share_of(byte);
    *allowed |= offsets;
}

static uint32_t within_window(Tracer *tracer, uint32_t offsets)
{
    uint32_t within = offsets & ((1u << tracer->sieve->len) - 1);
    if (within != offsets)
        tracer->sieve->kind = SIEVE_HINT;
    return within;
}

static void end_window(Tracer *tracer, uint32_t offsets)
{
    if (offsets)
        tracer->sieve->len = min_size(tracer->sieve->len, (size_t)__builtin_ctz(offsets));
}

/* Gives up on the paths that have reached `offsets`. */
static uint32_t lose_track(Tracer *tracer, uint32_t offsets)
{
    tracer->sieve->kind = SIEVE_HINT;
    end_window(tracer, offsets);
    return 0;
}

/* Every high byte is allowed, so the search stops at the first byte of a character. */
static uint32_t trace_any_wide(Tracer *tracer, uint32_t offsets)
{
    for (uint32_t byte = ASCII_END; byte < BYTE_END; byte++)
        allow(tracer, byte, offsets);
    return lose_track(tracer, offsets << 1);
}

static uint32_t trace_bytes(Tracer *tracer, uint32_t code, uint32_t offsets)
{
    if (code < ASCII_END || !utf8_mode()) {
        allow(tracer, code, offsets);
        return offsets << 1;
    }
    if (code >= UTF8_INVALID)
        return trace_any_wide(tracer, offsets);
    char bytes[UTF8_MAX];
    for (size_t i = 0, len = utf8_encode(bytes, code); i < len; i++) {
        offsets = within_window(tracer, offsets);
        allow(tracer, (uint8_t)bytes[i], offsets);
        offsets <<= 1;
    }
    return offsets;
}

static uint32_t trace_char(Tracer *tracer, uint32_t code, uint32_t offsets)
{
    uint32_t cases[MAX_CASES] = {code}, after = 0;
    size_t count = tracer->pattern->ignore_case ? char_cases(code, cases) : 1;
    if (count > 1 && code >= ASCII_END)
        tracer->sieve->kind = SIEVE_HINT; /* the table would let their bytes mingle */
    while (count--)
        after |= trace_bytes(tracer, cases[count], offsets);
    return after;
}

static void allow_set(Tracer *tracer, const CharSet *set, uint32_t offsets)
{
    for (uint32_t word = 0; word < BITMAP_WORDS; word++)
        for (uint32_t bits = set->bitmap[word]; bits; bits &= bits - 1)
            allow(tracer, 32 * word + (uint32_t)__builtin_ctz(bits), offsets);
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
    tracer->sieve->kind = SIEVE_HINT;
    if (optional > MAX_OPTIONAL_COPIES)
        return offsets | lose_track(tracer, trace(tracer, repeat->child, offsets));
    while (optional--)
        offsets |= trace(tracer, repeat->child, offsets);
    return offsets;
}

/* Returns the offsets at which the paths that enter `node` at `offsets` leave it. */
static uint32_t trace(Tracer *tracer, const Node *node, uint32_t offsets)
{
    offsets = within_window(tracer, offsets);
    if (!offsets)
        return 0;
    if (node->child)
        pattern_check_stack();
    uint32_t after = 0;
    switch (node->kind) {
    case NODE_CHAR:
        return trace_char(tracer, node->value, offsets);
    case NODE_SET:
        allow_set(tracer, &tracer->pattern->sets[node->value], offsets);
        if (charset_needs_decoding(&tracer->pattern->sets[node->value]))
            return trace_any_wide(tracer, offsets);
        return offsets << 1;
    case NODE_ASSERT:
        tracer->sieve->kind = SIEVE_HINT;
        return offsets;
    case NODE_BACKREF:
        return lose_track(tracer, offsets);
    case NODE_REPEAT:
        return trace_repeat(tracer, node, offsets);
    case NODE_CHOICE:
        tracer->sieve->kind = SIEVE_HINT;
        for (const Node *branch = node->child; branch; branch = branch->sibling)
            after |= trace(tracer, branch, offsets);
        return after;
    default:
        return trace_items(tracer, node->child, offsets);
    }
}

/* Returns whether the probe allows exactly what the table does. */
static bool aim_probe(Probe *probe, const Sieve *sieve, size_t position)
{
    bool is_exact = true;
    uint32_t first = 0, bit = 1u << position;
    probe->offset = position;
    for (uint32_t byte = 0; byte < BYTE_END; byte++) {
        if (!(sieve->allows[byte] & bit))
            continue;
        if (!byte || !(sieve->allows[byte - 1] & bit)) {
            if (probe->count < PROBE_RANGES) {
                probe->count++;
                first = byte;
            } else {
                is_exact = false; /* the last range swallows the rest */
            }
        }
        probe->ranges[probe->count - 1].shift = (Lane){0} + (int8_t)(INT8_MAX + 1 - (int)first);
        probe->ranges[probe->count - 1].top = (Lane){0} + (int8_t)(INT8_MIN + (int)(byte - first));
    }
    return is_exact;
}

/* Neighbouring bytes tend to come together, so of equals the probes take those furthest apart. */
static void choose_probes(Tracer *tracer)
{
    Sieve *sieve = tracer->sieve;
    const unsigned *shares = tracer->shares;
    size_t first = 0, second = SIEVE_MAX;
    for (size_t i = 1; i < sieve->len; i++)
        if (shares[i] < shares[first])
            first = i;
    for (size_t i = 0; i < sieve->len; i++)
        if (i != first && (second == SIEVE_MAX || shares[i] <= shares[second]))
            second = i;
    sieve->probes[0].offset = first;
    sieve->probes[1].offset = second;
    size_t share = min_size(shares[first], SHARE_ALL) *
                   (second == SIEVE_MAX ? SHARE_ALL : min_size(shares[second], SHARE_ALL));
    sieve->odds = (uint32_t)((size_t)SHARE_ALL * SHARE_ALL / max_size(share, 1));
}

/* Returns whether the first is exact. */
static bool aim_probes(Sieve *sieve)
{
    if (sieve->len > 1)
        aim_probe(&sieve->probes[1], sieve, sieve->probes[1].offset);
    return aim_probe(&sieve->probes[0], sieve, sieve->probes[0].offset);
}

/* The window that starts at `items`, with its probes chosen but not aimed. */
static Sieve *trace_window(const Pattern *pattern, const Node *items, const Node *tail)
{
    Tracer tracer = {.pattern = pattern, .sieve = xcalloc(1, sizeof(Sieve)), .tail = tail};
    Sieve *sieve = tracer.sieve;
    sieve->kind = SIEVE_WHOLE;
    sieve->len = SIEVE_MAX;
    end_window(&tracer, trace_items(&tracer, items, 1));
    if (!sieve->len) {
        free(sieve);
        return NULL;
    }
    choose_probes(&tracer);
    sieve->has_tail = tail;
    if (tail && tail->child->kind == NODE_SET)
        allow_set(&tracer, &pattern->sets[tail->child->value], 1u << SIEVE_TAIL);
    else if (tail)
        trace_char(&tracer, tail->child->value, 1u << SIEVE_TAIL);
    return sieve;
}

static const Node *without_groups(const Node *node)
{
    while (node->kind == NODE_GROUP)
        node = node->child;
    return node;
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

Sieve *sieve_for_start(const Pattern *pattern)
{
    const Node *tail = find_tail(pattern);
    Sieve *sieve = trace_window(pattern, pattern->root, tail);
    if (!sieve)
        return NULL;
    bool is_exact = aim_probes(sieve);
    if (without_groups(pattern->root) == tail && tail->min == 1)
        sieve->kind = is_exact ? SIEVE_RUN : SIEVE_WHOLE;
    return sieve;
}

typedef struct Contest {
    const Pattern *pattern;
    Sieve *best;
    uint32_t odds; /* to reach */
    unsigned tries;
} Contest;

static void enter_window(Contest *contest, const Node *items)
{
    contest->tries++;
    Sieve *sieve = trace_window(contest->pattern, items, NULL);
    if (!sieve || sieve->odds < contest->odds) {
        free(sieve);
        return;
    }
    free(contest->best);
    contest->best = sieve;
    contest->odds = sieve->odds + 1;
}

/* Tries each place that every match passes, after something that may have cut a window short. */
static void enter_windows(Contest *contest, const Node *node)
{
    if (!node->child || node->kind == NODE_CHOICE || (node->kind == NODE_REPEAT && !node->min))
        return;
    pattern_check_stack();
    for (const Node *item = node->child; item && contest->tries < MAX_TRIES; item = item->sibling) {
        enter_windows(contest, item);
        if (item->sibling && item->kind != NODE_CHAR && item->kind != NODE_ASSERT)
            enter_window(contest, item->sibling);
    }
}

Sieve *sieve_for_inside(const Pattern *pattern, uint32_t least_odds)
{
    Contest contest = {.pattern = pattern, .odds = least_odds};
    enter_windows(&contest, pattern->root);
    if (contest.best) {
        contest.best->kind = SIEVE_HINT;
        aim_probes(contest.best);
    }
    return contest.best;
}
