/*
 * Thompson's construction. Each node is given the state that it must fill and the state to which
 * it leads, so nothing is patched afterwards, and reading a sequence backward costs one swap.
 *
 * Branches that start with the same characters share them. A list of words thus becomes a trie,
 * and its DFA is the Aho-Corasick automaton, built as far as the text needs it.
 */
#include "libcommon/regex/nfa/nfa.h"

/* What is known of the paths that lead to the node being emitted, as ranks: see Ending. */
typedef struct Reach {
    uint32_t origin; /* of the earliest node from which one comes by no atom or assertion */
    uint32_t least;  /* of the assertions that they have passed since their last atoms */
    bool is_bare;    /* one has passed none */
} Reach;

typedef struct Builder {
    Nfa nfa;
    NfaKind kind;
    uint32_t rank; /* counts the nodes so far */
    Reach reach;
} Builder;

static void emit(Builder *builder, const Node *node, uint32_t at, uint32_t next);

static bool is_capturing(const Builder *builder)
{
    return REGEX_CAPTURES && builder->kind == NFA_CAPTURING;
}

static void join_reach(Reach *reach, const Reach *other)
{
    reach->origin = (uint32_t)min_size(reach->origin, other->origin);
    reach->least = (uint32_t)min_size(reach->least, other->least);
    reach->is_bare |= other->is_bare;
}

/* Notes that paths may come from here. */
static void mark_origin(Builder *builder)
{
    builder->rank += builder->rank < MAX_RANK;
    builder->reach.origin = (uint32_t)min_size(builder->reach.origin, builder->rank);
}

/* Returns the reach at the start of `node`. If that is a leaf, the builder's moves past it. */
static Reach enter_node(Builder *builder, const Node *node)
{
    mark_origin(builder);
    Reach before = builder->reach;
    if (node->kind == NODE_ASSERT)
        builder->reach = (Reach){MAX_RANK, (uint32_t)min_size(before.least, before.origin), false};
    else if (!node->child && node->kind != NODE_SEQUENCE)
        builder->reach = (Reach){MAX_RANK, MAX_RANK, true};
    return before;
}

/* Until it is filled, a state leads nowhere. */
static uint32_t reserve(Builder *builder)
{
    Nfa *nfa = &builder->nfa;
    if (nfa->count == nfa->capacity)
        nfa->states = xgrow(nfa->states, &nfa->capacity, nfa->count + 16, sizeof *nfa->states);
    nfa->states[nfa->count] = (NfaState){.step = STEP_JUMP};
    return (uint32_t)nfa->count++;
}

static void fill(Builder *builder, uint32_t at, NfaState state)
{
    builder->nfa.states[at] = state;
}

static uint32_t add(Builder *builder, NfaState state)
{
    uint32_t at = reserve(builder);
    fill(builder, at, state);
    return at;
}

static uint32_t add_node(Builder *builder, const Node *node, uint32_t next)
{
    uint32_t at = reserve(builder);
    emit(builder, node, at, next);
    return at;
}

static void fill_fork(Builder *builder, uint32_t at, uint32_t first, uint32_t second)
{
    fill(builder, at, (NfaState){STEP_JUMP, 0, first, second});
}

static void emit_sequence(Builder *builder, const Node *item, uint32_t at, uint32_t next)
{
    if (!item) {
        fill_fork(builder, at, next, NFA_NONE);
        return;
    }
    for (; item->sibling; item = item->sibling) {
        if (builder->kind == NFA_BACKWARD) {
            next = add_node(builder, item, next);
        } else {
            uint32_t rest = reserve(builder);
            emit(builder, item, at, rest);
            at = rest;
        }
    }
    emit(builder, item, at, next);
}

/* A node of the trie is a chain of states joined by `other`. Adds `edge` to the one at `at`. */
static void add_edge(Builder *builder, uint32_t at, NfaState edge)
{
    NfaState head = builder->nfa.states[at];
    edge.other = head.next == NFA_NONE ? NFA_NONE : add(builder, head);
    fill(builder, at, edge);
}

static uint32_t follow_or_add_edge(Builder *builder, uint32_t at, Step step, uint32_t value)
{
    const NfaState *states = builder->nfa.states;
    for (uint32_t edge = at; edge != NFA_NONE; edge = states[edge].other)
        if (states[edge].step == step && states[edge].value == value)
            return states[edge].next;
    uint32_t below = reserve(builder);
    add_edge(builder, at, (NfaState){step, value, below, NFA_NONE});
    return below;
}

