#include "libcommon/base/cpu.h"

CpuLevel cpu_level;

#if CPU_MAY_HAVE_AVX2
#include <cpuid.h>

static bool has_all(unsigned bits, unsigned wanted)
{
    return (bits & wanted) == wanted;
}

/* The kernel must save the wide registers too. A processor with XSAVE has leaf 7, and more. */
static bool offers_avx2(void)
{
    enum { SAVES_SSE_AND_AVX = 6 };
    unsigned a, b, c, d;
    __cpuid(1, a, b, c, d);
    if (!has_all(c, bit_OSXSAVE | bit_AVX | bit_POPCNT))
        return false;
    __asm__ volatile("xgetbv" : "=a"(a), "=d"(d) : "c"(0));
    if (!has_all(a, SAVES_SSE_AND_AVX))
        return false;
    __cpuid_count(7, 0, a, b, c, d);
    return has_all(b, bit_AVX2 | bit_BMI | bit_BMI2);
}
#else
static bool offers_avx2(void)
{
    return false;
}
#endif

CpuLevel cpu_ask(void)
{
    return cpu_level = offers_avx2() ? CPU_AVX2 : CPU_PLAIN;
}
