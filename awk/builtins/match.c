/* match(), and the array of groups that it can fill. */
#include "awk/builtins/builtins.h"

COMPILE_FOR_SPEED;

/* Bytes to characters. */
static Span wide_span(const Str *subject, Span span)
{
    size_t start = utf8_count((Text){subject->data, span.start});
    return (Span){start, start + utf8_count(text_slice(str_text(subject), span))};
}

static ALWAYS_INLINE Span char_span(Str *subject, Span span)
{
    return chars_are_bytes(subject) ? span : wide_span(subject, span);
}

static void set_group_fact(Runtime *rt, Array *array, size_t group, const char *fact, size_t value)
{
    Buf *key = begin_result(rt);
    key->len = integer_to_text(buf_reserve(key, INTEGER_TEXT_MAX), (int64_t)group);
    buf_add_value(&rt->conv, key, &rt->variables[VAR_SUBSEP], AS_CONVFMT);
    buf_add(key, text_of(fact));
    array_set_named(array, buf_text(key), count_value(value));
}

static NOINLINE void fill_groups(Runtime *rt, Array *array, Regex *regex, Str *subject, Span match)
{
    size_t count = regex_group_count(regex) + 1;
    Span *groups = pool_resize(NULL, count, sizeof *groups);
    groups[0] = match;
    regex_capture(regex, str_text(subject), groups, count);
    for (size_t i = 0; i < count; i++) {
        if (groups[i].start == REGEX_UNSET)
            continue;
        Span chars = char_span(subject, groups[i]);
        array_set(array, count_value(i), input_value(str_part(subject, groups[i])));
        set_group_fact(rt, array, i, "start", chars.start + 1);
        set_group_fact(rt, array, i, "length", chars.end - chars.start);
    }
    pool_discard(groups);
}

Value builtin_match(const Call *call)
{
    Runtime *rt = call->rt;
    Str *subject = str_argument(call, 0);
    Regex *regex = regex_argument(call, 1);
    Span match;
    bool found = regex_find(regex, str_text(subject), 0, &match);
    if (ENABLE_AWK_GNU && has_argument(call, 2)) {
        Array *groups = array_argument(call, 2);
        array_clear(groups);
        if (found)
            fill_groups(rt, groups, regex, subject, match);
    }

    Value start = number_value(0), length = number_value(-1);
    if (found) {
        Span chars = char_span(subject, match);
        start = count_value(chars.start + 1);
        length = count_value(chars.end - chars.start);
    }
    replace(&rt->variables[VAR_RSTART], start);
    replace(&rt->variables[VAR_RLENGTH], length);
    str_release_inline(subject);
    return start;
}
