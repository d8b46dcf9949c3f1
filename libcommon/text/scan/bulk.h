/* Scans of at least SCAN_BLOCK bytes with AVX2, for a processor that is known to have it. */
#pragma once

#include "libcommon/base/cpu.h"

size_t bulk_find(Text text, char byte); /* offset of the first, or text.len */
size_t bulk_count(Text text, char byte);
