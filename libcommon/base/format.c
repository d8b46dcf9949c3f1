#include "libcommon/base/format.h"

#include <string.h>
#include <sys/types.h>

#include "libcommon/base/ascii.h"

enum { DIGITS_MAX = 22 /* 64 bits in octal */ };

typedef struct Formatter {
    void (*emit)(void *context, Text piece);
    void *context;
    const char *format; /* what is left of it */
    va_list args;
} Formatter;

typedef struct Field {
    size_t width;
    bool left, zeros, negative;
} Field;

static bool accept(Formatter *f, char c)
{
    if (*f->format != c)
        return false;
    f->format++;
    return true;
}

static int parse_amount(Formatter *f)
{
    if (accept(f, '*'))
        return va_arg(f->args, int);
    int amount = 0;
    while (is_digit(*f->format))
        amount = amount * 10 + (*f->format++ - '0');
    return amount;
}

static void emit_repeated(Formatter *f, char byte, size_t count)
{
    while (count--)
        f->emit(f->context, (Text){&byte, 1});
}

static void emit_field(Formatter *f, Field field, Text text)
{
    size_t padding = field.width - min_size(field.width, text.len + field.negative);
    emit_repeated(f, ' ', field.left || field.zeros ? 0 : padding);
    emit_repeated(f, '-', field.negative);
    emit_repeated(f, '0', field.zeros && !field.left ? padding : 0);
    f->emit(f->context, text);
    emit_repeated(f, ' ', field.left ? padding : 0);
}

/* Takes the size modifier and the argument. A signed one comes back sign-extended. */
static uint64_t take_integer(Formatter *f)
{
    bool is_long = accept(f, 'l');
    if (accept(f, 'l'))
        return va_arg(f->args, unsigned long long);
    if (is_long || accept(f, 'z')) {
        size_t size = va_arg(f->args, size_t); /* as wide as a long wherever Linux runs */
        return *f->format == 'd' ? (uint64_t)(ssize_t)size : size;
    }
    unsigned integer = va_arg(f->args, unsigned);
    return *f->format == 'd' ? (uint64_t)(int)integer : integer;
}

static void convert_integer(Formatter *f, Field field)
{
    uint64_t integer = take_integer(f);
    char conversion = *f->format++;
    unsigned base = conversion == 'o' ? 8 : conversion == 'x' ? 16 : 10;
    field.negative = conversion == 'd' && integer > INT64_MAX;
    if (field.negative)
        integer = -integer;

    char digits[DIGITS_MAX];
    size_t at = sizeof digits;
    do {
        digits[--at] = "0123456789abcdef"[integer % base];
        integer /= base;
    } while (integer);
    emit_field(f, field, (Text){digits + at, sizeof digits - at});
}

static void convert(Formatter *f)
{
    Field field = {.left = accept(f, '-')};
    field.zeros = accept(f, '0');
    int width = parse_amount(f);
    field.left |= width < 0;
    field.width = width < 0 ? -(size_t)width : (size_t)width;
    int precision = accept(f, '.') ? parse_amount(f) : -1;

    if (accept(f, 's')) {
        const char *string = va_arg(f->args, const char *);
        size_t len = precision < 0 ? strlen(string) : (size_t)precision;
        emit_field(f, field, (Text){string, len ? strnlen(string, len) : 0});
    } else if (accept(f, 'c')) {
        char byte = (char)va_arg(f->args, int);
        emit_field(f, field, (Text){&byte, 1});
    } else if (accept(f, '%')) {
        emit_repeated(f, '%', 1);
    } else {
        convert_integer(f, field);
    }
}

void format_pieces(void (*emit)(void *context, Text piece), void *context, const char *format,
                   va_list args)
{
    Formatter f = {.emit = emit, .context = context, .format = format};
    va_copy(f.args, args);
    while (*f.format) {
        const char *literal = f.format;
        while (*f.format && *f.format != '%')
            f.format++;
        emit(context, (Text){literal, (size_t)(f.format - literal)});
        if (accept(&f, '%'))
            convert(&f);
    }
    va_end(f.args);
}
