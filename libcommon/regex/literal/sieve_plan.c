/* Making sieves: which window is the rarest, and which of its positions to probe. */
#include "libcommon/base/ascii.h"
#include "libcommon/regex/literal/sieve.h"

enum {
    SHARE_ALL = 1024,
    MAX_TRIES = 8,
};

typedef struct Candidate {
    Window window;
    size_t probed[2]; /* the rarest positions; the same twice if there is only one */
    uint32_t odds;    /* 0 if the window is empty */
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
    return min_size(share, SHARE_ALL);
}

/* Neighbouring bytes tend to come together, so of equals the probes take those furthest apart. */
static void weigh(Candidate *candidate, const Pattern *pattern, const Node *items)
{
    Window *window = &candidate->window;
    window_trace(window, pattern, items);
    while (!window->is_whole && window->len && is_vague(window->allowed[window->len - 1]))
        window->len--;
    size_t *probed = candidate->probed, least[2] = {SHARE_ALL, SHARE_ALL};
    probed[0] = probed[1] = 0;
    for (size_t position = 0; position < window->len; position++) {
        size_t share = share_of_set(window->allowed[position]);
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
    size_t odds = (size_t)SHARE_ALL * SHARE_ALL / max_size(least[0] * least[1], 1);
    candidate->odds = window->len ? (uint32_t)odds : 0;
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

static Sieve *make_sieve(const Candidate *candidate)
{
    const Window *window = &candidate->window;
    Sieve *sieve = xcalloc(1, sizeof *sieve);
    sieve->len = window->len;
    sieve->odds = candidate->odds;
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
    sieve->find = sieve_best_finder(sieve);
    return sieve;
}

Sieve *sieve_for_start(const Pattern *pattern)
{
    Candidate candidate;
    weigh(&candidate, pattern, pattern->root);
    return candidate.odds ? make_sieve(&candidate) : NULL;
}

typedef struct Contest {
    const Pattern *pattern;
    const Node *best;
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

Sieve *sieve_for_inside(const Pattern *pattern, uint32_t least_odds)
{
    Contest contest = {.pattern = pattern, .odds = least_odds};
    enter_windows(&contest, pattern->root);
    if (!contest.best)
        return NULL;
    weigh(&contest.latest, pattern, contest.best);
    return make_sieve(&contest.latest);
}
