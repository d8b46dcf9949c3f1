#include "libcommon/args/count.h"

#include <string.h>

#include "libcommon/base/ascii.h"

uint64_t count_times(uint64_t count, uint64_t factor)
{
    return __builtin_mul_overflow(count, factor, &count) ? UINT64_MAX : count;
}

size_t count_prefix(Text text, uint64_t *count)
{
    size_t len = 0;
    for (*count = 0; len < text.len && is_digit(text.data[len]); len++)
        if (__builtin_add_overflow(count_times(*count, 10), digit_value(text.data[len]), count))
            *count = UINT64_MAX;
    return len;
}

/* Scripts pass on what wc printed, and that may be padded. */
static const char *skip_padding(const char *string)
{
    while (is_space(*string))
        string++;
    return string + (*string == '+');
}

bool count_parse(const char *string, uint64_t *count)
{
    string = skip_padding(string);
    size_t len = count_prefix(text_of(string), count);
    return len && !string[len];
}

bool count_parse_size(const char *string, uint64_t *count)
{
    static const char powers[] = "KMGTPEZY";

    string = skip_padding(string);
    const char *unit = string + count_prefix(text_of(string), count);
    if (!*unit)
        return unit != string;
    if (unit == string)
        *count = 1;
    if (strcmp(unit, "b") == 0) {
        *count = count_times(*count, 512);
        return true;
    }
    const char *power = strchr(powers, *unit == 'k' || *unit == 'm' ? to_upper(*unit) : *unit);
    bool decimal = strcmp(unit + 1, "B") == 0;
    if (!power || (unit[1] && !decimal && strcmp(unit + 1, "iB") != 0))
        return false;
    for (const char *step = powers; step <= power; step++)
        *count = count_times(*count, decimal ? 1000 : 1024);
    return true;
}
