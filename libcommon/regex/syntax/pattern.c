/* How a parsed pattern sees a subject: its characters, and the places between them. */
#include "libcommon/regex/syntax/pattern.h"

#include "libcommon/base/diag.h"

void pattern_free(Pattern *pattern)
{
    free(pattern->sets);
    arena_free(&pattern->arena);
}

void pattern_check_stack(void)
{
    if (stack_is_low())
        die("regular expression nested too deeply for the stack");
}

bool node_is_pinned(const Node *node, unsigned places)
{
    if (node->kind == NODE_ASSERT)
        return !(node->value & ~places);
    if (!node->child || (node->kind == NODE_REPEAT && !node->min))
        return false;
    pattern_check_stack();
    bool needs_all = node->kind == NODE_CHOICE;
    for (const Node *child = node->child; child; child = child->sibling)
        if (node_is_pinned(child, places) != needs_all)
            return !needs_all;
    return needs_all;
}

bool pattern_accepts(const Pattern *pattern, const Node *atom, uint32_t code)
{
    if (atom->kind == NODE_SET)
        return charset_has(&pattern->sets[atom->value], code);
    return pattern_fold(pattern, code) == atom->value;
}

size_t pattern_char_at(const Pattern *pattern, Text text, size_t at, uint32_t *code)
{
    *code = (uint8_t)text.data[at];
    if (*code < ASCII_END || !pattern_is_wide(pattern))
        return 1;
    return utf8_decode(text_slice(text, (Span){at, text.len}), code);
}

size_t pattern_char_before(const Pattern *pattern, Text text, size_t at, uint32_t *code)
{
    text.len = at;
    size_t start = at - 1;
    if (pattern_is_wide(pattern) && (uint8_t)text.data[start] >= ASCII_END)
        start = utf8_skip_back(text, 1);
    return pattern_char_at(pattern, text, start, code);
}

Side pattern_side_of(const Pattern *pattern, uint32_t code)
{
    if (pattern->sees_lines && code == pattern->line_end)
        return SIDE_NEWLINE;
    if (ENABLE_GREP_PERL && pattern->has_ascii_words && code >= ASCII_END)
        return SIDE_OTHER;
    return pattern->sees_words && char_classes(code) & CLASS_WORD ? SIDE_WORD : SIDE_OTHER;
}

Side pattern_left_side(const Pattern *pattern, const Subject *subject, size_t at)
{
    if (at == 0)
        return subject->at_start ? SIDE_EDGE : SIDE_OTHER;
    uint32_t code;
    pattern_char_before(pattern, subject->text, at, &code);
    return pattern_side_of(pattern, code);
}

unsigned pattern_place(const Pattern *pattern, const Subject *subject, size_t at)
{
    Side right = SIDE_EDGE;
    if (at < subject->text.len) {
        uint32_t code;
        pattern_char_at(pattern, subject->text, at, &code);
        right = pattern_side_of(pattern, code);
    }
    return place_between(pattern_left_side(pattern, subject, at), right);
}
