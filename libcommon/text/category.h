/* Unicode's general categories, such as Lu and Nd. A set of them has a bit for each. */
#pragma once

#include "libcommon/base/base.h"

#define ALL_CATEGORIES UINT32_MAX

/* The set of one. An invalid byte counts as unassigned. */
uint32_t char_category(uint32_t code);

/* Takes a name of two letters, the first letter of several, or L&. Returns 0 for any other. */
uint32_t categories_named(Text name);
