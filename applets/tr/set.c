#include "applets/tr/set.h"

#include "libcommon/base/ascii.h"
#include "libcommon/base/diag.h"
#include "libcommon/text/charset.h"
#include "libcommon/text/escape.h"

/* More than any two sets can differ by, and small enough that no sum of them overflows. */
static const uint64_t repeat_max = (uint64_t)1 << 40;

/* An operand without its backslashes. */
typedef struct Source {
    const char *operand;
    Buf bytes;
    Buf escaped; /* for each byte, whether it had one, and so means only itself */
    size_t at;
    bool wide;
} Source;

static Source unescape(const char *operand)
{
    Source source = {.operand = operand};
    for (Text rest = text_of(operand); rest.len;) {
        bool escaped = rest.data[0] == '\\' && rest.len > 1;
        rest = text_from(rest, escaped);
        char byte = rest.data[0];
        /* \400 would not fit in a byte, so it is \40 and a 0. */
        Text spelling = {rest.data, min_size(rest.len, byte > '3' ? 2 : 3)};
        size_t len = escaped ? escape_decode(spelling, false, &byte) : 0;
        rest = text_from(rest, max_size(len, 1));
        buf_add_byte(&source.bytes, byte);
        buf_add_byte(&source.escaped, (char)escaped);
    }
    return source;
}

static void source_free(Source *source)
{
    buf_free(&source->bytes);
    buf_free(&source->escaped);
}

static bool is_operator(const Source *source, size_t at, char symbol)
{
    return at < source->bytes.len && source->bytes.data[at] == symbol && !source->escaped.data[at];
}

/* Reads the character at `at`, and returns the offset of the next. */
static size_t read_character(const Source *source, size_t at, uint32_t *code)
{
    Text rest = text_from(buf_text(&source->bytes), at);
    *code = (unsigned char)rest.data[0];
    return at + (ENABLE_UTF8 && source->wide ? utf8_decode(rest, code) : 1);
}

bool set_is_utf8(const char *operand)
{
    Source source = unescape(operand);
    source.wide = true;
    uint32_t code = 0;
    while (source.at < source.bytes.len && code < UTF8_INVALID)
        source.at = read_character(&source, source.at, &code);
    source_free(&source);
    return code < UTF8_INVALID;
}

static uint32_t members_below(unsigned classes, uint32_t limit)
{
    uint32_t count = 0;
    for (uint32_t code = 0; code < limit; code++)
        count += (char_classes(code) & classes) != 0;
    return count;
}

/* A count that starts with 0 is octal. */
static bool read_repeat_count(Text digits, uint64_t *count)
{
    unsigned base = digits.len && digits.data[0] == '0' ? 8 : 10;
    *count = 0;
    for (size_t i = 0; i < digits.len; i++) {
        if (digit_value(digits.data[i]) >= base)
            return false;
        if (*count < repeat_max)
            *count = *count * base + digit_value(digits.data[i]);
    }
    return true;
}

/* The next three take what lies at the cursor, if it has their form. */

/* [c*n] or [c*]. Unless `strict`, a malformed count only means that this is something else. */
static bool take_repeat(Source *source, Part *part, bool strict)
{
    if (!is_operator(source, source->at, '[') || source->at + 1 == source->bytes.len)
        return false;
    size_t star = read_character(source, source->at + 1, &part->first), end = star;
    if (!is_operator(source, star, '*'))
        return false;
    while (end < source->bytes.len && source->bytes.data[end] != ']' && !source->escaped.data[end])
        end++;
    if (!is_operator(source, end, ']'))
        return false;
    if (!read_repeat_count((Text){source->bytes.data + star + 1, end - star - 1}, &part->length)) {
        if (strict)
            die("invalid repeat count in '%s'", source->operand);
        return false;
    }
    part->kind = part->length ? PART_REPEAT : PART_FILL;
    source->at = end + 1;
    return true;
}

