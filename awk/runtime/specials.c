#include "awk/runtime/specials.h"

const SpecialInfo special_info[SPECIAL_COUNT] = {
#define VAR(name, traits, first) {#name, traits, first},
    SPECIAL_VARIABLES(VAR)
#undef VAR
};

Special special_named(Text name)
{
    /* The last two steer only -M, so a build without gawk's language has no need to refuse them. */
    for (Special special = 0; special < (ENABLE_AWK_GNU ? SPECIAL_COUNT : VAR_PREC); special++)
        if (text_equal(name, text_of(special_info[special].name)))
            return special;
    return SPECIAL_COUNT;
}

const char *special_missing_flag(Special special)
{
    if (!ENABLE_AWK_ENVIRON && special == VAR_ENVIRON)
        return "AWK_ENVIRON";
    if (!ENABLE_AWK_GNU && special_info[special].traits & EXTENSION)
        return "AWK_GNU";
    return NULL;
}