static void add_to_trie(Builder *builder, const Node *branch, uint32_t at, uint32_t next)
{
    if (branch->kind == NODE_SEQUENCE) {
        const Node *item = branch->child;
        /* Words of Chinese start in thousands of ways, too many for one chain. */
        if (ENABLE_UTF8 && item && item->kind == NODE_CHAR && item->value >= BYTE_END) {
            at = follow_or_add_edge(builder, at, STEP_PEEK, nfa_peek(item->value, 0x0F));
            at = follow_or_add_edge(builder, at, STEP_PEEK, nfa_peek(item->value, 0xF0));
        }
        for (; item && item->kind == NODE_CHAR; item = item->sibling)
            at = follow_or_add_edge(builder, at, STEP_CHAR, item->value);
        if (item) {
            uint32_t rest = reserve(builder);
            emit_sequence(builder, item, rest, next);
            next = rest;
        }
    } else {
        next = add_node(builder, branch, next);
    }
    add_edge(builder, at, (NfaState){STEP_JUMP, 0, next, NFA_NONE});
}

static bool is_empty(const Node *node)
{
    return node->kind == NODE_SEQUENCE ? !node->child : node->kind == NODE_REPEAT && !node->max;
}

/* GNU tries the branches in order, except that an empty first one comes after the second. */
static void emit_ordered_choice(Builder *builder, const Node *first, uint32_t at, uint32_t next)
{
    Reach before = builder->reach, after = {MAX_RANK, MAX_RANK, false};
    uint32_t put_off = NFA_NONE;
    for (const Node *branch = first; branch; branch = branch->sibling) {
        builder->reach = before;
        uint32_t start = add_node(builder, branch, next);
        join_reach(&after, &builder->reach);
        if (branch == first && is_empty(first)) {
            put_off = start;
            continue;
        }
        if (put_off != NFA_NONE)
            start = add(builder, (NfaState){STEP_JUMP, 0, start, put_off});
        put_off = NFA_NONE;
        uint32_t rest = branch->sibling ? reserve(builder) : NFA_NONE;
        fill_fork(builder, at, start, rest);
        at = rest;
    }
    builder->reach = after;
}

static void emit_choice(Builder *builder, const Node *branch, uint32_t at, uint32_t next)
{
    if (is_capturing(builder)) {
        emit_ordered_choice(builder, branch, at, next);
        return;
    }
    if ((ENABLE_TUNED || ENABLE_GREP) && builder->kind == NFA_FORWARD) {
        for (; branch; branch = branch->sibling)
            add_to_trie(builder, branch, at, next);
        return;
    }
    for (; branch->sibling; branch = branch->sibling) {
        uint32_t rest = reserve(builder);
        fill_fork(builder, at, add_node(builder, branch, next), rest);
        at = rest;
    }
    emit(builder, branch, at, next);
}

/*
 * Where groups are wanted, makes a round of a repeat take something. Returns the state at which the
 * round then starts, and moves `*end` to where it ends.
 */
static uint32_t demand_progress(Builder *builder, uint32_t start, uint32_t *end)
{
    if (!is_capturing(builder))
        return start;
    uint32_t slot = builder->nfa.slot_count++;
    *end = add(builder, (NfaState){STEP_PROGRESS, slot, *end, NFA_NONE});
    return add(builder, (NfaState){STEP_SAVE, slot, start, NFA_NONE});
}

/* Once or more. */
static void emit_loop(Builder *builder, const Node *body, uint32_t at, uint32_t next)
{
    uint32_t fork = reserve(builder), body_end = fork;
    fill_fork(builder, fork, demand_progress(builder, at, &body_end), next);
    emit(builder, body, at, body_end);
}

/*
 * Up to `copies` rounds, as GNU has them: it settles first on their number, the more the better,
 * and only then on what each takes. So forks lead into a chain of copies, rather than out of it.
 */
static void emit_most_rounds(Builder *builder, const Node *body, unsigned copies, uint32_t at,
                             uint32_t next)
{
    for (uint32_t start = reserve(builder); copies; copies--) {
        uint32_t fewer = copies > 1 ? reserve(builder) : next,
                 end = copies > 1 ? reserve(builder) : next;
        fill_fork(builder, at, start, fewer);
        emit(builder, body, start, end);
        at = fewer;
        start = end;
    }
}

