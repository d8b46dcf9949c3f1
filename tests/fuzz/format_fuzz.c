/*
 * printf formats, with each plain conversion held against snprintf(). Parts: the format, and its
 * arguments. One of eight bytes is the bits of a number; the others are input.
 */
#include <math.h>
#include <stdio.h>

#include "awk/runtime/variables.h"
#include "tests/fuzz/harness.h"

enum { LONGEST_CONVERSION = 20, LONGEST_RESULT = 4096 };

static Value value_of(Text part)
{
    double number;
    if (part.len != sizeof number)
        return input_value(str_new(part));
    memcpy(&number, part.data, sizeof number);
    return number_value(isnan(number) ? NAN : number);
}

static void format_list(Runtime *rt, Buf *out, Value *values, size_t count)
{
    Value *list[MOST_PARTS];
    for (size_t i = 0; i < count; i++)
        list[i] = &values[i];
    format_values(&rt->conv, out, (Arguments){list, count});
}

static const char *skip_amount(const char *at)
{
    return at + min_size(strspn(at, "0123456789"), 3);
}

/* A length, or -1 unless `prefix` and `letter` make a conversion that means the same in C. */
static int format_with_libc(char *result, Text prefix, char letter, double number)
{
    bool is_signed = strchr("di", letter), is_whole = is_signed || strchr("ouxX", letter);
    char format[LONGEST_CONVERSION + sizeof "lld"];
    snprintf(format, sizeof format, "%.*s%s%c", (int)prefix.len, prefix.data, is_whole ? "ll" : "",
             letter);
    if (is_whole && fabs(number) < 0x1p63)
        return snprintf(result, LONGEST_RESULT, format, (long long)number);
    /* Where rounding carries into a new digit, glibc's %#g loses its zeros. */
    if (strchr("gG", letter) && strchr(format, '#'))
        return -1;
    if (strchr("eEfFgG", letter) && isfinite(number))
        return snprintf(result, LONGEST_RESULT, format, number);
    return -1;
}

static void check_conversion(Runtime *rt, const char *percent, double number)
{
    const char *letter = skip_amount(percent + 1 + strspn(percent + 1, "-+ #0"));
    if (*letter == '.')
        letter = skip_amount(letter + 1);
    Text prefix = {percent, (size_t)(letter - percent)};
    if (!*letter || prefix.len > LONGEST_CONVERSION)
        return;
    char wanted[LONGEST_RESULT];
    int len = format_with_libc(wanted, prefix, *letter, number);
    if (len < 0)
        return;
    Value values[] = {string_value(str_new((Text){percent, prefix.len + 1})), number_value(number)};
    rt->scratch.len = 0;
    format_list(rt, &rt->scratch, values, COUNT_OF(values));
    require_same(percent, buf_text(&rt->scratch), (Text){wanted, (size_t)len});
    release(values[0]);
}

static int format(const Case *input)
{
    Runtime rt;
    Value variables[SPECIAL_COUNT], values[MOST_PARTS];
    runtime_init(&rt, (Options){0});
    variables_start(&rt, variables, (bool[SPECIAL_COUNT]){0});
    for (size_t i = 0; i < MOST_PARTS; i++)
        values[i] = i ? value_of(input->parts[i]) : string_value(str_new(input->parts[0]));

    char *text = xstrndup(input->parts[0].data, input->parts[0].len);
    size_t turn = 0;
    for (const char *at = text; (at = strchr(at, '%')) && ++turn < input->count; at++)
        check_conversion(&rt, at, to_number(&rt.conv, &values[turn]));
    free(text);
    format_list(&rt, &rt.scratch, values, input->count);

    /* And as CONVFMT, which applies it by another way. */
    replace(&variables[VAR_CONVFMT], retain(values[0]));
    variable_changed(&rt, VAR_CONVFMT);
    str_release(to_str(&rt.conv, &values[1]));

    for (size_t i = 0; i < MOST_PARTS; i++)
        release(values[i]);
    for (size_t i = 0; i < SPECIAL_COUNT; i++)
        release(variables[i]);
    runtime_free(&rt);
    return 0;
}

void fuzz(const Case *input)
{
    run_as_applet(&(Run){0}, format, input);
}
