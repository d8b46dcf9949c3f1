#include "awk/values/str.h"

#include <errno.h>

#include "libcommon/text/utf8.h"

COMPILE_FOR_SPEED;

/* Below these lengths, copying costs less than sharing. */
enum { SHARED_PART = 128, SHARED_APPEND = POOL_LARGEST - STR_HEADER };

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

static Str *slice_new(Str *owner, Text text)
{
    Str *slice = str_alloc(sizeof(Str *));
    memcpy(slice->room, &owner, sizeof(Str *));
    slice->kind = STR_SLICE;
    slice->data = text.data;
    slice->len = text.len;
    str_retain(owner);
    return slice;
}

static size_t block_size(const Str *str)
{
    return (size_t)str->grains * POOL_GRAIN;
}

static NOINLINE void slice_free(Str *slice)
{
    Str *owner = slice_owner(slice);
    pool_free(slice, block_size(slice));
    if (--owner->refs == 0)
        pool_free(owner, block_size(owner));
}

void str_free(Str *str)
{
    if (unlikely(str->kind == STR_SLICE))
        slice_free(str);
    else
        pool_free(str, block_size(str));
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
    copy_bytes(str->room, str->data, str->len);
    str->data = str->room;
    str->kind = STR_OWN;
}

/* A slice keeps all of its owner alive, so it must be a fair share of it. */
static Str *owner_to_share(Str *str, size_t len)
{
    if (len < SHARED_PART || str->kind == STR_VIEW)
        return NULL;
    Str *owner = str->kind == STR_SLICE ? slice_owner(str) : str;
    size_t owner_size = (size_t)(owner->data - owner->room) + owner->len;
    return len >= owner_size / 4 ? owner : NULL;
}

Str *str_part(Str *str, Span span)
{
    Text text = text_slice(str_text(str), span);
    if (text.len == str->len)
        return str_retain(str);
    Str *owner = owner_to_share(str, text.len);
    Str *part = owner ? slice_new(owner, text) : str_new(text);
    if (str->charset == CHARSET_ASCII || owner)
        part->charset = str->charset == CHARSET_TRACKED ? CHARSET_WIDE : str->charset;
    return part;
}

/* Carries over what is known of `head`, so that length() in an appending loop stays cheap. */
static NOINLINE void extend_knowledge(Str *joined, const Str *head, Text tail)
{
    bool was_ascii = head->charset == CHARSET_ASCII;
    bool counted = was_ascii || head->memo_kind == MEMO_CHARS;
    bool completes_character = tail.len && (tail.data[0] & 0xc0) == 0x80;
    size_t chars = was_ascii ? head->len : head->memo;

    joined->memo_kind = MEMO_NONE;
    if (was_ascii && scan_ascii(tail) == tail.len) {
        joined->charset = CHARSET_ASCII;
        return;
    }
    if (joined->charset != CHARSET_TRACKED || completes_character)
        joined->charset = CHARSET_WIDE;
    if (counted && !completes_character && head->len + tail.len <= UINT32_MAX)
        str_remember(joined, MEMO_CHARS, (uint32_t)(chars + utf8_count(tail)));
}

/* `joined` is `head` or a copy of it, with space after it. */
static ALWAYS_INLINE Str *add_tail(Str *joined, const Str *head, Text tail)
{
    if (ENABLE_UTF8 && head->charset != CHARSET_UNKNOWN)
        extend_knowledge(joined, head, tail);
    else
        joined->memo_kind = MEMO_NONE;
    copy_bytes((char *)joined->data + joined->len, tail.data, tail.len);
    joined->len += tail.len;
    return joined;
}

static Str *copy_with_room(const Str *str, size_t room)
{
    Str *copy = str_alloc(room);
    copy_bytes(copy->room, str->data, str->len);
    copy->len = str->len;
    return copy;
}

/* Takes the `len` bytes that follow `str` in its buffer, if they are free. */
static bool claim_following(const Str *str, size_t len)
{
    if (str->kind != STR_SLICE)
        return false;
    Str *buffer = slice_owner(str);
    if (buffer->kind != STR_BUFFER || buffer->data != str->data + str->len || buffer->len < len)
        return false;
    buffer->data += len;
    buffer->len -= len;
    return true;
}

/* A copy of `str` in a new buffer, with the `len` bytes after it claimed. */
static Str *copy_to_buffer(const Str *str, size_t len)
{
    size_t used = str->len + len;
    if (used > PTRDIFF_MAX)
        out_of_memory();
    Str *buffer = copy_with_room(str, used + used / 2);
    buffer->kind = STR_BUFFER;
    buffer->data += used;
    buffer->len = used / 2;
    Str *slice = slice_new(buffer, (Text){buffer->room, str->len});
    buffer->refs--;
    return slice;
}

Str *str_concat(Str *head, Text tail)
{
    Str *joined;
    if (likely(head->len < SHARED_APPEND / 2))
        joined = copy_with_room(head, head->len + tail.len);
    else if (claim_following(head, tail.len))
        joined = slice_new(slice_owner(head), str_text(head));
    else
        joined = copy_to_buffer(head, tail.len);
    return add_tail(joined, head, tail);
}

static NOINLINE Str *append_elsewhere(Str *head, Text tail)
{
    size_t len = head->len + tail.len;
    if (head->refs == 1 && claim_following(head, tail.len))
        return add_tail(head, head, tail);

    Str *joined;
    if (len < SHARED_APPEND)
        joined = add_tail(copy_with_room(head, min_size(2 * len + 32, SHARED_APPEND)), head, tail);
    else
        joined = str_concat(head, tail);
    str_release(head);
    return joined;
}

Str *str_append(Str *head, Text tail)
{
    if (str_has_room(head, tail.len))
        return add_tail(head, head, tail);
    return append_elsewhere(head, tail);
}

char *str_to_c(const Str *str)
{
    if (scan_byte(str_text(str), '\0') == str->len)
        return xstrndup(str->data, str->len);
    errno = EINVAL;
    return NULL;
}
