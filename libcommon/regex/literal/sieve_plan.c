/* Making sieves: which window is the rarest, and which of its positions to probe. */
#include "libcommon/base/ascii.h"
#include "libcommon/regex/literal/sieve.h"

enum {
    SHARE_ALL = 1024,
    MAX_ODDS = 1 << 24,
    STRANDS_GAIN = 16, /* a guess at how much rarer the branches are than their mixture */
    MAX_TRIES = 8,
    MAX_PARTS = 32,
};

typedef struct Candidate {
    const Node *items;
    Window window;
    size_t probed[2]; /* the rarest positions; the same twice if there is only one */
    uint32_t odds;    /* 0 if the window is empty */
    uint32_t probe_odds;
} Candidate;

/* Leaves in `*byte` the first in the bitmap that is not below it, or returns false. */
static bool next_byte(const uint32_t *bitmap, uint32_t *byte)
{
    for (; *byte < BYTE_END; *byte = (*byte | 31) + 1) {
        uint32_t bits = bitmap[*byte / 32] >> *byte % 32;
        if (bits) {
            *byte += (uint32_t)__builtin_ctz(bits);
            return true;
        }
    }
    return false;
}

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

/* A set with all the small letters and the signs around them is a negated one. */
static bool is_vague(const uint32_t *bitmap)
{
    return bitmap['a' / 32] == UINT32_MAX;
}

static size_t share_of_set(const uint32_t *bitmap)
{
    if (is_vague(bitmap))
        return SHARE_ALL;
    size_t share = 0;
    for (uint32_t byte = 0; next_byte(bitmap, &byte); byte++)
        share += share_of(byte);
    return max_size(min_size(share, SHARE_ALL), 1);
}

/* Neighbouring bytes tend to come together, so of equals the probes take those furthest apart. */
static void weigh(Candidate *candidate, const Pattern *pattern, const Node *items)
{
    Window *window = &candidate->window;
    candidate->items = items;
    window_trace(window, pattern, items, ALL_STRANDS);
    while (!window->is_whole && window->len && is_vague(window->allowed[window->len - 1]))
        window->len--;
    size_t *probed = candidate->probed, least[2] = {SHARE_ALL, SHARE_ALL};
    probed[0] = probed[1] = 0;
    uint64_t places = SHARE_ALL; /* among which the window is expected SHARE_ALL times */
    if (window->branches && window->len > 2)
        places *= STRANDS_GAIN;
    for (size_t position = 0; position < window->len; position++) {
        size_t share = share_of_set(window->allowed[position]);
        if (places / SHARE_ALL < MAX_ODDS)
            places = places * SHARE_ALL / share;
        if (share < least[0] || !position) {
            probed[1] = probed[0];
            least[1] = least[0];
            probed[0] = position;
            least[0] = share;
        } else if (share <= least[1]) {
            probed[1] = position;
            least[1] = share;
        }
    }
    uint64_t odds = window->len ? places / SHARE_ALL : 0;
    candidate->odds = odds < MAX_ODDS ? (uint32_t)odds : MAX_ODDS;
    candidate->probe_odds = SHARE_ALL * SHARE_ALL / (uint32_t)(least[0] * least[1]);
}

/* Returns whether the probe allows exactly what the window does. */
static bool aim_probe(Probe *probe, const Window *window, size_t position)
{
    uint32_t gaps[BITMAP_WORDS], first = 0;
    for (size_t word = 0; word < BITMAP_WORDS; word++)
        gaps[word] = ~window->allowed[position][word];
    probe->offset = position;
    size_t runs = 0;
    for (uint32_t byte = 0; next_byte(window->allowed[position], &byte); runs++) {
        if (probe->count < PROBE_RANGES) { /* the last range swallows the rest */
            probe->count++;
            first = byte;
        }
        next_byte(gaps, &byte);
        probe->ranges[probe->count - 1] = (LaneRange){
            (Lane){0} + (int8_t)(INT8_MAX + 1 - (int)first),
            (Lane){0} + (int8_t)(INT8_MIN + (int)(byte - 1 - first)),
        };
    }
    return runs && runs == probe->count;
}

static void fill_table(Sieve *sieve, const Window *window, size_t position)
{
    for (uint32_t byte = 0; next_byte(window->allowed[position], &byte); byte++)
        sieve->allows[byte] |= 1u << position;
}

