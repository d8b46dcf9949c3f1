/*
 * Stand-ins for the largest parts of musl that a trimmed build would otherwise carry. Each keeps
 * the contract of the function that it is named after. No code calls them by these names:
 * configs/rules/compact.mk has the linker put them in libc's place.
 */
#pragma once

#include "libcommon/base/base.h"

/* Goes with the functions of base/heap.h, which stand in for malloc(), realloc() and free(). */
void *small_calloc(size_t count, size_t size);

/* Without tables, and so slow. They set no errno. */
double small_log(double number);
double small_exp(double number);
double small_pow(double base, double exponent);

/* Stands in for the search of the vDSO, so that asking the time is a plain system call. */
void *small_no_symbol(const char *version, const char *name);
