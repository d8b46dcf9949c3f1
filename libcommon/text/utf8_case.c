#include "libcommon/base/ascii.h"
#include "libcommon/text/scan/word.h"
#include "libcommon/text/utf8.h"
#include "libcommon/text/utf8_case_table.h"

COMPILE_FOR_SPEED;

static uint32_t map_case(const CaseRun *runs, size_t count, uint32_t code)
{
    while (count > 1) {
        size_t half = count / 2;
        if (runs[half].first <= code)
            runs += half;
        count -= half;
    }
    uint32_t distance = code - runs->first;
    bool within = distance < (uint32_t)runs->count * runs->step && distance % runs->step == 0;
    return within ? code + (uint32_t)runs->shift : code;
}

uint32_t utf8_lower(uint32_t code)
{
    return code < 0x80 ? (uint32_t)to_lower((int)code)
                       : map_case(lower_runs, COUNT_OF(lower_runs), code);
}

uint32_t utf8_upper(uint32_t code)
{
    return code < 0x80 ? (uint32_t)to_upper((int)code)
                       : map_case(upper_runs, COUNT_OF(upper_runs), code);
}

/* Changes the case of the 26 letters that start at `first`. */
static void add_flipped(Buf *buf, Text text, char first)
{
    char *out = buf_reserve(buf, text.len);
    size_t at = 0;
    for (; ENABLE_TUNED && text.len - at >= sizeof(Word); at += sizeof(Word)) {
        Word word;
        memcpy(&word, text.data + at, sizeof word);
        Word from_first = (word & word_of(0x7f)) + word_of((unsigned char)(0x80 - first));
        Word past_last = from_first - word_of(26);
        word ^= (from_first & ~past_last & ~word & word_of(0x80)) >> 2;
        memcpy(out + at, &word, sizeof word);
    }
    for (; at < text.len; at++)
        out[at] = (char)(text.data[at] ^ ((unsigned)(text.data[at] - first) < 26 ? 0x20 : 0));
    buf->len += text.len;
}

static void add_in_case(Buf *buf, Text text, bool upper)
{
    for (;;) {
        size_t plain = utf8_mode() ? scan_ascii(text) : text.len;
        add_flipped(buf, (Text){text.data, plain}, upper ? 'a' : 'A');
        if (plain == text.len)
            return;
        uint32_t code;
        text = text_from(text, plain + utf8_decode(text_from(text, plain), &code));
        char *out = buf_reserve(buf, UTF8_MAX);
        buf->len += utf8_encode(out, upper ? utf8_upper(code) : utf8_lower(code));
    }
}

void buf_add_lower(Buf *buf, Text text)
{
    add_in_case(buf, text, false);
}

void buf_add_upper(Buf *buf, Text text)
{
    add_in_case(buf, text, true);
}