static Sieve *make_sieve(const Candidate *candidate, const Pattern *pattern)
{
    const Window *window = &candidate->window;
    Sieve *sieve = xcalloc(1, sizeof *sieve);
    sieve->len = window->len;
    sieve->odds = candidate->odds;
    sieve->probe_odds = candidate->probe_odds;
    sieve->pattern = pattern;
    sieve->items = candidate->items;
    sieve->branches = window->branches;
    sieve->has_tail = window->has_tail && window->is_whole;
    for (size_t position = 0; position < window->len; position++)
        fill_table(sieve, window, position);
    if (sieve->has_tail)
        fill_table(sieve, window, WINDOW_TAIL);
    bool is_exact = aim_probe(&sieve->probes[0], window, candidate->probed[0]);
    if (window->len > 1)
        aim_probe(&sieve->probes[1], window, candidate->probed[1]);
    if (window->is_whole)
        sieve->kind = window->is_run && is_exact ? SIEVE_RUN : SIEVE_WHOLE;
    sieve->is_one_set = sieve->kind == SIEVE_RUN ||
                        (window->is_whole && is_exact && window->len == 1 && !window->has_tail);
    sieve_begin(sieve);
    return sieve;
}

Sieve *sieve_for_start(const Pattern *pattern)
{
    Candidate candidate;
    weigh(&candidate, pattern, pattern->root);
    return candidate.odds ? make_sieve(&candidate, pattern) : NULL;
}

typedef struct Contest {
    const Pattern *pattern;
    Node *best;
    uint32_t odds; /* to reach */
    unsigned tries;
    Candidate latest;
} Contest;

/* Tries each place that every match passes, after something that may have cut a window short. */
static void enter_windows(Contest *contest, const Node *node)
{
    if (!node->child || node->kind == NODE_CHOICE || (node->kind == NODE_REPEAT && !node->min))
        return;
    pattern_check_stack();
    for (const Node *item = node->child; item && contest->tries < MAX_TRIES; item = item->sibling) {
        enter_windows(contest, item);
        if (!item->sibling || item->kind == NODE_CHAR || item->kind == NODE_ASSERT)
            continue;
        contest->tries++;
        weigh(&contest->latest, contest->pattern, item->sibling);
        if (contest->latest.odds >= contest->odds) {
            contest->best = item->sibling;
            contest->odds = contest->latest.odds + 1;
        }
    }
}

/*
 * For a pattern that is a choice, such as /[a-z]+ness|[0-9]+th/: a choice of its branches, each of
 * them from where it is rarest. Returns a block to free, or NULL.
 */
static Node *choose_parts(const Pattern *pattern)
{
    const Node *choice = pattern->root;
    while (choice->kind == NODE_GROUP)
        choice = choice->child;
    size_t count = 0;
    for (const Node *branch = choice->child; branch; branch = branch->sibling)
        count++;
    if (choice->kind != NODE_CHOICE || count > MAX_PARTS)
        return NULL;

    Node *parts = xcalloc(1 + count, sizeof *parts), *part = parts, **link = &parts->child;
    parts->kind = NODE_CHOICE;
    bool differs = false;
    for (const Node *branch = choice->child; branch; branch = branch->sibling) {
        *++part = *branch;
        part->sibling = NULL;
        Contest contest = {.pattern = pattern};
        weigh(&contest.latest, pattern, part);
        contest.odds = contest.latest.odds + 1;
        enter_windows(&contest, part);
        if (contest.best)
            *part = (Node){.kind = NODE_SEQUENCE, .child = contest.best};
        differs |= contest.best != NULL;
        *link = part;
        link = &part->sibling;
    }
    if (differs)
        return parts;
    free(parts);
    return NULL;
}

Sieve *sieve_for_inside(const Pattern *pattern, uint32_t least_odds)
{
    Node *parts = choose_parts(pattern);
    Contest contest = {.pattern = pattern, .best = parts, .odds = least_odds};
    enter_windows(&contest, pattern->root);
    if (contest.best)
        weigh(&contest.latest, pattern, contest.best);
    if (!contest.best || contest.latest.odds < least_odds) {
        free(parts);
        return NULL;
    }
    Sieve *sieve = make_sieve(&contest.latest, pattern);
    sieve->parts = parts;
    window_approach(sieve->approach, pattern, contest.best);
    sieve->has_approach = !is_vague(sieve->approach) || !bitmap_has(sieve->approach, ' ');
    return sieve;
}

void sieve_free(Sieve *sieve)
{
    if (!sieve)
        return;
    free(sieve->sharp);
    free(sieve->heads);
    free(sieve->parts);
    free(sieve);
}
