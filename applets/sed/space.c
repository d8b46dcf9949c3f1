#include "applets/sed/space.h"

COMPILE_FOR_SPEED;

void space_init(Space *space)
{
    *space = (Space){.terminated = true};
    space->text.data = buf_reserve(&space->own, 0);
}

/* A text that lies in `own` already fits there, so reserving does not move it. */
void space_set(Space *space, Text text)
{
    space->own.len = 0;
    memmove(buf_reserve(&space->own, text.len), text.data, text.len);
    space->own.len = text.len;
    space->text = buf_text(&space->own);
}

void space_own(Space *space)
{
    if (space->text.data == space->own.data)
        space->own.len = space->text.len;
    else
        space_set(space, space->text);
}

void space_append(Space *space, char delimiter, Text text)
{
    space_own(space);
    buf_add_byte(&space->own, delimiter);
    buf_add(&space->own, text);
    space->text = buf_text(&space->own);
}
