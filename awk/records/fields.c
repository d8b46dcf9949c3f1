#include "awk/records/fields.h"

#include "awk/records/csv.h"
#include "awk/values/chars.h"

COMPILE_FOR_SPEED;

#define BATCH    ((size_t)(ENABLE_TUNED ? 4 : 1)) /* fields */
#define UNROLLED _Pragma("GCC unroll 8")

Splitter splitter_for(Str *separator, bool is_regex)
{
    if (separator->len == 0)
        return (Splitter){.mode = SPLIT_CHARACTERS};
    if (separator->len > 1 || is_regex)
        return (Splitter){.mode = SPLIT_REGEX, .pattern = separator};
    char byte = separator->data[0];
    return (Splitter){.mode = byte == ' ' ? SPLIT_BLANKS : SPLIT_BYTE, .byte = byte};
}

/* Returns where the next bound goes, with room for all that one block can add. */
static ALWAYS_INLINE size_t *reserve(Fields *fields, size_t count)
{
    size_t needed = count + 2 * SCAN_BLOCK + 2;
    if (unlikely(fields->capacity < needed))
        fields->bounds = xgrow(fields->bounds, &fields->capacity, needed, sizeof(size_t));
    return fields->bounds;
}

void fields_add(Fields *fields, size_t start, size_t end)
{
    size_t *bounds = reserve(fields, fields->bound_count) + fields->bound_count;
    bounds[0] = start;
    bounds[1] = end;
    fields->bound_count += 2;
}

static ALWAYS_INLINE uint64_t word_bytes(Text text, size_t at)
{
    return ~scan_block_blanks(text.data + at) & scan_mask_below(text.len - at);
}

/* Clears it, and returns its number. An empty mask gives 63. */
static ALWAYS_INLINE size_t take_lowest_bit(uint64_t *mask)
{
    unsigned bit = (unsigned)__builtin_ctzll(*mask | (uint64_t)1 << 63);
    *mask &= *mask - 1;
    return bit;
}

/*
 * A bound is wherever a blank and a non-blank meet; an odd count means that a field is open.
 * Here and below, a block's bounds are written in batches, surplus and all, since a loop that ends
 * on the exact count would be mispredicted in every block.
 */
static NOINLINE void split_blanks(Fields *fields, size_t wanted)
{
    Text text = fields->text;
    size_t count = fields->bound_count, at = fields->resume;
    for (; at < text.len && count < 2 * wanted; at += SCAN_BLOCK) {
        size_t *bounds = reserve(fields, count) + count;
        uint64_t words = word_bytes(text, at), edges = words ^ (words << 1 | count % 2);
        count += scan_mask_count(edges);
        for (; edges; bounds += 2 * BATCH) {
            UNROLLED
            for (size_t i = 0; i < 2 * BATCH; i++)
                bounds[i] = at + take_lowest_bit(&edges);
        }
    }
    fields->complete = at >= text.len;
    if (fields->complete && count % 2)
        fields->bounds[count++] = text.len;
    fields->bound_count = count;
    fields->resume = at;
}

/* The start of the field after the last one found waits just past the count. */
static NOINLINE void split_byte(Fields *fields, const Splitter *splitter, size_t wanted)
{
    Text text = fields->text;
    size_t count = fields->bound_count, at = fields->resume;
    if (at == 0)
        reserve(fields, 0)[0] = 0;
    for (; at < text.len && count < 2 * wanted; at += SCAN_BLOCK) {
        size_t *bounds = reserve(fields, count) + count;
        uint64_t separators = scan_block(text.data + at, splitter->byte);
        if (unlikely(splitter->also_newline))
            separators |= scan_block(text.data + at, '\n');
        separators &= scan_mask_below(text.len - at);
        count += 2 * (size_t)scan_mask_count(separators);
        for (; separators; bounds += 2 * BATCH) {
            UNROLLED
            for (size_t i = 0; i < 2 * BATCH; i += 2) {
                bounds[i + 1] = at + take_lowest_bit(&separators);
                bounds[i + 2] = bounds[i + 1] + 1;
            }
        }
    }
    fields->complete = at >= text.len;
    if (fields->complete) {
        fields->bounds[count + 1] = text.len;
        count += 2;
    }
    fields->bound_count = count;
    fields->resume = at;
}

static NOINLINE void split_csv(Fields *fields, const Splitter *splitter, size_t wanted)
{
    if (!fields->resume && csv_has_quotes(fields->text))
        csv_split(fields, splitter->byte);
    else
        split_byte(fields, splitter, wanted);
}

