/* Ordering 64-bit words. It serves keys too, as doubles from 0 up order as their bits do. */
#pragma once

#include "awk/values/value.h"

/* A binary heap of `count` words, with the least first. Pushing needs room for one more. */
void words_push(Value *heap, size_t count, Value word);
Value words_pop(Value *heap, size_t count);

void words_sort(Value *words, size_t count);
