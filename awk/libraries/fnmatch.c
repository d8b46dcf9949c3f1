/* fnmatch(). libc's would need a locale to know UTF-8, and stops at a NUL. */
#include "awk/libraries/libraries.h"
#include "libcommon/base/ascii.h"
#include "libcommon/text/charset.h"
#include "libcommon/text/take.h"

/* With the values that they have in gawk on Linux. */
enum { PATHNAME = 1, NOESCAPE = 2, PERIOD = 4, LEADING_DIR = 8, CASEFOLD = 16 };
enum { NO_MATCH = 1 };

/* `text` is not empty. */
static uint32_t take_character(Text *text)
{
    uint32_t code = (unsigned char)text->data[0];
    *text = text_from(*text, utf8_mode() ? utf8_decode(*text, &code) : 1);
    return code;
}

static uint32_t folded(uint32_t code, unsigned flags)
{
    if (!(flags & CASEFOLD))
        return code;
    return utf8_mode() ? utf8_lower(code) : (uint32_t)to_lower((int)code);
}

/* A backslash with nothing to escape stands for no character at all. */
static uint32_t take_literal(Text *pattern, unsigned flags)
{
    if (!(flags & NOESCAPE) && take_byte(pattern, '\\') && !pattern->len)
        return UINT32_MAX;
    return folded(take_character(pattern), flags);
}

/* Takes a [:name:], and returns its properties; or returns 0. */
static unsigned take_class(Text *pattern)
{
    if (!text_starts_with(*pattern, text_of("[:")))
        return 0;
    Text rest = text_from(*pattern, 2);
    size_t len = 0;
    while (len < rest.len && is_lower(rest.data[len]))
        len++;
    if (!text_starts_with(text_from(rest, len), text_of(":]")))
        return 0;
    unsigned classes = class_named((Text){rest.data, len});
    if (classes)
        *pattern = text_from(rest, len + 2);
    return classes;
}

/* Takes one member of a bracket expression, and tells whether it holds `code`. */
static bool member_holds(Text *pattern, uint32_t code, unsigned flags)
{
    unsigned classes = take_class(pattern);
    if (classes)
        return (code < ASCII_END || utf8_mode()) && char_classes(code) & classes;
    uint32_t first = take_literal(pattern, flags), last = first;
    if (pattern->len > 1 && pattern->data[1] != ']' && take_byte(pattern, '-'))
        last = take_literal(pattern, flags);
    return first <= folded(code, flags) && folded(code, flags) <= last;
}

/* Starts after the [, which is a plain character if nothing closes it. */
static bool bracket_holds(Text *pattern, uint32_t code, unsigned flags, bool is_protected)
{
    Text rest = *pattern;
    bool negated = take_byte(&rest, '!') || take_byte(&rest, '^'), held = false;
    while (rest.len) {
        held |= member_holds(&rest, code, flags);
        if (take_byte(&rest, ']')) {
            *pattern = rest;
            return held != negated && !is_protected;
        }
    }
    return code == '[';
}

/* Whether the flags keep wildcards from the first character of `rest`, the tail of `name`. */
static bool is_protected(Text name, Text rest, unsigned flags)
{
    if (rest.data[0] != '.')
        return rest.data[0] == '/' && flags & PATHNAME;
    return flags & PERIOD && (rest.len == name.len || (flags & PATHNAME && rest.data[-1] == '/'));
}

/* Takes one character from `rest`, and from `pattern` what should match it. */
static bool step(Text *pattern, Text name, Text *rest, unsigned flags)
{
    bool protected = is_protected(name, *rest, flags);
    uint32_t code = take_character(rest);
    if (take_byte(pattern, '?'))
        return !protected;
    if (take_byte(pattern, '['))
        return bracket_holds(pattern, code, flags, protected);
    return take_literal(pattern, flags) == folded(code, flags);
}

/* Only the latest star need ever take more, so the time is at worst the product of the lengths. */
static bool matches(Text pattern, Text name, unsigned flags)
{
    Text rest = name, after_star = {0}, untaken = {0};
    for (;;) {
        if (take_byte(&pattern, '*')) {
            if (rest.len && rest.data[0] == '.' && is_protected(name, rest, flags))
                return false;
            after_star = pattern;
            untaken = rest;
        } else if (!pattern.len && (!rest.len || (flags & LEADING_DIR && rest.data[0] == '/'))) {
            return true;
        } else if (!pattern.len || !rest.len || !step(&pattern, name, &rest, flags)) {
            if (!untaken.len || is_protected(name, untaken, flags))
                return false;
            take_character(&untaken);
            pattern = after_star;
            rest = untaken;
        }
    }
}

static Value match_name(const Call *call)
{
    Str *pattern = str_argument(call, 0), *name = str_argument(call, 1);
    unsigned flags = (unsigned)number_to_size(number_argument(call, 2));
    bool matched = matches(str_text(pattern), str_text(name), flags);
    str_release(pattern);
    str_release(name);
    return number_value(matched ? 0 : NO_MATCH);
}

void fnmatch_describe(Array *flags, Value *no_match)
{
    static const struct {
        char name[sizeof "LEADING_DIR"];
        uint8_t value;
    } known[] = {
        {"LEADING_DIR", LEADING_DIR}, {"CASEFOLD", CASEFOLD}, {"NOESCAPE", NOESCAPE},
        {"PERIOD", PERIOD},           {"PATHNAME", PATHNAME}, {"FILE_NAME", PATHNAME},
    };
    for (size_t i = 0; flags && i < COUNT_OF(known); i++)
        array_set_named(flags, text_of(known[i].name), number_value(known[i].value));
    if (no_match)
        replace(no_match, number_value(NO_MATCH));
}

const Builtin fnmatch_functions[] = {ADDED(match_name, "fnmatch", 3, "sss"), {0}};
