#include "awk/values/patterns.h"

#include "libcommon/base/diag.h"

COMPILE_FOR_SPEED;

enum {
    FIRST_BUDGET = (ENABLE_TUNED ? 4 : 8) << 20, /* it grows only in a tuned build */
    MOST_DOUBLINGS = 3,
    FEWEST_KEPT = 8, /* whatever they weigh, since a loop may well use several long lists */
    LONGEST_QUOTED = 200,
};

static void pattern_free(Pattern *pattern)
{
    str_release(pattern->source);
    for (size_t i = 0; i < COUNT_OF(pattern->regex); i++)
        if (pattern->regex[i])
            regex_free(pattern->regex[i]);
}

static void note_place(Patterns *patterns, size_t place)
{
    array_set(patterns->by_source, key_from_str(patterns->list[place].source), count_value(place));
}

static bool is_power_of_two(uint32_t number)
{
    return !(number & (number - 1));
}

/*
 * At random, so that a loop over slightly too many patterns still finds most of them. Each victim
 * that is watched has twice as long to come back as the last, so a loop of any length is noticed.
 */
static COLD void evict(Patterns *patterns)
{
    patterns->victim = patterns->victim * 1664525 + 1013904223;
    size_t place =
        patterns->constants + (patterns->victim >> 16) % (patterns->count - patterns->constants);
    Pattern *victim = &patterns->list[place], *last = &patterns->list[--patterns->count];
    Value key = key_from_str(victim->source);
    if (ENABLE_TUNED && is_power_of_two(++patterns->evictions))
        patterns->watched = key_hash(key);
    patterns->weight -= victim->weight;
    array_delete(patterns->by_source, key);
    pattern_free(victim);
    *victim = *last;
    if (victim != last)
        note_place(patterns, place);
    last->source = NULL; /* a string may still remember this place */
}

static COLD size_t add(Patterns *patterns, Str *source)
{
    if (ENABLE_TUNED && patterns->evictions && patterns->doublings < MOST_DOUBLINGS &&
        key_hash(key_from_str(source)) == patterns->watched) {
        patterns->doublings++;
        patterns->evictions = 0;
    }
    while (patterns->weight > (size_t)FIRST_BUDGET << patterns->doublings &&
           patterns->count - patterns->constants >= FEWEST_KEPT)
        evict(patterns);
    size_t place = patterns->count++;
    patterns->list = xgrow(patterns->list, &patterns->capacity, patterns->count, sizeof(Pattern));
    patterns->list[place] = (Pattern){.source = str_retain(source)};
    note_place(patterns, place);
    return place;
}

static Pattern *find_or_add(Patterns *patterns, Str *source)
{
    const Value *known = array_find(patterns->by_source, key_from_str(source));
    size_t place = known ? (size_t)known->number : add(patterns, source);
    if (patterns->list[place].source == source)
        str_remember(source, MEMO_PATTERN, (uint32_t)place);
    return &patterns->list[place];
}

static Regex *compiled(Patterns *patterns, Pattern *pattern, const char **error)
{
    bool ignore_case = ENABLE_AWK_GNU && patterns->ignore_case;
    Regex **regex = &pattern->regex[ignore_case];
    unsigned flags = REGEX_AWK | (ignore_case ? REGEX_IGNORE_CASE : 0) |
                     (patterns->no_gnu_operators ? REGEX_NO_GNU : 0);
    if (*regex)
        return *regex;
    *regex = regex_compile(str_text(pattern->source), flags, error);
    if (*regex && pattern >= patterns->list + patterns->constants) {
        pattern->weight += regex_weight(*regex);
        patterns->weight += regex_weight(*regex);
    }
    return *regex;
}

const char *pattern_add_constant(Patterns *patterns, Str *source)
{
    const char *error = NULL;
    Pattern *pattern = find_or_add(patterns, source);
    patterns->constants = patterns->count;
    return compiled(patterns, pattern, &error) ? NULL : error;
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
