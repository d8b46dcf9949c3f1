/* Exact conversion between doubles and decimal text. No locale, and no stdio. */
#pragma once

#include "libcommon/text/buf.h"

/*
 * Reads the longest prefix of the form [+-]digits[.digits][e[+-]digits], where either run of
 * digits around the point may be missing, and rounds it to nearest. Returns its length, or 0 with
 * `*number` set to 0. White space, hex, "inf" and "nan" are the caller's business.
 */
size_t number_parse(Text text, double *number);

enum { INTEGER_TEXT_MAX = 24 };

/* Writes decimal digits, after a minus sign if need be, and returns how many bytes. */
size_t integer_to_text(char out[INTEGER_TEXT_MAX], int64_t integer);

enum {
    FORMAT_LEFT = 1 << 0,      /* - */
    FORMAT_PLUS = 1 << 1,      /* + */
    FORMAT_SPACE = 1 << 2,     /* a space */
    FORMAT_ALTERNATE = 1 << 3, /* # */
    FORMAT_ZERO = 1 << 4,      /* 0 */
};

/* One printf conversion, parsed. */
typedef struct NumberFormat {
    int width;     /* 0 if none */
    int precision; /* -1 if none */
    uint8_t flags;
    char conversion; /* one of "diouxXeEfFgGaA" */
} NumberFormat;

/*
 * Appends a finite number as C's printf would. The integer conversions truncate, and then follow
 * gawk: %d and %i print every digit of any magnitude; %o %u %x %X wrap a negative number to 64
 * bits, and fall back on %g for what does not fit in 64.
 */
void buf_add_number(Buf *buf, const NumberFormat *format, double number);

/* Likewise an integer other than 0, from digits in the base and case of any conversion but %a. */
void buf_add_numeral(Buf *buf, const NumberFormat *format, bool negative, Text digits);
