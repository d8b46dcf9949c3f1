#include "awk/values/patterns.h"

#include "libcommon/base/diag.h"

COMPILE_FOR_SPEED;

enum { MOST_DYNAMIC = 1024, LONGEST_QUOTED = 200 };

static void pattern_free(Pattern *pattern)
{
    str_release(pattern->source);
    for (size_t i = 0; i < COUNT_OF(pattern->regex); i++)
        if (pattern->regex[i])
            regex_free(pattern->regex[i]);
}

/* Evicts at random, so that a loop over slightly too many patterns still finds most of them. */
static size_t free_place(Patterns *patterns)
{
    if (patterns->count < patterns->constants + MOST_DYNAMIC) {
        patterns->list =
            xgrow(patterns->list, &patterns->capacity, patterns->count + 1, sizeof(Pattern));
        return patterns->count++;
    }
    patterns->victim = patterns->victim * 1664525 + 1013904223;
    size_t place = patterns->constants + (patterns->victim >> 16) % MOST_DYNAMIC;
    array_delete(patterns->by_source, key_from_str(patterns->list[place].source));
    pattern_free(&patterns->list[place]);
    return place;
}

static Pattern *find_or_add(Patterns *patterns, Str *source)
{
    const Value *known = array_find(patterns->by_source, key_from_str(source));
    size_t place = known ? (size_t)known->number : free_place(patterns);
    if (!known) {
        patterns->list[place] = (Pattern){.source = str_retain(source)};
        array_set(patterns->by_source, key_from_str(source), count_value(place));
    }
    if (patterns->list[place].source == source)
        str_remember(source, MEMO_PATTERN, (uint32_t)place);
    return &patterns->list[place];
}

static Regex *compiled(const Patterns *patterns, Pattern *pattern, const char **error)
{
    bool ignore_case = ENABLE_AWK_GNU && patterns->ignore_case;
    Regex **regex = &pattern->regex[ignore_case];
    unsigned flags = REGEX_AWK | (ignore_case ? REGEX_IGNORE_CASE : 0) |
                     (patterns->no_gnu_operators ? REGEX_NO_GNU : 0);
    if (!*regex)
        *regex = regex_compile(str_text(pattern->source), flags, error);
    return *regex;
}

const char *pattern_add_constant(Patterns *patterns, Str *source)
{
    const char *error = NULL;
    Regex *regex = compiled(patterns, find_or_add(patterns, source), &error);
    patterns->constants = patterns->count;
    return regex ? NULL : error;
}

Regex *pattern_look_up(Patterns *patterns, Str *source)
{
    const char *error = NULL;
    Regex *regex = compiled(patterns, find_or_add(patterns, source), &error);
    if (!regex)
        die("bad regex /%.*s/: %s", (int)min_size(source->len, LONGEST_QUOTED), source->data,
            error);
    return regex;
}

Regex *pattern_from_other(Patterns *patterns, Converter *conv, Value *holder)
{
    Str *source = other_to_str(conv, holder);
    Regex *regex = pattern_look_up(patterns, source);
    str_release(source);
    return regex;
}

void patterns_free(Patterns *patterns)
{
    for (size_t i = 0; i < patterns->count; i++)
        pattern_free(&patterns->list[i]);
    free(patterns->list);
    array_free(patterns->by_source);
}
