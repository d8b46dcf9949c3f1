#include "awk/values/format_parse.h"

#include <limits.h>

#include "libcommon/base/ascii.h"
#include "libcommon/base/diag.h"

typedef struct Scanner {
    Text text;
    size_t at;
    uint32_t in_turn;  /* arguments taken in turn so far */
    uint32_t numbered; /* the highest taken by number, as in %2$s */
} Scanner;

static int peek(const Scanner *scanner)
{
    return scanner->at < scanner->text.len ? scanner->text.data[scanner->at] : 0;
}

static bool take(Scanner *scanner, int c)
{
    bool found = peek(scanner) == c;
    scanner->at += found;
    return found;
}

/* Consumes the next byte if it is in `set`, and returns its place there; otherwise -1. */
static int take_one_of(Scanner *scanner, const char *set)
{
    for (int i = 0; set[i]; i++)
        if (take(scanner, set[i]))
            return i;
    return -1;
}

static int take_count(Scanner *scanner)
{
    int count = 0;
    for (; is_digit(peek(scanner)); scanner->at++) {
        if (count >= INT_MAX / 10)
            die("a width or precision in a format is too large");
        count = count * 10 + (peek(scanner) - '0');
    }
    return count;
}

/* The N of N$, or 0. */
static uint32_t take_position(Scanner *scanner)
{
    if (!ENABLE_AWK_GNU)
        return 0;
    size_t start = scanner->at;
    uint32_t position = (uint32_t)take_count(scanner);
    if (scanner->at == start || !take(scanner, '$')) {
        scanner->at = start;
        return 0;
    }
    if (!position)
        die("a format numbers its arguments from 1");
    if (position > scanner->numbered)
        scanner->numbered = position;
    return position;
}

static int take_amount(Scanner *scanner, uint32_t *star_argument)
{
    if (!take(scanner, '*'))
        return take_count(scanner);
    uint32_t position = take_position(scanner);
    *star_argument = position ? position : ++scanner->in_turn;
    return 0;
}

static void take_flags(Scanner *scanner, NumberFormat *spec)
{
    static const uint8_t flags[] = {FORMAT_LEFT,      FORMAT_PLUS, FORMAT_SPACE,
                                    FORMAT_ALTERNATE, FORMAT_ZERO, 0};
    for (int i; (i = take_one_of(scanner, "-+ #0'")) >= 0;)
        spec->flags |= flags[i];
}

/* Reads what follows a percent sign, and returns the conversion, or 0 if there is none. */
static char take_conversion(Scanner *scanner, Piece *piece)
{
    static const char conversions[] = "sdfcgeiouxXEFGaA%";
    uint32_t position = take_position(scanner);
    take_flags(scanner, &piece->spec);
    piece->spec.width = take_amount(scanner, &piece->width_argument);
    if (piece->spec.width && peek(scanner) == '$')
        require_feature(ENABLE_AWK_GNU, "%n$", "AWK_GNU");
    take_flags(scanner, &piece->spec); /* gawk takes them here too */
    piece->spec.precision = -1;
    if (take(scanner, '.')) {
        bool negative = take(scanner, '-');
        int precision = take_amount(scanner, &piece->precision_argument);
        piece->spec.precision = negative ? -1 : precision;
    }
    while (take_one_of(scanner, "hlLjzt") >= 0)
        continue;
    int i = take_one_of(scanner, conversions);
    if (i < 0)
        return 0;
    if (conversions[i] != '%')
        piece->argument = position ? position : ++scanner->in_turn;
    return conversions[i];
}

static void add_piece(Format *format, Piece piece)
{
    format->pieces = xgrow(format->pieces, &format->capacity, format->count + 1, sizeof piece);
    format->pieces[format->count++] = piece;
}

void format_parse(Format *format, Str *source)
{
    str_replace(&format->source, str_retain(source));
    format->count = 0;

    Scanner scanner = {.text = str_text(source)};
    size_t literal_start = 0;
    while (scanner.at < source->len) {
        size_t percent = scanner.at++;
        if (source->data[percent] != '%')
            continue;
        Piece piece = {.literal = {literal_start, percent}};
        piece.spec.conversion = take_conversion(&scanner, &piece);
        if (!piece.spec.conversion)
            continue;
        if (piece.spec.conversion == '%')
            piece = (Piece){.literal = {literal_start, percent + 1}};
        add_piece(format, piece);
        literal_start = scanner.at;
    }
    if (literal_start < source->len)
        add_piece(format, (Piece){.literal = {literal_start, source->len}});
    if (scanner.numbered && scanner.in_turn)
        die("a format must number all of its arguments or none");
    format->arguments = scanner.numbered + scanner.in_turn;
}

void format_free(Format *format)
{
    str_replace(&format->source, NULL);
    free(format->pieces);
}