static void emit_repeat(Builder *builder, const Node *repeat, uint32_t at, uint32_t next)
{
    const Node *body = repeat->child;
    bool is_endless = repeat->max == UNBOUNDED;
    bool ends_in_loop = is_endless && !node_is_atom(body);
    unsigned copies = is_endless ? repeat->min : repeat->max;
    if (ends_in_loop && !copies)
        copies = 1;
    for (unsigned done = 0; done < copies; done++) {
        if (is_capturing(builder) && done == repeat->min && copies > done + 1 &&
            !node_is_atom(body)) {
            emit_most_rounds(builder, body, copies - done, at, next);
            return;
        }
        uint32_t start = at, rest = reserve(builder), end = rest;
        if (done >= repeat->min) {
            start = reserve(builder);
            bool may_be_idle = done && !node_is_atom(body);
            fill_fork(builder, at, may_be_idle ? demand_progress(builder, start, &end) : start,
                      next);
        }
        (ends_in_loop && done + 1 == copies ? emit_loop : emit)(builder, body, start, end);
        at = rest;
    }
    if (is_endless && !ends_in_loop)
        fill(builder, at, (NfaState){STEP_STAR, 0, add_node(builder, body, at), next});
    else
        fill_fork(builder, at, next, NFA_NONE);
}

static void emit_group(Builder *builder, const Node *group, uint32_t at, uint32_t next)
{
    if (is_capturing(builder)) {
        uint32_t inside = reserve(builder);
        fill(builder, at, (NfaState){STEP_SAVE, 2 * group->value, inside, NFA_NONE});
        at = inside;
        next = add(builder, (NfaState){STEP_SAVE, 2 * group->value + 1, next, NFA_NONE});
    }
    emit(builder, group->child, at, next);
}

static void emit_backref(Builder *builder, const Node *backref, uint32_t at, uint32_t next)
{
    if (is_capturing(builder))
        fill(builder, at, (NfaState){STEP_BACKREF, backref->value, next, NFA_NONE});
    else
        fill(builder, at, (NfaState){STEP_ANY, 0, at, next});
}

static void emit(Builder *builder, const Node *node, uint32_t at, uint32_t next)
{
    if (!node_is_atom(node))
        pattern_check_stack();
    Reach before = is_capturing(builder) ? enter_node(builder, node) : (Reach){0};
    switch (node->kind) {
    case NODE_CHAR:
        fill(builder, at, (NfaState){STEP_CHAR, node->value, next, NFA_NONE});
        break;
    case NODE_SET:
        fill(builder, at, (NfaState){STEP_SET, node->value, next, NFA_NONE});
        break;
    case NODE_ASSERT:
        if (is_capturing(builder))
            next = add(builder, (NfaState){STEP_SAVE, ASSERTED_SLOT, next, NFA_NONE});
        fill(builder, at,
             (NfaState){STEP_ASSERT, node->value | before.origin << RANK_SHIFT, next, NFA_NONE});
        break;
    case NODE_BACKREF:
        if (REGEX_BACKREFS)
            emit_backref(builder, node, at, next);
        break;
    case NODE_GROUP:
        emit_group(builder, node, at, next);
        break;
    case NODE_REPEAT:
        emit_repeat(builder, node, at, next);
        if (is_capturing(builder) && !node->min)
            join_reach(&builder->reach, &before);
        break;
    case NODE_SEQUENCE:
        emit_sequence(builder, node->child, at, next);
        break;
    case NODE_CHOICE:
        emit_choice(builder, node->child, at, next);
        break;
    }
    if (is_capturing(builder) && (node->kind == NODE_GROUP || node->kind == NODE_REPEAT))
        mark_origin(builder);
}

Nfa nfa_build(const Pattern *pattern, NfaKind kind)
{
    Builder builder = {.kind = kind};
    if (is_capturing(&builder)) {
        builder.nfa.slot_count = 2 * (pattern->group_count + 1);
        builder.reach = (Reach){MAX_RANK, MAX_RANK, true};
    }
    while (builder.nfa.count <= NFA_START)
        reserve(&builder);
    builder.nfa.states[NFA_ACCEPT].step = STEP_ACCEPT;
    emit(&builder, pattern->root, NFA_START, NFA_ACCEPT);
    if (is_capturing(&builder) && !builder.reach.is_bare)
        builder.nfa.least_rank = builder.reach.least;
    return builder.nfa;
}
