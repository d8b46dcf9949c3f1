/* sub(), gsub() and gensub(), which differ in how they read a backslash in the replacement. */
#include "awk/builtins/builtins.h"
#include "libcommon/base/ascii.h"
#include "libcommon/base/diag.h"

COMPILE_FOR_SPEED;

typedef enum Escapes { ESCAPES_NONE_USED, ESCAPES_GAWK, ESCAPES_POSIX, ESCAPES_GENSUB } Escapes;

enum { EVERY_MATCH = 0, MOST_GROUPS = 10 };

typedef struct Substitution {
    Regex *regex;
    Text subject, replacement;
    Escapes escapes;
    size_t which;       /* the one match to replace, from 1, or EVERY_MATCH */
    size_t group_count; /* that the replacement needs, the whole match included */
    Span groups[MOST_GROUPS];
    size_t done; /* the end of the last match that was replaced */
} Substitution;

static void add_group(Buf *out, const Substitution *sub, size_t group)
{
    if (group < sub->group_count && sub->groups[group].start != REGEX_UNSET)
        buf_add_padded(out, text_slice(sub->subject, sub->groups[group]));
}

/* `text` starts with a backslash and has a byte after it. Returns how much of it was used. */
static size_t add_escape(Buf *out, const Substitution *sub, Text text)
{
    char next = text.data[1];
    if (ENABLE_AWK_GNU && sub->escapes == ESCAPES_GENSUB) {
        if (is_digit(next))
            add_group(out, sub, digit_value(next));
        else
            buf_add_byte(out, next);
        return 2;
    }
    if (sub->escapes == ESCAPES_GAWK && next == '\\') {
        /* Two backslashes stay two, unless an ampersand or two more follow. */
        if (text_starts_with(text, text_of("\\\\\\&")) ||
            text_starts_with(text, text_of("\\\\\\\\"))) {
            buf_add(out, (Text){text.data + 2, 2});
            return 4;
        }
        buf_add_byte(out, '\\');
        return text_starts_with(text, text_of("\\\\&")) ? 2 : 1;
    }
    bool escaped = next == '&' || next == '\\';
    buf_add_byte(out, text.data[escaped]);
    return escaped ? 2 : 1;
}

static NOINLINE void expand_replacement(Buf *out, Substitution *sub)
{
    if (ENABLE_AWK_GNU && sub->group_count > 1)
        regex_capture(sub->regex, sub->subject, sub->groups, sub->group_count);
    for (Text rest = sub->replacement; rest.len;) {
        size_t used = 1;
        if (rest.data[0] == '&')
            add_group(out, sub, 0);
        else if (rest.data[0] == '\\' && rest.len > 1)
            used = add_escape(out, sub, rest);
        else
            buf_add_byte(out, rest.data[0]);
        rest = text_from(rest, used);
    }
}

static void prepare(Substitution *sub, Regex *regex, Text replacement, Escapes escapes)
{
    sub->regex = regex;
    sub->replacement = replacement;
    sub->escapes = ESCAPES_NONE_USED;
    sub->group_count = 1;
    for (size_t i = 0; i < replacement.len; i++) {
        char c = replacement.data[i];
        if (c == '&' || c == '\\')
            sub->escapes = escapes;
        if (escapes == ESCAPES_GENSUB && i && replacement.data[i - 1] == '\\' && is_digit(c))
            sub->group_count = max_size(sub->group_count, digit_value(c) + 1);
    }
    if (sub->group_count > 1)
        sub->group_count = min_size(sub->group_count, regex_group_count(regex) + 1);
}

/* Writes the result as far as `done`, and returns how many matches were replaced. */
static size_t substitute(Buf *out, Substitution *sub)
{
    Text subject = sub->subject;
    Span *match = &sub->groups[0];
    size_t seen = 0, replaced = 0, copied = 0, last_end = SIZE_MAX;
    Lookahead ahead = {.is_spent = sub->which == 1};
    for (size_t from = 0; regex_find_next(sub->regex, subject, from, match, &ahead);) {
        /* An empty match right after another match does not count. */
        if (match->end != last_end && (++seen == sub->which || sub->which == EVERY_MATCH)) {
            buf_add_padded(out, text_slice(subject, (Span){copied, match->start}));
            if (sub->escapes == ESCAPES_NONE_USED)
                buf_add_padded(out, sub->replacement);
            else
                expand_replacement(out, sub);
            copied = match->end;
            replaced++;
        }
        if ((replaced && sub->which != EVERY_MATCH) || match->end == subject.len)
            break;
        from = last_end = match->end;
        if (match->start == match->end)
            from += text_skip(text_from(subject, from), 1);
    }
    sub->done = copied;
    return replaced;
}

/* What is left after a cut at the start is shared, so that a loop of such cuts is linear. */
static Str *finish(Buf *out, const Substitution *sub, Str *subject)
{
    if (subject && !out->len)
        return str_part(subject, (Span){sub->done, subject->len});
    buf_add_padded(out, text_from(sub->subject, sub->done));
    return str_new(buf_text(out));
}

static Value substitute_in_target(const Call *call, size_t which)
{
    Runtime *rt = call->rt;
    Str *replacement = str_argument(call, 1);
    Str *subject = has_argument(call, 2) ? str_argument(call, 2) : NULL;
    Substitution sub;
    sub.subject = subject ? str_text(subject) : record_text(&rt->record);
    sub.which = which;
    prepare(&sub, regex_argument(call, 0), str_text(replacement),
            rt->options.posix_escapes ? ESCAPES_POSIX : ESCAPES_GAWK);

    size_t replaced = substitute(begin_result(rt), &sub);
    if (replaced && subject) {
        Value *target = argument(call->arguments, 2);
        Tag tag = tag_of(*target) == TAG_REGEX ? TAG_REGEX : TAG_STRING;
        replace(target, tagged(tag, finish(&rt->scratch, &sub, subject)));
    } else if (replaced) {
        Str *owner = rt->record.edited ? NULL : rt->record.owner;
        Value line = string_value(finish(&rt->scratch, &sub, owner));
        record_set_field(&rt->record, 0, &line);
        release(line);
    }
    str_replace(&subject, NULL);
    str_release(replacement);
    return count_value(replaced);
}

Value builtin_sub(const Call *call)
{
    return substitute_in_target(call, 1);
}

Value builtin_gsub(const Call *call)
{
    return substitute_in_target(call, EVERY_MATCH);
}

static size_t which_match(const Call *call)
{
    Value how = *argument(call->arguments, 2);
    if (is_string(how) && str_of(how)->len && to_lower(str_of(how)->data[0]) == 'g')
        return EVERY_MATCH;
    size_t which = number_to_size(number_argument(call, 2));
    if (!which)
        warning("warning: gensub: the third argument is neither \"g\" nor a number from 1 up");
    return which ? which : 1;
}

Value builtin_gensub(const Call *call)
{
    Runtime *rt = call->rt;
    Str *replacement = str_argument(call, 1);
    Str *subject =
        has_argument(call, 3) ? str_argument(call, 3) : str_new(record_text(&rt->record));
    Substitution sub;
    sub.subject = str_text(subject);
    sub.which = which_match(call);
    prepare(&sub, regex_argument(call, 0), str_text(replacement), ESCAPES_GENSUB);
    if (substitute(begin_result(rt), &sub))
        str_replace(&subject, finish(&rt->scratch, &sub, subject));
    str_release(replacement);
    return string_value(subject);
}
