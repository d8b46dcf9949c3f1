/*
 * Where the fields in a record's first stretch start and end, as bits. For a program that wants a
 * few fields, picking those out of the bits is quicker than noting the offsets of all before them.
 */
#pragma once

#include "awk/records/fields.h"
#include "libcommon/text/stretch.h"

/* A macro, so that even an unoptimised build for another processor makes none of these calls. */
#define CAN_OUTLINE(splitter)                                                                      \
    (CPU_MAY_HAVE_AVX2 && cpu_deposits_quickly && splitter_is_simple(splitter))

/* A field from 1 to SCAN_BLOCK. It ends at STRETCH if the whole of it is not in the outline. */
Span outline_field(Fields *fields, const Splitter *splitter, size_t number);

/* NF, for a text that is shorter than a stretch. */
size_t outline_count(Fields *fields, const Splitter *splitter);
