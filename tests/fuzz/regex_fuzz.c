/*
 * Regexes in every dialect: the sieves, the DFA and the backtracker against regexec. Parts: the
 * pattern, the subject, and a byte of further flags.
 */
#include "tests/fuzz/harness.h"
#include "tests/libcommon/regex_trial.h"

/* Past these regexec, or a search with back-references, is too slow to tell from a hang. */
enum { MOST_WEIGHT = 60, LONGEST_SUBJECT = 200, LONGEST_WITH_BACKREFS = 8 };

/* The number of nodes once repeats are written out, or else something above MOST_WEIGHT. */
static size_t weight(const Node *node)
{
    size_t sum = 1;
    for (const Node *child = node->child; child && sum <= MOST_WEIGHT; child = child->sibling)
        sum += weight(child);
    if (node->kind == NODE_REPEAT)
        sum *= node->max == UNBOUNDED ? node->min + 1U : max_size(node->max, 1);
    return min_size(sum, MOST_WEIGHT + 1);
}

/* regexec has no say on back-references, so our own answers are held against one another. */
static void check_backrefs(Trial *trial)
{
    trial->subject.len = min_size(trial->subject.len, LONGEST_WITH_BACKREFS);
    Text text = buf_text(&trial->subject);
    Span groups[MAX_GROUPS];
    bool found = regex_find(trial->regex, text, 0, &groups[0]);
    AGREE(trial, regex_test(trial->regex, text) == found, "test");
    if (found)
        regex_capture(trial->regex, text, groups, MAX_GROUPS);
}

static int match(const Case *input)
{
    Trial trial = {.flags = input->choices};
    if (input->parts[2].len)
        trial.flags |= ((unsigned)input->parts[2].data[0] & 3) * REGEX_WHOLE_WORD;
    buf_add(&trial.source, input->parts[0]);
    buf_add(&trial.subject, input->parts[1]);
    trial.subject.len = min_size(trial.subject.len, LONGEST_SUBJECT);

    if (!trial_compile(&trial) && weight(trial.pattern.root) <= MOST_WEIGHT) {
        if (trial.pattern.has_backrefs)
            check_backrefs(&trial);
        else
            trial_check(&trial);
    }
    trial_free(&trial);
    return 0;
}

void fuzz(const Case *input)
{
    random_state = 0;
    run_as_applet(&(Run){0}, match, input);
    if (check_failures)
        finding("the engines disagree");
}
