/* Turning UTF-16 into UTF-8 in a reader's buffer, as it arrives. */
#pragma once

#include "libcommon/io/reader.h"

typedef struct Utf16 {
    bool in_use, big_endian;
    uint8_t bytes_held; /* of a character that is not yet whole */
    uint32_t held;
    bool broken; /* what was converted is followed by half a character */
} Utf16;

/* Converts all but the first `done` of the unread bytes, which it may move. */
void utf16_convert(Utf16 *state, Reader *reader, size_t done);
