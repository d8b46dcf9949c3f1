#include "awk/values/str.h"

#include <errno.h>

#include "libcommon/text/utf8.h"

COMPILE_FOR_SPEED;

/* Below these lengths, copying costs less than sharing. */
enum { SHARED_PART = 17, SHARED_PART_OF_VIEW = 128, SHARED_GROWTH = 512 };

/* A string gets room to grow only once it has shown the habit: most are joined once, and kept. */
enum { GROWTHS_BEFORE_ROOM = 3 };

Str *str_new(Text text)
{
    Str *str = str_alloc(text.len);
    copy_bytes(str->room, text.data, text.len);
    return str;
}

static Str *slice_owner(const Str *slice)
{
    Str *owner;
    memcpy(&owner, slice->room, sizeof(Str *));
    return owner;
}

static ALWAYS_INLINE Str *slice_new(Str *owner, Text text)
{
    Str *slice = str_alloc(sizeof(Str *));
    memcpy(slice->room, &owner, sizeof(Str *));
    slice->kind = STR_SLICE;
    slice->data = text.data;
    slice->len = text.len;
    str_retain(owner);
    return slice;
}

void str_free_slice(Str *slice)
{
    Str *owner = slice_owner(slice);
    pool_free(slice);
    if (--owner->refs == 0)
        pool_free(owner);
}

void str_release(Str *str)
{
    str_release_inline(str);
}

void str_replace(Str **holder, Str *str)
{
    if (*holder)
        str_release(*holder);
    *holder = str;
}

void str_settle(Str *str)
{
    if (str->kind != STR_VIEW)
        return;
    str_fill(str, str_text(str));
    str->data = str->room;
    str->kind = STR_OWN;
}

Str *str_part(Str *str, Span span)
{
    size_t len = span.end - span.start;
    if (len == str->len)
        return str_retain(str);
    if (str->kind != STR_SLICE &&
        len < (str->kind == STR_VIEW ? SHARED_PART_OF_VIEW : SHARED_PART)) {
        Str *copy = str_new_padded(text_slice(str_text(str), span));
        copy->charset = str->charset == CHARSET_ASCII ? CHARSET_ASCII : CHARSET_UNKNOWN;
        return copy;
    }
    if (str->kind == STR_VIEW)
        str_settle(str);
    Str *owner = str->kind == STR_SLICE ? slice_owner(str) : str;
    Str *slice = slice_new(owner, text_slice(str_text(str), span));
    slice->charset = (uint8_t)min_size(str->charset, CHARSET_WIDE);
    return slice;
}

Str *str_unshare(Str *slice)
{
    if (slice->len + slice->len / 8 >= slice_owner(slice)->len)
        return str_retain(slice);
    return str_new(str_text(slice));
}

static bool continues_character(Text text)
{
    return text.len && (text.data[0] & 0xc0) == 0x80;
}

/* Carries over what is known of `core`, so that length() in a growing loop stays cheap. */
static NOINLINE void extend_knowledge(Str *joined, const Str *core, Text before, Text after)
{
    bool was_ascii = core->charset == CHARSET_ASCII;
    bool counted = was_ascii || core->memo_kind == MEMO_CHARS;
    bool fuses = continues_character(after) || (before.len && continues_character(str_text(core)));
    size_t chars = was_ascii ? core->len : core->memo;

    joined->memo_kind = MEMO_NONE;
    if (was_ascii && scan_ascii(before) == before.len && scan_ascii(after) == after.len) {
        joined->charset = CHARSET_ASCII;
        return;
    }
    if (joined->charset < CHARSET_WIDE || fuses)
        joined->charset = CHARSET_WIDE;
    if (counted && !fuses && core->len && before.len + core->len + after.len <= UINT32_MAX)
        str_remember(joined, MEMO_CHARS,
                     (uint32_t)(utf8_count(before) + chars + utf8_count(after)));
}

