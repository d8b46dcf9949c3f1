#include "awk/records/utf16.h"

#include "libcommon/text/utf8.h"

enum { HIGH_SURROGATE = 0xd800, LOW_SURROGATE = 0xdc00, SURROGATE_BITS = 10 };

static bool is_surrogate(uint32_t unit, uint32_t kind)
{
    return unit >> SURROGATE_BITS == kind >> SURROGATE_BITS;
}

/* The first unit of a character gathers in the low half of `held`, and any second in the high. */
static void add_byte(Utf16 *state, Buf *out, unsigned char byte)
{
    state->held |= (uint32_t)byte << 8 * (state->bytes_held++ ^ state->big_endian);
    uint32_t code = state->held & 0xffff, second = state->held >> 16;
    bool paired = is_surrogate(code, HIGH_SURROGATE);
    if (state->bytes_held < (paired ? 4 : 2))
        return;
    state->broken =
        paired ? !is_surrogate(second, LOW_SURROGATE) : is_surrogate(code, LOW_SURROGATE);
    if (state->broken)
        return;
    if (paired)
        code = 0x10000 + ((code - HIGH_SURROGATE) << SURROGATE_BITS) + (second - LOW_SURROGATE);
    char *room = buf_reserve(out, UTF8_MAX);
    out->len += utf8_encode(room, code);
    state->held = state->bytes_held = 0;
}

void utf16_convert(Utf16 *state, Reader *reader, size_t done)
{
    Buf converted = {0};
    Text raw = text_from(reader_unread(reader), done);
    for (size_t i = 0; i < raw.len && !state->broken; i++)
        add_byte(state, &converted, (unsigned char)raw.data[i]);
    state->broken |= state->bytes_held && reader->at_end && !reader->error;
    reader->end -= raw.len;
    reader_preload(reader, buf_text(&converted));
    buf_free(&converted);
}
