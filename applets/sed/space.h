/* The pattern space and the hold space. A line is not copied until something changes it. */
#pragma once

#include "libcommon/text/buf.h"

/* SCAN_PAD bytes can always be read after `text`. */
typedef struct Space {
    Text text; /* in `own`, or lent by the input until that is next refilled */
    Buf own;
    bool terminated; /* false if it ends with a last line that lacked its delimiter */
} Space;

void space_init(Space *space);

/* Makes `own` hold the text and nothing else, so that it may be changed in place. */
void space_own(Space *space);

void space_set(Space *space, Text text);
void space_append(Space *space, char delimiter, Text text);

/* Takes the contents of `buf`, and leaves it the old storage, emptied. */
static inline void space_adopt(Space *space, Buf *buf)
{
    Buf old = space->own;
    space->own = *buf;
    space->text = (Text){buf->data, buf->len};
    *buf = (Buf){old.data, 0, old.capacity};
}
