/* Measuring, cutting, searching and formatting strings. */
#include "awk/builtins/builtins.h"

COMPILE_FOR_SPEED;

Value value_length(Converter *conv, Value *holder)
{
    if (is_string(*holder))
        return count_value(str_length(str_of(*holder)));
    if (tag_of(*holder) == TAG_ARRAY)
        return count_value(array_of(*holder)->count);
    if (!is_number(*holder))
        return number_value(0);
    Str *str = to_str(conv, holder);
    size_t length = str_length(str);
    str_release(str);
    return count_value(length);
}

Value builtin_length(const Call *call)
{
    if (has_argument(call, 0))
        return value_length(&call->rt->conv, argument(call->arguments, 0));
    return count_value(record_length(&call->rt->record));
}

static ALWAYS_INLINE size_t to_size(const Converter *conv, Value *holder)
{
    uint64_t whole = whole_number(holder->number);
    return ENABLE_TUNED && likely(whole <= INT32_MAX) ? (size_t)whole
                                                      : number_to_size(to_number(conv, holder));
}

/* As in gawk, a start below 1 means 1 and does not shorten the result. */
Value substring_from(Runtime *rt, Value *subject, Value *position, size_t count)
{
    Str *str = to_str(&rt->conv, subject), *part;
    size_t start = to_size(&rt->conv, position), first = min_size(start - (start > 0), str->len);
    count = min_size(count, str->len - first);
    if (!chars_are_bytes(str))
        part = wide_substring(&rt->cursors, str, first, count);
    else if (count == 1)
        part = character_str(&rt->characters, str->data[first]);
    else
        part = str_part(str, (Span){first, first + count});
    str_release_inline(str);
    return string_value(part);
}

Value substring(Runtime *rt, Arguments arguments)
{
    size_t count = arguments.count > 2 ? to_size(&rt->conv, argument(arguments, 2)) : SIZE_MAX;
    return substring_from(rt, argument(arguments, 0), argument(arguments, 1), count);
}

Value builtin_substr(const Call *call)
{
    return substring(call->rt, call->arguments);
}

/* This and the next two consume `str`. */
static NOINLINE Str *change_case(Runtime *rt, Str *str, void (*add_changed)(Buf *, Text))
{
    Buf *result = begin_result(rt);
    add_changed(result, str_text(str));
    Str *changed = str_new(buf_text(result));
    str_release(str);
    return changed;
}

/* Flips the case of the 26 letters from `first` on, a vector at a time, into the padding. */
static Str *flip_letters(Str *str, unsigned char first)
{
    typedef unsigned char Vector __attribute__((vector_size(STR_CHUNK)));
    Text text = str_text(str);
    Str *flipped = str_alloc(ENABLE_TUNED ? text.len : text.len + STR_CHUNK);
    flipped->len = text.len;
    for (size_t at = 0; at < text.len; at += STR_CHUNK) {
        Vector bytes;
        memcpy(&bytes, text.data + at, sizeof bytes);
        bytes ^= (Vector)(bytes - first < 26) & 0x20;
        memcpy(flipped->room + at, &bytes, sizeof bytes);
    }
    str_release_inline(str);
    return flipped;
}

static ALWAYS_INLINE Str *lower_case(Runtime *rt, Str *str)
{
    return chars_are_bytes(str) ? flip_letters(str, 'A') : change_case(rt, str, buf_add_lower);
}

Value builtin_tolower(const Call *call)
{
    return string_value(lower_case(call->rt, str_argument(call, 0)));
}

Value builtin_toupper(const Call *call)
{
    Str *str = str_argument(call, 0);
    return string_value(chars_are_bytes(str) ? flip_letters(str, 'a')
                                             : change_case(call->rt, str, buf_add_upper));
}

/* In characters, from 1. A match that starts inside a character is none. */
static size_t wide_position(Text text, Text sought)
{
    size_t position = 1;
    for (size_t at = 0, boundary = 0;; at++) {
        size_t found = scan_text(text_from(text, at), sought);
        if (found == SIZE_MAX)
            return 0;
        for (at += found; boundary < at; position++)
            boundary += (text.data[boundary] & 0x80) ? utf8_skip(text_from(text, boundary), 1) : 1;
        if (boundary == at)
            return position;
    }
}

Value builtin_index(const Call *call)
{
    Str *str = str_argument(call, 0), *sought = str_argument(call, 1);
    if (ignores_case(&call->rt->conv)) {
        str = lower_case(call->rt, str);
        sought = lower_case(call->rt, sought);
    }
    size_t position = chars_are_bytes(str) ? scan_text(str_text(str), str_text(sought)) + 1
                                           : wide_position(str_text(str), str_text(sought));
    str_release(str);
    str_release(sought);
    return count_value(position);
}

Value builtin_sprintf(const Call *call)
{
    Buf *result = begin_result(call->rt);
    format_values(&call->rt->conv, result, call->arguments);
    if (ENABLE_TUNED && result->len == 1)
        return string_value(character_str(&call->rt->characters, result->data[0]));
    return finish_result(result);
}

Value builtin_utf(const Call *call)
{
    enum { REPLACEMENT_CHARACTER = 0xfffd };
    uint64_t code = whole_number(truncated(number_argument(call, 0)));
    char bytes[UTF8_MAX];
    size_t len = utf8_encode(bytes, is_unicode(code) ? (uint32_t)code : REPLACEMENT_CHARACTER);
    return string_value(str_new((Text){bytes, len}));
}
