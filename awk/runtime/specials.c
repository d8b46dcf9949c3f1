#include "awk/runtime/specials.h"

const SpecialInfo special_info[SPECIAL_COUNT] = {
#define VAR(name, traits, first) {#name, traits, first},
    SPECIAL_VARIABLES(VAR)
#undef VAR
};

Special special_named(Text name)
{
    Special special = 0;
    while (special < SPECIAL_COUNT && !text_equal(name, text_of(special_info[special].name)))
        special++;
    return special;
}

const char *special_missing_flag(Special special)
{
    if (!ENABLE_AWK_ENVIRON && special == VAR_ENVIRON)
        return "AWK_ENVIRON";
    if (!ENABLE_AWK_GNU && special_info[special].traits & EXTENSION)
        return "AWK_GNU";
    return NULL;
}
