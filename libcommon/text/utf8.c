#include "libcommon/text/utf8.h"

#include <stdlib.h>

#include "libcommon/base/ascii.h"

COMPILE_FOR_SPEED;

bool utf8_chosen;

/* Locale names spell it "UTF-8", "utf8" and every way between. */
static bool names_utf8(const char *locale)
{
    for (const char *at = locale; *at; at++)
        if (to_lower(at[0]) == 'u' && to_lower(at[1]) == 't' && to_lower(at[2]) == 'f' &&
            at[at[3] == '-' ? 4 : 3] == '8')
            return true;
    return false;
}

void utf8_init(void)
{
    static const char variables[][sizeof "LC_CTYPE"] = {"LC_ALL", "LC_CTYPE", "LANG"};

    utf8_chosen = false;
    for (size_t i = 0; ENABLE_UTF8 && i < COUNT_OF(variables); i++) {
        const char *locale = getenv(variables[i]);
        if (locale && *locale) {
            utf8_chosen = names_utf8(locale);
            return;
        }
    }
}

static bool is_continuation(char byte)
{
    return (byte & 0xc0) == 0x80;
}

static size_t encoded_len(uint32_t code)
{
    return code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
}

/* The length that a byte announces; 1 if it starts no longer sequence. */
static size_t announced_len(unsigned char lead)
{
    return lead < 0xc2 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : lead < 0xf5 ? 4 : 1;
}

static ALWAYS_INLINE size_t decode(Text text, uint32_t *code)
{
    unsigned char lead = (unsigned char)text.data[0];
    size_t len = announced_len(lead);
    *code = lead < 0x80 ? lead : (uint32_t)UTF8_INVALID + lead;
    if (len == 1 || len > text.len)
        return 1;

    uint32_t value = lead & (0x7fU >> len);
    for (size_t i = 1; i < len; i++) {
        if (!is_continuation(text.data[i]))
            return 1;
        value = value << 6 | (text.data[i] & 0x3f);
    }
    bool surrogate = value - 0xd800 < 0x800;
    if (encoded_len(value) != len || surrogate || value >= UTF8_INVALID)
        return 1;
    *code = value;
    return len;
}

size_t utf8_decode(Text text, uint32_t *code)
{
    return decode(text, code);
}

size_t utf8_encode(char out[UTF8_MAX], uint32_t code)
{
    if (code < 0x80 || code >= UTF8_INVALID) {
        out[0] = (char)code;
        return 1;
    }
    size_t len = encoded_len(code);
    for (size_t i = len - 1; i; i--, code >>= 6)
        out[i] = (char)(0x80 | (code & 0x3f));
    out[0] = (char)(0xff00U >> len | code);
    return len;
}

/* Passes over at most `*count` characters, and takes those from it. Returns their bytes. */
static size_t advance(Text text, size_t *count)
{
    size_t at = 0, left = *count;
    while (left && at < text.len) {
        Text rest = text_from(text, at);
        if ((unsigned char)rest.data[0] < 0x80) {
            size_t plain = scan_ascii((Text){rest.data, min_size(rest.len, left)});
            at += plain;
            left -= plain;
        } else {
            uint32_t code;
            at += decode(rest, &code);
            left--;
        }
    }
    *count = left;
    return at;
}

size_t utf8_count(Text text)
{
    size_t left = SIZE_MAX;
    advance(text, &left);
    return SIZE_MAX - left;
}

size_t utf8_skip(Text text, size_t count)
{
    return advance(text, &count);
}

/* Where the last character of a text that is not empty would start, if it were valid. */
static size_t last_lead(Text text)
{
    size_t at = text.len - 1;
    while (at && text.len - at < UTF8_MAX && is_continuation(text.data[at]))
        at--;
    return at;
}

size_t utf8_skip_back(Text text, size_t count)
{
    for (; count && text.len; count--) {
        uint32_t code;
        Text last = text_from(text, last_lead(text));
        text.len -= utf8_decode(last, &code) == last.len ? last.len : 1;
    }
    return text.len;
}

size_t utf8_unfinished(Text text)
{
    if (!text.len)
        return 0;
    Text last = text_from(text, last_lead(text));
    return announced_len((unsigned char)last.data[0]) > last.len ? last.len : 0;
}
