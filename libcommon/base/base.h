/* What every file needs: the configuration, the basic types and hints to the compiler. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "config.h" /* generated: each CONFIG_X is an ENABLE_X of 0 or 1 */

#define likely(condition)   __builtin_expect(!!(condition), 1)
#define unlikely(condition) __builtin_expect(!!(condition), 0)

#define COLD                       __attribute__((cold))
#define NOINLINE                   __attribute__((noinline))
#define FALLTHROUGH                __attribute__((fallthrough))
#define PRINTF_LIKE(format_, args) __attribute__((format(printf, format_, args)))

/* For the few functions whose call would cost more than their work. Small builds may decline. */
#if ENABLE_TUNED
#define ALWAYS_INLINE inline __attribute__((always_inline))
#else
#define ALWAYS_INLINE inline
#endif

/*
 * On a line of its own after the includes, this has a tuned build compile the file for speed: make
 * looks for it. Every other file, and every file of an untuned build, is compiled for size.
 */
#define COMPILE_FOR_SPEED _Static_assert(1, "")

/* Whether AddressSanitizer is on. gcc and clang each say so in their own way. */
#ifdef __has_feature
#define SANITIZED __has_feature(address_sanitizer)
#elif defined __SANITIZE_ADDRESS__
#define SANITIZED 1
#else
#define SANITIZED 0
#endif

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Borrowed bytes. They may include NUL, and nothing terminates them. */
typedef struct Text {
    const char *data;
    size_t len;
} Text;

/* The bytes at offsets [start, end) of some text. */
typedef struct Span {
    size_t start, end;
} Span;

static inline size_t min_size(size_t a, size_t b)
{
    return a < b ? a : b;
}

static inline size_t max_size(size_t a, size_t b)
{
    return a > b ? a : b;
}

static inline Text text_slice(Text text, Span span)
{
    return (Text){text.data + span.start, span.end - span.start};
}

/* What is left after the first `offset` bytes. */
static inline Text text_from(Text text, size_t offset)
{
    return (Text){text.data + offset, text.len - offset};
}

static inline Text text_of(const char *string)
{
    return (Text){string, __builtin_strlen(string)};
}

static inline bool text_equal(Text a, Text b)
{
    return a.len == b.len && (!a.len || !__builtin_memcmp(a.data, b.data, a.len));
}

static inline bool text_starts_with(Text text, Text prefix)
{
    return text.len >= prefix.len && text_equal((Text){text.data, prefix.len}, prefix);
}