/* [:name:] or [=c=], as `mark` says. */
static bool take_named(Source *source, Part *part, char mark)
{
    size_t start = source->at + 2, end = start;
    if (!is_operator(source, source->at, '[') || !is_operator(source, source->at + 1, mark))
        return false;
    while (!is_operator(source, end, mark) || !is_operator(source, end + 1, ']'))
        if (++end >= source->bytes.len)
            return false;

    if (mark == '=' && end > start && read_character(source, start, &part->first) == end) {
        part->kind = PART_EQUIVALENT;
        part->length = 1;
    } else {
        Text name = {source->bytes.data + start, end - start};
        part->kind = PART_CLASS;
        part->classes = mark == ':' ? class_named(name) : 0;
        part->length = members_below(part->classes, ASCII_END);
    }
    if (part->length)
        source->at = end + 2;
    else if (!take_repeat(source, part, false))
        die("invalid class in '%s'", source->operand);
    return true;
}

static void take_range(Source *source, Part *part)
{
    source->at = read_character(source, source->at, &part->first);
    uint32_t last = part->first;
    if (is_operator(source, source->at, '-') && source->at + 1 < source->bytes.len)
        source->at = read_character(source, source->at + 1, &last);
    if (last < part->first)
        die("a range in '%s' runs backwards", source->operand);
    part->kind = PART_RANGE;
    part->length = last - part->first + 1;
}

static void assign_positions(Set *set)
{
    set->length = 0;
    for (size_t i = 0; i < set->count; i++) {
        set->parts[i].position = set->length;
        set->length += set->parts[i].length;
    }
}

Set set_parse(const char *operand, bool wide)
{
    Set set = {.wide_classes = wide};
    Source source = unescape(operand);
    source.wide = wide;
    while (source.at < source.bytes.len) {
        Part part = {0};
        if (!take_named(&source, &part, ':') && !take_named(&source, &part, '=') &&
            !take_repeat(&source, &part, true))
            take_range(&source, &part);
        set.parts = xgrow(set.parts, &set.capacity, set.count + 1, sizeof part);
        set.parts[set.count++] = part;
    }
    source_free(&source);
    assign_positions(&set);
    return set;
}

void set_fill(Set *set, uint64_t length)
{
    for (size_t i = 0; i < set->count; i++)
        if (set->parts[i].kind == PART_FILL && length > set->length)
            set->parts[i].length = length - set->length;
    assign_positions(set);
}

/* The last offset of `code` in a part, or UINT64_MAX. `room` is how much of the part counts. */
static uint64_t offset_in(const Set *set, const Part *part, uint32_t code, uint64_t room)
{
    if (part->kind == PART_RANGE)
        return code >= part->first ? code - part->first : UINT64_MAX;
    if (part->kind != PART_CLASS)
        return code == part->first ? room - 1 : UINT64_MAX;
    if ((code >= ASCII_END && !set->wide_classes) || !(char_classes(code) & part->classes))
        return UINT64_MAX;
    return code < ASCII_END ? members_below(part->classes, code) : part->length - 1;
}

const Part *set_find(const Set *set, uint32_t code, uint64_t limit, uint64_t *position)
{
    for (size_t i = set->count; i--;) {
        const Part *part = &set->parts[i];
        if (part->position >= limit)
            continue;
        uint64_t room =
            limit - part->position < part->length ? limit - part->position : part->length;
        uint64_t offset = offset_in(set, part, code, room);
        if (offset < room) {
            *position = part->position + offset;
            return part;
        }
    }
    return NULL;
}

const Part *set_part_at(const Set *set, uint64_t position)
{
    const Part *part = set->parts;
    while (position >= part->position + part->length)
        part++;
    return part;
}

uint32_t set_character_at(const Set *set, uint64_t position)
{
    const Part *part = set_part_at(set, position);
    uint32_t offset = (uint32_t)(position - part->position);
    if (part->kind != PART_CLASS)
        return part->first + (part->kind == PART_RANGE ? offset : 0);
    uint32_t code = 0;
    while (!(char_classes(code) & part->classes) || offset--)
        code++;
    return code;
}
