/* Long integers are rows of limbs, the lowest first, that each hold nine decimal digits. */
#pragma once

#include "libcommon/base/base.h"

enum { LIMB_DIGITS = 9, LIMB_BASE = 1000000000 };

/* Makes the number `factor` times as large and adds `carry`. Returns what the limbs cannot hold. */
static inline uint64_t limbs_multiply_add(uint32_t *limbs, size_t count, uint32_t factor,
                                          uint64_t carry)
{
    for (size_t i = 0; i < count; i++) {
        carry += (uint64_t)limbs[i] * factor;
        limbs[i] = (uint32_t)(carry % LIMB_BASE);
        carry /= LIMB_BASE;
    }
    return carry;
}
