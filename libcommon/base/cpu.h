/* Instructions that only some processors of a family have, and that are chosen at run time. */
#pragma once

#include "libcommon/base/base.h"

/*
 * A function marked WITH_AVX2 may use AVX2, BMI, BMI2 and POPCNT, and may be called only if
 * cpu_has_avx2(). Whatever it inlines is compiled in the same way.
 */
#if defined __x86_64__ && defined __SSE2__
#define CPU_MAY_HAVE_AVX2 ENABLE_TUNED
#define WITH_AVX2         __attribute__((target("avx2,bmi,bmi2,popcnt")))
#else
#define CPU_MAY_HAVE_AVX2 0
#define WITH_AVX2
#endif

typedef enum { CPU_NOT_ASKED, CPU_PLAIN, CPU_AVX2 } CpuLevel;

extern CpuLevel cpu_level; /* a test may lower it */

/* Once it has been asked: whether it has AVX2, and BMI2's PDEP takes no more than a few cycles. */
extern bool cpu_deposits_quickly;

COLD CpuLevel cpu_ask(void);

/* In a virtual machine the first call takes microseconds, so make it only for work that repays. */
static inline bool cpu_has_avx2(void)
{
    return CPU_MAY_HAVE_AVX2 && (likely(cpu_level) ? cpu_level : cpu_ask()) == CPU_AVX2;
}
