#include "libcommon/text/category.h"

#include "libcommon/base/ascii.h"
#include "libcommon/text/category_table.h"

enum { KIND_MASK = (1 << KIND_BITS) - 1, CASED_LETTERS = 7 /* Lu, Ll and Lt */ };

/* The runs in a form that can be searched: each is where it starts, above its kind. */
static uint32_t starts[COUNT_OF(category_runs)];
static size_t start_count;

static void unpack_runs(void)
{
    uint32_t code = 0;
    for (const uint8_t *byte = category_runs; byte < category_runs + sizeof category_runs;) {
        starts[start_count++] = code << KIND_BITS | (*byte & KIND_MASK);
        uint32_t len = *byte++ >> KIND_BITS;
        for (unsigned shift = 0, more = !len; more; shift += 7, more = *byte++ >> 7)
            len |= (*byte & 0x7Fu) << shift;
        code += len;
    }
}

uint32_t char_category(uint32_t code)
{
    if (!start_count)
        unpack_runs();
    const uint32_t *run = starts;
    for (size_t count = start_count; count > 1; count -= count / 2)
        if (run[count / 2] >> KIND_BITS <= code)
            run += count / 2;
    uint32_t kind = *run & KIND_MASK;
    return 1u << (kind == KIND_PAIRS ? (code - (*run >> KIND_BITS)) % 2 : kind);
}

uint32_t categories_named(Text name)
{
    if (name.len != 1 && name.len != 2)
        return 0;
    int major = to_upper(name.data[0]), minor = to_lower(name.data[name.len - 1]);
    if (major == 'L' && minor == '&')
        return CASED_LETTERS;
    uint32_t categories = 0;
    for (size_t i = 0; category_names[i]; i += 2)
        if (category_names[i] == major && (name.len == 1 || category_names[i + 1] == minor))
            categories |= 1u << i / 2;
    return categories;
}
