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
    STR_OWN,     /* the text is in `room` */
    STR_VIEW,    /* it is still in the record, and `room` waits in case it outlives that */
    STR_SLICE,   /* it is part of another string, the owner, whose address is in `room` */
    STR_BUFFER,  /* an owner that slices grow in, at either end; its text is what they have used */
    STR_NUMERAL, /* as STR_OWN, but the digits of a number that -M has calculated */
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
    CHARSET_INDEXED, /* and so does an index */
} Charset;

typedef struct Str {
    uint32_t refs; /* first, as in an Array */
    uint32_t memo;
    const char *data;
    size_t len;
    uint8_t kind, memo_kind, charset;
    uint8_t growths; /* how many times in a row it has been copied to make a longer string */
    char room[];
} Str;

enum { STR_HEADER = offsetof(Str, room), STR_CHUNK = 16 };

/* Whole chunks cost no more of the heap, and let short texts be copied in one move. */
static ALWAYS_INLINE size_t str_room_for(size_t len)
{
    return ENABLE_TUNED ? (len | (STR_CHUNK - 1)) + 1 : len;
}

/* A string whose `room` is for the caller to fill. */
static ALWAYS_INLINE Str *str_alloc(size_t len)
{
    Str *str = pool_alloc(STR_HEADER + str_room_for(len));
    str->refs = 1;
    str->data = str->room;
    str->len = len;
    str->kind = STR_OWN;
    str->memo_kind = MEMO_NONE;
    str->charset = CHARSET_UNKNOWN;
    str->growths = 0;
    return str;
}

/* Copies text that is followed by padding into `room`. */
static ALWAYS_INLINE void str_fill(Str *str, Text text)
{
    if (ENABLE_TUNED && likely(text.len <= STR_CHUNK))
        memcpy(str->room, text.data, STR_CHUNK);
    else
        copy_bytes(str->room, text.data, text.len);
}

Str *str_new(Text text);

/* str_new(), for text that is followed by padding. */
static ALWAYS_INLINE Str *str_new_padded(Text text)
{
    if (!ENABLE_TUNED)
        return str_new(text);
    Str *str = str_alloc(text.len);
    str_fill(str, text);
    return str;
}

void str_free_slice(Str *slice);

static ALWAYS_INLINE void str_free(Str *str)
{
    if (unlikely(str->kind == STR_SLICE))
        str_free_slice(str);
    else
        pool_free(str);
}

static inline Text str_text(const Str *str)
{
    return (Text){str->data, str->len};
}

static inline Str *str_retain(Str *str)
{
    str->refs++;
    return str;
}

static ALWAYS_INLINE void str_release_inline(Str *str)
{
    if (--str->refs == 0)
        str_free(str);
}

void str_release(Str *str);

/* Stores `str`, which may be NULL, and releases what was there. Takes over the reference. */
void str_replace(Str **holder, Str *str);

static inline void str_remember(Str *str, MemoKind kind, uint32_t memo)
{
    str->memo_kind = (uint8_t)kind;
    str->memo = memo;
}

/* `str` has room for `text`. The lender calls str_settle() before that goes, if `str` is still
 * held. */
static ALWAYS_INLINE Str *str_make_view(Str *str, Text text)
{
    str->data = text.data;
    str->len = text.len;
    str->kind = STR_VIEW;
    str->memo_kind = MEMO_NONE;
    str->charset = CHARSET_UNKNOWN;
    str->growths = 0;
    return str;
}

/* Gives a view its own copy of the text; does nothing to other strings. */
void str_settle(Str *str);

/* A long part shares its text with `str`, so that eating a string from one end is linear. */
Str *str_part(Str *str, Span span);

Str *str_unshare(Str *slice);

/* A reference to keep for long: to a copy, if `str` is a slice that would keep much else alive. */
static ALWAYS_INLINE Str *str_to_keep(Str *str)
{
    return unlikely(str->kind == STR_SLICE) ? str_unshare(str) : str_retain(str);
}

/* Doing this over and over to its own result is linear, whoever else holds `core`. */
Str *str_surround(Str *core, Text before, Text after);

static inline Str *str_concat(Str *head, Text tail)
{
    return str_surround(head, (Text){0}, tail);
}

/* Consumes `head`, and reuses it if nobody else holds it. If it moves, it takes `spare` more. */
Str *str_append(Str *head, Text tail, size_t spare);

static ALWAYS_INLINE bool str_has_room(const Str *str, size_t extra)
{
    return str->refs == 1 && str->kind == STR_OWN &&
           STR_HEADER + str->len + extra <= pool_capacity(str);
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
