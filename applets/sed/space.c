#include "applets/sed/space.h"

#include "libcommon/base/alloc.h"

COMPILE_FOR_SPEED;

void space_init(Space *space)
{
    *space = (Space){.terminated = true};
    space->text.data = buf_reserve(&space->own, 0);
}

static size_t room_in_front(const Space *space)
{
    return (size_t)(space->text.data - space->own.data);
}

/* Moves the text to this offset in the space's own storage. */
static NOINLINE void relocate(Space *space, size_t offset)
{
    bool stored = space_stores(space, space->text);
    size_t len = space->text.len, old_offset = stored ? room_in_front(space) : 0;
    space->own.len = 0;
    char *data = buf_reserve(&space->own, checked_sum(offset, len));
    if (stored)
        memmove(data + offset, data + old_offset, len);
    else
        copy_bytes(data + offset, space->text.data, len);
    space->text.data = data + offset;
}

void space_own(Space *space)
{
    if (!space_stores(space, space->text))
        relocate(space, 0);
}

/* What D has dropped is reclaimed only once it far outweighs the text that would have to move. */
void space_append(Space *space, char delimiter, Text text)
{
    if (!space_stores(space, space->text) || room_in_front(space) / 4 > space->text.len)
        relocate(space, 0);
    size_t offset = room_in_front(space);
    space->own.len = offset + space->text.len;
    buf_add_byte(&space->own, delimiter);
    buf_add(&space->own, text);
    space->text = text_from(buf_text(&space->own), offset);
}

/* Returns the place for `len` bytes just before the text. A move leaves room for more to come. */
static char *reserve_in_front(Space *space, size_t len)
{
    if (!space_stores(space, space->text) || room_in_front(space) < len)
        relocate(space, checked_sum(len, space->text.len / 2));
    return space->own.data + room_in_front(space) - len;
}

void space_prepend(Space *space, Text text)
{
    char *to = reserve_in_front(space, text.len);
    copy_bytes(to, text.data, text.len);
    space->text = (Text){to, text.len + space->text.len};
}

static void end_loan(Space *pattern, const Space *hold)
{
    if (space_stores(hold, pattern->text))
        relocate(pattern, 0);
}

void space_get(Space *pattern, const Space *hold)
{
    pattern->text = hold->text;
    pattern->terminated = hold->terminated;
}

/* The shorter text is the one copied: the hold space lends its own, with the other put in front. */
void space_get_appended(Space *pattern, Space *hold, char delimiter)
{
    end_loan(pattern, hold);
    Text line = pattern->text;
    if (hold->text.len > line.len) {
        char *to = reserve_in_front(hold, line.len + 1);
        copy_bytes(to, line.data, line.len);
        to[line.len] = delimiter;
        pattern->text = (Text){to, line.len + 1 + hold->text.len};
    } else {
        space_append(pattern, delimiter, hold->text);
    }
    pattern->terminated = hold->terminated;
}

/* Has the hold space store the pattern space's text, if need be by trading their storage. */
static void hand_over(Space *pattern, Space *hold)
{
    if (space_stores(hold, pattern->text))
        return;
    space_own(pattern);
    Buf spare = hold->own;
    hold->own = pattern->own;
    pattern->own = spare;
}

void space_hold(Space *pattern, Space *hold)
{
    hand_over(pattern, hold);
    hold->text = pattern->text;
    hold->terminated = pattern->terminated;
}

void space_hold_appended(Space *pattern, Space *hold, char delimiter)
{
    end_loan(pattern, hold);
    space_append(hold, delimiter, pattern->text);
    hold->terminated = pattern->terminated;
}

void space_exchange(Space *pattern, Space *hold)
{
    Space held = *hold;
    space_hold(pattern, hold);
    space_get(pattern, &held);
}