static NOINLINE void split_characters(Fields *fields)
{
    for (size_t at = 0, end; at < fields->text.len; at = end) {
        end = at + text_skip(text_from(fields->text, at), 1);
        fields_add(fields, at, end);
    }
    fields->complete = true;
}

/* An empty match separates nothing. */
static ALWAYS_INLINE bool find_separator(Regex *regex, Text text, size_t from, Span *match,
                                         Lookahead *ahead)
{
    while (from < text.len && regex_find_next(regex, text, from, match, ahead)) {
        if (match->start < match->end)
            return true;
        from = match->end + text_skip(text_from(text, match->end), 1);
    }
    return false;
}

static NOINLINE void split_regex(Patterns *patterns, Fields *fields, Str *pattern, size_t wanted)
{
    Regex *regex = pattern_of(patterns, pattern);
    Lookahead ahead = {0};
    while (fields_found(fields) < wanted && !fields->complete) {
        Span separator;
        if (!find_separator(regex, fields->text, fields->resume, &separator, &ahead)) {
            separator = (Span){fields->text.len, fields->text.len};
            fields->complete = true;
        }
        fields_add(fields, fields->resume, separator.start);
        fields->resume = separator.end;
    }
}

static NOINLINE void split_widths(Fields *fields, const Splitter *splitter)
{
    Text text = fields->text;
    for (size_t i = 0, at = 0; i < splitter->width_count && at < text.len; i++) {
        size_t start = at + text_skip(text_from(text, at), splitter->widths[i].skip);
        at = start + text_skip(text_from(text, start), splitter->widths[i].take);
        fields_add(fields, start, at);
    }
    fields->complete = true;
}

/* An empty match is an empty field, unless it touches the field before it. */
static NOINLINE void split_contents(Patterns *patterns, Fields *fields, Str *pattern)
{
    Regex *regex = pattern_of(patterns, pattern);
    Text text = fields->text;
    Span match;
    for (size_t from = 0; regex_find(regex, text, from, &match); from = match.end) {
        if (match.end == from && fields_found(fields)) {
            size_t step = text_skip(text_from(text, from), 1);
            if (!step || !regex_find(regex, text, from + step, &match))
                break;
        }
        fields_add(fields, match.start, match.end);
    }
    fields->complete = true;
}

void fields_split(Patterns *patterns, Fields *fields, const Splitter *splitter, size_t wanted)
{
    SplitMode mode = splitter->mode;
    if (mode == SPLIT_BLANKS)
        split_blanks(fields, wanted);
    else if (fields->text.len == 0)
        fields->complete = true;
    else if (mode == SPLIT_BYTE)
        split_byte(fields, splitter, wanted);
    else if (ENABLE_AWK_CSV && mode == SPLIT_CSV)
        split_csv(fields, splitter, wanted);
    else if (mode == SPLIT_REGEX)
        split_regex(patterns, fields, splitter->pattern, wanted);
    else if (ENABLE_AWK_GNU && mode == SPLIT_WIDTHS)
        split_widths(fields, splitter);
    else if (ENABLE_AWK_GNU && mode == SPLIT_CONTENTS)
        split_contents(patterns, fields, splitter->pattern);
    else
        split_characters(fields);
}

size_t fields_count(Text text, const Splitter *splitter)
{
    if (splitter->mode == SPLIT_BYTE)
        return text.len ? scan_count(text, splitter->byte) + 1 : 0;
    size_t count = 0;
    uint64_t in_word = 0;
    for (size_t at = 0; at < text.len; at += SCAN_BLOCK) {
        uint64_t words = word_bytes(text, at);
        count += scan_mask_count(words & ~(words << 1 | in_word));
        in_word = words >> (SCAN_BLOCK - 1);
    }
    return count;
}

static bool separates_words(char c)
{
    return c == ' ' || c == '\t' || c == '\n';
}

Text fields_last(Text text, const Splitter *splitter)
{
    if (splitter->mode == SPLIT_BYTE)
        return text_from(text, scan_byte_last(text, splitter->byte));
    while (text.len && separates_words(text.data[text.len - 1]))
        text.len--;
    size_t start = text.len;
    while (start && !separates_words(text.data[start - 1]))
        start--;
    return text_from(text, start);
}

void fields_free(Fields *fields)
{
    free(fields->bounds);
    buf_free(&fields->unquoted);
}
