#include "awk/values/format.h"

#include <limits.h>
#include <math.h>

#include "awk/values/chars.h"
#include "awk/values/convert.h"
#include "awk/values/exact.h"
#include "libcommon/base/ascii.h"
#include "libcommon/base/diag.h"

COMPILE_FOR_SPEED;

static void add_in_field(Buf *out, const NumberFormat *spec, Text text)
{
    size_t width = (size_t)spec->width;
    size_t gap = width ? width - min_size(width, text_length(text)) : 0;
    if (gap && !(spec->flags & FORMAT_LEFT))
        buf_add_repeated(out, ' ', gap);
    buf_add(out, text);
    if (gap && spec->flags & FORMAT_LEFT)
        buf_add_repeated(out, ' ', gap);
}

static void add_string(Converter *conv, Buf *out, const NumberFormat *spec, Value *holder)
{
    Str *str = to_str(conv, holder);
    Text text = str_text(str);
    if (spec->precision >= 0)
        text.len = text_skip(text, (size_t)spec->precision);
    add_in_field(out, spec, text);
    str_release(str);
}

static void add_character(Converter *conv, Buf *out, const NumberFormat *spec, Value *holder)
{
    if (ENABLE_TUNED && !spec->width && holder->number >= 0 && holder->number <= INT8_MAX) {
        buf_add_byte(out, (char)holder->number);
        return;
    }
    Value scalar = scalar_in(holder);
    char bytes[UTF8_MAX] = "";
    Text text = {bytes, 1};
    double number;
    if (tag_of(scalar) != TAG_KEY && is_numeric(conv, scalar, &number)) {
        uint64_t code = fabs(number) < 0x1p63 ? (uint64_t)(int64_t)number : 0;
        if (utf8_mode() && is_unicode(code))
            text.len = utf8_encode(bytes, (uint32_t)code);
        else
            bytes[0] = (char)code;
    } else if (str_of(scalar)->len) {
        text = str_text(str_of(scalar));
        text.len = text_skip(text, 1);
    }
    add_in_field(out, spec, text);
}

static void add_number(Buf *out, const NumberFormat *spec, double number)
{
    if (likely(__builtin_isfinite(number))) {
        buf_add_number(out, spec, number);
        return;
    }
    const char *names = is_upper(spec->conversion) ? "INFNAN" : "infnan";
    char word[4] = {signbit(number) ? '-' : '+'};
    memcpy(word + 1, names + (__builtin_isnan(number) ? 3 : 0), 3);
    add_in_field(out, spec, (Text){word, sizeof word});
}

static void add_numeric(const Converter *conv, Buf *out, const NumberFormat *spec, Value *holder)
{
    double number = to_number(conv, holder);
    if (!needs_exactness(conv, number) || !exact_format(conv, out, spec, holder))
        add_number(out, spec, number);
}

void format_huge_number(Buf *out, double number)
{
    add_number(out, &(NumberFormat){.precision = -1, .conversion = 'd'}, number);
}

static int star_amount(Converter *conv, Value *holder)
{
    double amount = to_number(conv, holder);
    if (!(fabs(amount) < INT_MAX))
        die("a width or precision in a format is too large");
    return (int)amount;
}

static NOINLINE NumberFormat fill_stars(Converter *conv, const Piece *piece, Arguments arguments)
{
    NumberFormat spec = piece->spec;
    if (piece->width_argument) {
        int width = star_amount(conv, argument(arguments, piece->width_argument));
        if (width < 0)
            spec.flags |= FORMAT_LEFT;
        spec.width = abs(width);
    }
    if (piece->precision_argument) {
        int precision = star_amount(conv, argument(arguments, piece->precision_argument));
        spec.precision = precision < 0 ? -1 : precision;
    }
    return spec;
}

/* Argument 0 stands for the format, and is not looked at. */
static void apply(Converter *conv, Buf *out, const Format *format, Arguments arguments)
{
    Text source = str_text(format->source);
    if (format->arguments >= arguments.count)
        die("not enough arguments for the format \"%.*s\"", (int)source.len, source.data);

    for (size_t i = 1; i <= format->arguments; i++)
        scalar_in(argument(arguments, i)); /* an array must stop us before we print half a line */

    for (size_t i = 0; i < format->count; i++) {
        const Piece *piece = &format->pieces[i];
        buf_add_padded(out, text_slice(source, piece->literal));
        if (!piece->argument)
            continue;
        bool starred = piece->width_argument | piece->precision_argument;
        NumberFormat spec = starred ? fill_stars(conv, piece, arguments) : piece->spec;
        Value *holder = argument(arguments, piece->argument);
        if (spec.conversion == 's')
            add_string(conv, out, &spec, holder);
        else if (spec.conversion == 'c')
            add_character(conv, out, &spec, holder);
        else
            add_numeric(conv, out, &spec, holder);
    }
}

/* Found by address, which is sound because the cache holds the string, and so freezes it. */
static const Format *cached_format(Converter *conv, Value *holder)
{
    Str *source = to_str(conv, holder);
    uint32_t hash = (uint32_t)(uintptr_t)source * 0x9e3779b9U >> 24;
    Format *format = &conv->formats[hash % COUNT_OF(conv->formats)];
    if (format->source != source)
        format_parse(format, source);
    str_release(source);
    return format;
}

void format_values(Converter *conv, Buf *out, Arguments arguments)
{
    const Format *format = cached_format(conv, argument(arguments, 0));
    apply(conv, out, format, arguments);
}

void format_number(Converter *conv, Buf *out, const Format *format, double number)
{
    Value value = number_value(number);
    for (size_t i = 0; i < format->count; i++) {
        /* %s would ask for this very conversion again. */
        if (format->pieces[i].spec.conversion == 's') {
            add_number(out, &(NumberFormat){.precision = -1, .conversion = 'g'}, number);
            return;
        }
    }
    apply(conv, out, format, (Arguments){(Value *[]){NULL, &value}, 2});
}
