/*
 * The pattern space and the hold space. Text is not copied until something changes it, and may grow
 * or shrink at either end without moving, so loops of N, D, G, H and h take linear time.
 */
#pragma once

#include "libcommon/text/buf.h"

/*
 * `text` lies somewhere in `own`. That of the pattern space may instead be lent: by the input,
 * until that is next refilled, or by the hold space. SCAN_PAD bytes can always be read after it.
 */
typedef struct Space {
    Text text;
    Buf own;
    bool terminated; /* false if it ends with a last line that lacked its delimiter */
} Space;

void space_init(Space *space);

/* Whether `text` lies in the space's own storage. */
static inline bool space_stores(const Space *space, Text text)
{
    return (uintptr_t)text.data - (uintptr_t)space->own.data < space->own.capacity;
}

/* Copies a text that is lent. */
void space_own(Space *space);

/* What is added must lie outside the space's own storage. */
void space_append(Space *space, char delimiter, Text text);
void space_prepend(Space *space, Text text);

/* Takes the contents of `buf`, and leaves it the old storage, emptied. */
static inline void space_adopt(Space *space, Buf *buf)
{
    Buf old = space->own;
    space->own = *buf;
    space->text = (Text){buf->data, buf->len};
    *buf = (Buf){old.data, 0, old.capacity};
}

void space_get(Space *pattern, const Space *hold);                     /* g */
void space_get_appended(Space *pattern, Space *hold, char delimiter);  /* G */
void space_hold(Space *pattern, Space *hold);                          /* h */
void space_hold_appended(Space *pattern, Space *hold, char delimiter); /* H */
void space_exchange(Space *pattern, Space *hold);                      /* x */
