/*
 * The keys of an array, in order: ascending if all are integers from 0 up, otherwise as they were
 * added.
 *
 * A for-in loop sees the keys that there were at its start, yet must not pay for listing them if it
 * leaves at once. So a walk reads the array itself, until a change is about to disturb what it has
 * yet to visit. Only then does it detach, with a list of the rest.
 */
#pragma once

#include "awk/values/array.h"

/* A walk is an Array, so that a slot can hold it. Take its first key before anything changes. */
Array *walk_new(Array *source);

/* Makes a walk of a list of keys. */
Array *walk_of_list(Array *list, Role role);

/* The next key, as the program sees it, or ABSENT. */
Value walk_next(Array *walk);

/* For array.c. */

#define EVERY_PLACE SIZE_MAX

void walks_detach(Array *source, size_t changing_place);
void walk_end(Array *walk);

/* Call before the key at `place` comes or goes. */
static inline void walks_allow_change(Array *source, size_t place)
{
    if (unlikely(source->walks))
        walks_detach(source, place);
}