/* `joined` has the text of `core` in place, and room on either side of it. It may be `core`. */
static ALWAYS_INLINE Str *add_ends(Str *joined, const Str *core, Text before, Text after)
{
    if (ENABLE_UTF8 && core->charset != CHARSET_UNKNOWN)
        extend_knowledge(joined, core, before, after);
    else
        joined->memo_kind = MEMO_NONE;
    copy_bytes((char *)joined->data + core->len, after.data, after.len);
    joined->data -= before.len;
    copy_bytes((char *)joined->data, before.data, before.len);
    joined->len = before.len + core->len + after.len;
    return joined;
}

static Str *copy_with_room(const Str *str, size_t before, size_t after)
{
    Str *copy = str_alloc(checked_sum(before + str->len, after));
    copy->data += before;
    copy->len = str->len;
    copy_bytes(copy->room + before, str->data, str->len);
    return copy;
}

/* Takes the bytes on either side of a slice, if they are still free. */
static bool claim(const Str *slice, size_t before, size_t after)
{
    Str *buffer = slice_owner(slice);
    size_t start = (size_t)(buffer->data - buffer->room), end = start + buffer->len;
    if (buffer->kind != STR_BUFFER || (before && slice->data != buffer->data) ||
        (after && slice->data + slice->len != buffer->room + end) || before > start ||
        STR_HEADER + end + after > pool_capacity(buffer))
        return false;
    buffer->data -= before;
    buffer->len += before + after;
    return true;
}

/* Room is a share of the length, which keeps growth linear. Untouched pages cost nothing. */
static size_t room_to_grow(size_t len)
{
    return len < HEAP_LARGE ? len / 8 : len / 2;
}

static Str *copy_to_buffer(const Str *core, size_t before, size_t after)
{
    size_t room = room_to_grow(before + core->len + after) / 2;
    Str *buffer = copy_with_room(core, before + room, after + room);
    Str *slice = slice_new(buffer, str_text(buffer));
    buffer->refs--;
    buffer->kind = STR_BUFFER;
    claim(slice, before, after);
    return slice;
}

Str *str_surround(Str *core, Text before, Text after)
{
    if (likely(core->len < SHARED_GROWTH))
        return add_ends(copy_with_room(core, before.len, after.len), core, before, after);

    Str *joined;
    if (core->kind == STR_SLICE && claim(core, before.len, after.len))
        joined = slice_new(slice_owner(core), str_text(core));
    else if (core->growths < GROWTHS_BEFORE_ROOM)
        joined = copy_with_room(core, before.len, after.len);
    else
        joined = copy_to_buffer(core, before.len, after.len);
    /* Only one heir, for a stem from which many strings are made is not growing. */
    joined->growths = (uint8_t)min_size(core->growths + 1U, GROWTHS_BEFORE_ROOM);
    core->growths = 0;
    return add_ends(joined, core, before, after);
}

static NOINLINE Str *append_elsewhere(Str *head, Text tail, size_t spare)
{
    if (head->refs > 1 || head->kind != STR_OWN || tail.data == head->data) {
        Str *joined = str_concat(head, tail);
        str_release(head);
        return joined;
    }
    size_t len = head->len + tail.len;
    head = pool_resize(head, checked_sum(STR_HEADER + len, room_to_grow(len) + spare), 1);
    head->data = head->room;
    head->charset = (uint8_t)min_size(head->charset, CHARSET_WIDE);
    return add_ends(head, head, (Text){0}, tail);
}

Str *str_append(Str *head, Text tail, size_t spare)
{
    if (str_has_room(head, tail.len))
        return add_ends(head, head, (Text){0}, tail);
    return append_elsewhere(head, tail, spare);
}

char *str_to_c(const Str *str)
{
    if (scan_byte(str_text(str), '\0') == str->len)
        return xstrndup(str->data, str->len);
    errno = EINVAL;
    return NULL;
}
