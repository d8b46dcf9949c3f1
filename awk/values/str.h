/*
 * Counted strings of any bytes. SCAN_PAD bytes after a string may be read.
 *
 * A function that returns a Str gives the caller a reference; one that takes a Str borrows it.
 * The text never changes while more than one reference exists.
 */
#pragma once

#include "awk/values/pool.h"
#include "libcommon/text/buf.h"

typedef enum StrKind {
    STR_OWN,    /* the text is in `room` */
    STR_VIEW,   /* it is still in the record, and `room` waits in case it outlives that */
    STR_SLICE,  /* it is part of another string, the owner, whose address is in `room` */
    STR_BUFFER, /* an owner that slices are appended in; its "text" is the space still free */
} StrKind;

/* The one fact about its text that a string remembers, in `memo`. */
typedef enum MemoKind {
    MEMO_NONE,
    MEMO_HASH,    /* it is no integer key, and this is its hash */
    MEMO_INTEGER, /* it is this integer, written the usual way */
    MEMO_CHARS,   /* its length in UTF-8 characters */
    MEMO_PATTERN, /* where its compiled regex was last seen */
} MemoKind;

typedef enum Charset {
    CHARSET_UNKNOWN,
    CHARSET_ASCII,
    CHARSET_WIDE,    /* not worth checking again */
    CHARSET_TRACKED, /* wide, and a cursor that names this address means this string */
} Charset;

typedef struct Str {
    uint32_t refs; /* first, as in an Array */
    uint32_t memo;
    const char *data;
    size_t len;
    uint8_t grains; /* size of the block; above POOL_LARGEST is all one */
    uint8_t kind, memo_kind, charset;
    char room[];
} Str;

enum { STR_HEADER = offsetof(Str, room) };

/* A string whose `room` is for the caller to fill. */
static ALWAYS_INLINE Str *str_alloc(size_t len)
{
    Str *str = pool_alloc(STR_HEADER + len);
    str->refs = 1;
    str->data = str->room;
    str->len = len;
    str->grains = (uint8_t)pool_grains(min_size(STR_HEADER + len, POOL_LARGEST + 1));
    str->kind = STR_OWN;
    str->memo_kind = MEMO_NONE;
    str->charset = CHARSET_UNKNOWN;
    return str;
}

Str *str_new(Text text);
void str_free(Str *str);

static inline Text str_text(const Str *str)
{
    return (Text){str->data, str->len};
}

static inline Str *str_retain(Str *str)
{
    str->refs++;
    return str;
}

static inline void str_release(Str *str)
{
    if (--str->refs == 0)
        str_free(str);
}

/* Stores `str`, which may be NULL, and releases what was there. Takes over the reference. */
void str_replace(Str **holder, Str *str);

static inline void str_remember(Str *str, MemoKind kind, uint32_t memo)
{
    str->memo_kind = (uint8_t)kind;
    str->memo = memo;
}

/* Borrows `text`. Whoever lends it calls str_settle() before it goes, if the view is still held. */
static ALWAYS_INLINE Str *str_view(Text text)
{
    Str *str = str_alloc(text.len);
    str->data = text.data;
    str->kind = STR_VIEW;
    return str;
}

/* Gives a view its own copy of the text; does nothing to other strings. */
void str_settle(Str *str);

/* A long part shares its text with `str`, so that eating a string from one end is linear. */
Str *str_part(Str *str, Span span);

/* Repeated appending is linear overall, whoever else holds `head`. */
Str *str_concat(Str *head, Text tail);

/* The same, but consumes `head`, and reuses it if nobody else holds it. */
Str *str_append(Str *head, Text tail);

static ALWAYS_INLINE bool str_has_room(const Str *str, size_t extra)
{
    size_t size = min_size((size_t)str->grains * POOL_GRAIN, POOL_LARGEST);
    return str->refs == 1 && str->kind == STR_OWN && STR_HEADER + str->len + extra <= size;
}

/* A copy with a NUL after it, for the caller to free(); NULL with errno set if it holds a NUL. */
char *str_to_c(const Str *str);

/* buf_add() for text that is followed by padding, which spares short runs a branch on length. */
static ALWAYS_INLINE void buf_add_padded(Buf *buf, Text text)
{
    enum { SHORT = 32 };
    char *to = buf_reserve(buf, text.len);
    if (ENABLE_TUNED && likely(text.len <= SHORT))
        memcpy(to, text.data, SHORT);
    else
        copy_bytes(to, text.data, text.len);
    buf->len += text.len;
}
