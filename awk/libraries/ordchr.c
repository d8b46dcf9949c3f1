/* ord() and chr(). As in gawk 5.2, they deal in bytes whatever the locale. */
#include "awk/libraries/libraries.h"

static Value ord(const Call *call)
{
    Str *text = str_argument(call, 0);
    unsigned char first = text->len ? (unsigned char)text->data[0] : 0;
    str_release(text);
    return number_value(first);
}

static Value chr(const Call *call)
{
    double code = number_argument(call, 0);
    char byte = (char)(fabs(code) < 0x1p63 ? (int64_t)code & 0xff : 0);
    return string_value(character_str(&call->rt->characters, byte));
}

const Builtin ordchr_functions[] = {ADDED(ord, "ord", 1, "s"), ADDED(chr, "chr", 1, "s"), {0}};
