/* Measuring, cutting, searching and formatting strings. */
#include "awk/builtins/builtins.h"

Value value_length(Runtime *rt, Value *holder)
{
    if (is_string(*holder))
        return count_value(str_length(str_of(*holder)));
    if (tag_of(*holder) == TAG_ARRAY)
        return count_value(array_of(*holder)->count);
    if (!is_number(*holder))
        return number_value(0);
    Str *str = to_str(rt, holder);
    size_t length = str_length(str);
    str_release(str);
    return count_value(length);
}

Value builtin_length(const Call *call)
{
    if (has_argument(call, 0))
        return value_length(call->rt, argument(call->arguments, 0));
    return count_value(text_length(record_text(call->rt)));
}

/* As in gawk, a start below 1 means 1 and does not shorten the result. */
Value substring(Runtime *rt, Arguments arguments)
{
    size_t start = number_to_size(to_number(rt, argument(arguments, 1)));
    size_t count =
        arguments.count > 2 ? number_to_size(to_number(rt, argument(arguments, 2))) : SIZE_MAX / 2;
    Str *str = to_str(rt, argument(arguments, 0)), *part;
    size_t first = min_size(start - (start > 0), str->len);
    count = min_size(count, str->len - first);
    if (!chars_are_bytes(str))
        part = wide_substring(&rt->cursors, str, first, count);
    else if (count == 1)
        part = character_str(rt, str->data[first]);
    else
        part = str_part(str, (Span){first, first + count});
    str_release(str);
    return string_value(part);
}

Value builtin_substr(const Call *call)
{
    return substring(call->rt, call->arguments);
}

static Str *change_case(Runtime *rt, Str *str, void (*add_changed)(Buf *, Text))
{
    Buf *result = begin_result(rt);
    add_changed(result, str_text(str));
    Str *changed = str_new(buf_text(result));
    str_release(str);
    return changed;
}

/* Eight bytes at a time, the letters from `first` to `first` + 25 have their case bit flipped. */
static ALWAYS_INLINE bool change_ascii_case(Str **str, unsigned char first)
{
    const uint64_t ones = UINT64_MAX / 0xff, tops = ones * 0x80;
    const Str *from = *str;
    if (!ENABLE_TUNED || !chars_are_bytes(*str))
        return false;
    Str *to = str_alloc(from->len + sizeof(uint64_t) - 1);
    to->len = from->len;
    for (size_t at = 0; at < from->len; at += sizeof(uint64_t)) {
        uint64_t word;
        memcpy(&word, from->data + at, sizeof word);
        uint64_t low = word & ~tops;
        uint64_t letters = (low + ones * (0x80U - first)) & ~(low + ones * (0x80U - 26 - first));
        word ^= (letters & ~word & tops) >> 2;
        memcpy(to->room + at, &word, sizeof word);
    }
    str_release(*str);
    *str = to;
    return true;
}

Value builtin_tolower(const Call *call)
{
    Str *str = str_argument(call, 0);
    return string_value(change_ascii_case(&str, 'A') ? str
                                                     : change_case(call->rt, str, buf_add_lower));
}

Value builtin_toupper(const Call *call)
{
    Str *str = str_argument(call, 0);
    return string_value(change_ascii_case(&str, 'a') ? str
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
    if (ignores_case(call->rt)) {
        str = change_case(call->rt, str, buf_add_lower);
        sought = change_case(call->rt, sought, buf_add_lower);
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
    format_values(call->rt, result, call->arguments);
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
