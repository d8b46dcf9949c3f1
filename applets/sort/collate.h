/*
 * Turning a key into bytes whose plain order is the order asked for.
 *
 * Each line is parsed once, however often it is compared, and sorting needs to know nothing about
 * numbers, months or versions. No encoding is a prefix of another, so those of several keys can be
 * joined, and inverting the bytes of one reverses its order.
 */
#pragma once

#include "applets/sort/shuffle.h"

/* The modifiers of a key. Bit i stands for letter i of MODIFIER_LETTERS. */
#define MODIFIER_LETTERS "dfgiMhnRrV"
enum {
    ONLY_DICTIONARY = 1 << 0,
    FOLD_CASE = 1 << 1,
    BY_GENERAL_NUMBER = 1 << 2,
    ONLY_PRINTABLE = 1 << 3,
    BY_MONTH = 1 << 4,
    BY_SIZE = 1 << 5,
    BY_NUMBER = 1 << 6,
    SHUFFLED = 1 << 7,
    REVERSE = 1 << 8,
    BY_VERSION = 1 << 9,

    BY_ANY_NUMBER = BY_GENERAL_NUMBER | BY_SIZE | BY_NUMBER,
    BY_VALUE = BY_ANY_NUMBER | BY_MONTH,
};

typedef struct Collator {
    Buf scratch;
    Salt salt;
} Collator;

/* Appends the encoding of `key` to `out`. */
void collate_key(Collator *collator, Buf *out, Text key, unsigned modifiers);

/* How many bytes of `key`, which starts with no blank, make up its number or month. */
size_t collate_extent(Text key, unsigned modifiers);
