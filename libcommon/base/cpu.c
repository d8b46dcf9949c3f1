#include "libcommon/base/cpu.h"

CpuLevel cpu_level;
bool cpu_deposits_quickly;

#if CPU_MAY_HAVE_AVX2
#include <cpuid.h>

static bool has_all(unsigned bits, unsigned wanted)
{
    return (bits & wanted) == wanted;
}

/* The kernel must save the wide registers too. A processor with XSAVE has leaf 7, and more. */
static bool offers_avx2(void)
{
    enum { SAVES_SSE_AND_AVX = 6, FIRST_AMD_FAMILY = 0xf, ZEN_3_FAMILY = 0x19 };
    unsigned a, b, c, d;
    __cpuid(1, a, b, c, d);
    unsigned family = (a >> 8 & 0xf) + (a >> 20 & 0xff);
    if (!has_all(c, bit_OSXSAVE | bit_AVX | bit_POPCNT))
        return false;
    __asm__ volatile("xgetbv" : "=a"(a), "=d"(d) : "c"(0));
    if (!has_all(a, SAVES_SSE_AND_AVX))
        return false;
    __cpuid_count(7, 0, a, b, c, d);
    bool offered = has_all(b, bit_AVX2 | bit_BMI | bit_BMI2);
    cpu_deposits_quickly = offered && (family < FIRST_AMD_FAMILY || family >= ZEN_3_FAMILY);
    return offered;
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
