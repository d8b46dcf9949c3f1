/* The stand-ins for libc's allocator, pow(), log() and exp(). */
#include <float.h>
#include <math.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "libcommon/base/heap.h"
#include "libcommon/small/small.h"
#include "tests/support/check.h"

typedef struct Block {
    char *data;
    size_t size;
    char fill;
} Block;

static bool is_filled(const char *data, size_t size, char fill)
{
    return !size || (data[0] == fill && memcmp(data, data + 1, size - 1) == 0);
}

/* Every block is filled to its end, so any two that overlap spoil each other. */
static void test_blocks_keep_their_contents(void)
{
    static Block blocks[200];
    for (int step = 0; step < 20000; step++) {
        Block *block = &blocks[random_below(COUNT_OF(blocks))];
        size_t size = random_below((size_t)2 << random_below(20));
        CHECK(is_filled(block->data, block->size, block->fill), "step %d: overwritten", step);
        if (step % 2) {
            block->data = heap_resize(block->data, size);
            CHECK(is_filled(block->data, min_size(size, block->size), block->fill), "realloc");
        } else {
            heap_free(block->data);
            block->data = small_calloc(size, 1);
            CHECK(is_filled(block->data, size, 0), "calloc of %zu is not zero", size);
        }
        CHECK((uintptr_t)block->data % HEAP_GRAIN == 0, "misaligned");
        block->size = size;
        block->fill = (char)step;
        memset(block->data, block->fill, size);
    }
}

static void test_reuse_and_refusal(void)
{
    void *block = heap_alloc(1000), *large = heap_alloc(1 << 20);
    heap_free(block);
    CHECK(heap_alloc(1000) == block, "a freed block is not reused");
    CHECK(!heap_alloc(SIZE_MAX - 1), "malloc wraps round");
    CHECK(!small_calloc(SIZE_MAX / 2 + 2, 2), "calloc wraps round");
    CHECK(!heap_resize(block, SIZE_MAX) && !heap_resize(large, SIZE_MAX), "realloc wraps");
}

/* Small blocks that are freed must merge to serve large ones, and whole segments go back. */
static void test_memory_follows_what_is_live(void)
{
    static char *blocks[100000];
    uintptr_t lowest = UINTPTR_MAX, highest = 0;
    for (size_t i = 0; i < COUNT_OF(blocks); i++) {
        blocks[i] = heap_alloc(100);
        lowest = (uintptr_t)blocks[i] < lowest ? (uintptr_t)blocks[i] : lowest;
        highest = (uintptr_t)blocks[i] > highest ? (uintptr_t)blocks[i] : highest;
    }
    for (size_t i = 0; i < COUNT_OF(blocks); i++)
        if (i % 100)
            heap_free(blocks[i]);
    size_t inside = 0;
    for (size_t i = 1; i < COUNT_OF(blocks); i += 100) {
        blocks[i] = heap_alloc(9000);
        inside += (uintptr_t)blocks[i] >= lowest && (uintptr_t)blocks[i] <= highest;
    }
    CHECK(inside > 900, "only %zu large blocks took the place of small ones", inside);

    for (size_t i = 0; i < COUNT_OF(blocks); i++)
        if (i % 100 < 2)
            heap_free(blocks[i]);
    size_t mapped = 0, page = (size_t)sysconf(_SC_PAGESIZE);
    for (size_t i = 0; i < COUNT_OF(blocks); i += 100)
        mapped += msync(blocks[i] - (uintptr_t)blocks[i] % page, 1, MS_ASYNC) == 0;
    CHECK(mapped < 400, "%zu of 1000 freed blocks are still mapped", mapped);
}

/* libc's pow() may itself miss the nearest double, so a neighbour is counted and not refused. */
static bool differs_from_libc(double base, double exponent)
{
    double ours = small_pow(base, exponent), theirs = pow(base, exponent);
    bool close = nextafter(ours, theirs) == theirs && !signbit(ours) == !signbit(theirs);
    CHECK(isnan(theirs) ? isnan(ours) : close, "%a^%a is %a, not %a", base, exponent, theirs, ours);
    return !isnan(theirs) && ours != theirs;
}

static double random_fraction(void)
{
    return (double)(random_bits() >> 11) * 0x1p-53;
}

static void test_powers(void)
{
    static const double edges[] = {0, DBL_TRUE_MIN, 0.25,    0.5,      1,  4,
                                   9, 0x1p53,       DBL_MAX, INFINITY, NAN};
    for (size_t i = 0; i < 2 * COUNT_OF(edges); i++)
        for (size_t j = 0; j < 2 * COUNT_OF(edges); j++) {
            double base = i % 2 ? -edges[i / 2] : edges[i / 2];
            double exponent = j % 2 ? -edges[j / 2] : edges[j / 2];
            /* This root is within 2^-109 of a tie, and musl and glibc round it differently. */
            bool near_tie = base == DBL_MAX && exponent == 0.5;
            CHECK(!differs_from_libc(base, exponent) || near_tie, "%a^%a is inexact", base,
                  exponent);
        }

    int differences = 0;
    for (int i = 0; i < 5000; i++) {
        double base = ldexp(random_fraction(), (int)random_below(2000) - 1000);
        double near_one = 1 + ldexp(random_fraction() - 0.5, -(int)random_below(50));
        differences += differs_from_libc(base, (random_fraction() - 0.5) * 1500 / log(base));
        differences += differs_from_libc(near_one, random_fraction() * 700 / log(near_one));
        CHECK(small_pow((double)i * i, 0.5) == i, "the root of %d squared", i);
    }
    CHECK(differences < 30, "%d of 10000 powers differ from libc's", differences);
}

static void test_logarithms_and_exponentials(void)
{
    CHECK(small_log(1) == 0 && small_log(0) == -HUGE_VAL && small_log(HUGE_VAL) == HUGE_VAL, "log");
    CHECK(isnan(small_log(-1)) && isnan(small_log(NAN)) && isnan(small_exp(NAN)), "NaN");
    CHECK(small_exp(0) == 1 && small_exp(-HUGE_VAL) == 0 && small_exp(710) == HUGE_VAL, "exp");

    int differences = 0;
    for (int i = 1; i <= 5000; i++) {
        double wide = ldexp(random_fraction(), (int)random_below(2090) - 1070) + DBL_TRUE_MIN;
        double power = (random_fraction() - 0.5) * (i % 2 ? 1416 : 4);
        const double pairs[][2] = {{small_log(wide), log(wide)},
                                   {small_log(i / 1000.0), log(i / 1000.0)},
                                   {small_exp(power), exp(power)}};
        for (size_t j = 0; j < COUNT_OF(pairs); j++) {
            CHECK(nextafter(pairs[j][0], pairs[j][1]) == pairs[j][1], "%a is not %a", pairs[j][0],
                  pairs[j][1]);
            differences += pairs[j][0] != pairs[j][1];
        }
    }
    CHECK(differences < 45, "%d of 15000 results differ from libc's", differences);
}

int main(void)
{
    test_memory_follows_what_is_live();
    test_blocks_keep_their_contents();
    test_reuse_and_refusal();
    test_powers();
    test_logarithms_and_exponentials();
    return check_status();
}
