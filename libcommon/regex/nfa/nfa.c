/*
 * Thompson's construction. Each node is given the state that it must fill and the state to which
 * it leads, so nothing is patched afterwards, and reading a sequence backward costs one swap.
 *
 * Branches that start with the same characters share them. A list of words thus becomes a trie,
 * and its DFA is the Aho-Corasick automaton, built as far as the text needs it.
 */
#include "libcommon/regex/nfa/nfa.h"

typedef struct Builder {
    Nfa nfa;
    NfaKind kind;
} Builder;

static void emit(Builder *builder, const Node *node, uint32_t at, uint32_t next);

static bool is_capturing(const Builder *builder)
{
    return REGEX_CAPTURES && builder->kind == NFA_CAPTURING;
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

static uint32_t follow_or_add_edge(Builder *builder, uint32_t at, uint32_t code)
{
    const NfaState *states = builder->nfa.states;
    for (uint32_t edge = at; edge != NFA_NONE; edge = states[edge].other)
        if (states[edge].step == STEP_CHAR && states[edge].value == code)
            return states[edge].next;
    uint32_t below = reserve(builder);
    add_edge(builder, at, (NfaState){STEP_CHAR, code, below, NFA_NONE});
    return below;
}

static void add_to_trie(Builder *builder, const Node *branch, uint32_t at, uint32_t next)
{
    if (branch->kind == NODE_SEQUENCE) {
        const Node *item = branch->child;
        for (; item && item->kind == NODE_CHAR; item = item->sibling)
            at = follow_or_add_edge(builder, at, item->value);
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

static void emit_choice(Builder *builder, const Node *branch, uint32_t at, uint32_t next)
{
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
 * For the backtracker, a round of a repeat that is neither the first nor required has to take
 * something. Returns the state at which such a round starts, and moves `*end` to where it ends.
 */
static uint32_t demand_progress(Builder *builder, uint32_t start, uint32_t *end, uint32_t *slot)
{
    if (!is_capturing(builder))
        return start;
    if (!*slot)
        *slot = builder->nfa.slot_count++;
    *end = add(builder, (NfaState){STEP_PROGRESS, *slot, *end, NFA_NONE});
    return add(builder, (NfaState){STEP_SAVE, *slot, start, NFA_NONE});
}

/* Once or more. */
static void emit_loop(Builder *builder, const Node *body, uint32_t at, uint32_t next)
{
    uint32_t fork = reserve(builder), body_end = fork, slot = 0;
    fill_fork(builder, fork, demand_progress(builder, at, &body_end, &slot), next);
    emit(builder, body, at, body_end);
}

static void emit_repeat(Builder *builder, const Node *repeat, uint32_t at, uint32_t next)
{
    const Node *body = repeat->child;
    bool is_endless = repeat->max == UNBOUNDED;
    bool ends_in_loop = is_endless && !node_is_atom(body);
    unsigned copies = is_endless ? repeat->min : repeat->max;
    if (ends_in_loop && !copies)
        copies = 1;
    uint32_t slot = 0;
    for (unsigned done = 0; done < copies; done++) {
        uint32_t start = at, rest = reserve(builder), end = rest;
        if (done >= repeat->min) {
            start = reserve(builder);
            bool may_be_idle = done && !node_is_atom(body);
            fill_fork(builder, at,
                      may_be_idle ? demand_progress(builder, start, &end, &slot) : start, next);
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
    switch (node->kind) {
    case NODE_CHAR:
        fill(builder, at, (NfaState){STEP_CHAR, node->value, next, NFA_NONE});
        break;
    case NODE_SET:
        fill(builder, at, (NfaState){STEP_SET, node->value, next, NFA_NONE});
        break;
    case NODE_ASSERT:
        fill(builder, at, (NfaState){STEP_ASSERT, node->value, next, NFA_NONE});
        break;
    case NODE_BACKREF:
        emit_backref(builder, node, at, next);
        break;
    case NODE_GROUP:
        emit_group(builder, node, at, next);
        break;
    case NODE_REPEAT:
        emit_repeat(builder, node, at, next);
        break;
    case NODE_SEQUENCE:
        emit_sequence(builder, node->child, at, next);
        break;
    case NODE_CHOICE:
        emit_choice(builder, node->child, at, next);
        break;
    }
}

Nfa nfa_build(const Pattern *pattern, NfaKind kind)
{
    Builder builder = {.nfa.slot_count = 2 * (pattern->group_count + 1), .kind = kind};
    while (builder.nfa.count <= NFA_START)
        reserve(&builder);
    builder.nfa.states[NFA_ACCEPT].step = STEP_ACCEPT;
    emit(&builder, pattern->root, NFA_START, NFA_ACCEPT);
    return builder.nfa;
}
