/*
 * Turning a key into bytes whose plain order is the order asked for.
 *
 * Each line is parsed once, however often it is compared, and sorting needs to know nothing about
 * numbers, months or versions. No encoding is a prefix of another, so those of several keys can be
 * joined, and inverting the bytes of one reverses its order.
 */
#pragma once

#include "libcommon/text/buf.h"

/* The modifiers of a key. Bit i stands for letter i of MODIFIER_LETTERS. */
#define MODIFIER_LETTERS "ghMnVdifr"
enum {
    BY_GENERAL_NUMBER = 1 << 0,
    BY_SIZE = 1 << 1,
    BY_MONTH = 1 << 2,
    BY_NUMBER = 1 << 3,
    BY_VERSION = 1 << 4,
    ONLY_DICTIONARY = 1 << 5,
    ONLY_PRINTABLE = 1 << 6,
    FOLD_CASE = 1 << 7,
    REVERSE = 1 << 8,
};

/* Appends the encoding of `key` to `out`. `scratch` is for its own use. */
void collate_key(Buf *out, Text key, unsigned modifiers, Buf *scratch);
