#include "libcommon/number/binary.h"

COMPILE_FOR_SPEED;

const double exact_powers[EXACT_POWER_MAX + 1] = {
    1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
    1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
};

enum { STEP = EXACT_POWER_MAX + 1, STEPS_BELOW_ONE = 15 };

/* The leading 64 bits, rounded, of every STEPth power of ten from 10^-345 to 10^322. */
static const uint64_t stepped_powers[] = {
    0xf4b0769e47eb5a79, 0xa1ebfb4219491a1f, 0xd64d3d9db981787d, 0x8dd01fad907ffc3c,
    0xbbb01b9283253ca3, 0xf867241c8cc6d4c1, 0xa46116538d0deb78, 0xd98ddaee19068c76,
    0x8ff71a0fe2c2e6dc, 0xbe89523386091466, 0xfc2c3f3841f17c68, 0xa6dfbd9fb8e5b88f,
    0xdcdb1b2798182245, 0x9226712162ab070e, 0xc16d9a0095928a27, 0x8000000000000000,
    0xa968163f0a57b400, 0xe0352f62a19e306f, 0x945e455f24fb1cf9, 0xc45d1df942711d9a,
    0x81f14fae158c5f6e, 0xabfa45da0edbde69, 0xe39c49765fdf9d95, 0x969eb7c47859e744,
    0xc75809c42c684dd1, 0x83ea2b892091e44e, 0xae9672aba3d0c321, 0xe7109bfba19c0c9d,
    0x98e7e9cccfbd7dbe, 0xca5e89b18b602368,
};

/* floor(log2(10^power)) */
static int binary_magnitude(int power)
{
    return (power * 217706) >> 16;
}

/* The leading 64 bits of the product of two normalized numbers. */
static inline Binary multiply(Binary a, Binary b)
{
    uint64_t a_high = a.significand >> 32, a_low = (uint32_t)a.significand;
    uint64_t b_high = b.significand >> 32, b_low = (uint32_t)b.significand;
    uint64_t cross = a_high * b_low + (a_low * b_low >> 32);
    uint64_t middle = a_low * b_high + (uint32_t)cross;
    uint64_t high = a_high * b_high + (cross >> 32) + (middle >> 32);
    uint64_t shift = ~high >> 63;
    return (Binary){high << shift | (middle >> 31 & shift),
                    a.exponent + b.exponent + 64 - (int)shift};
}

/* The error: under 2 units from the first product, 1 from the table and 1 from the second. */
Binary binary_estimate(Binary number, int power)
{
    int index = (power + STEP * STEPS_BELOW_ONE) / STEP;
    int stepped = (index - STEPS_BELOW_ONE) * STEP;
    Binary fine = binary_normalize(binary_unpack(bits_of(exact_powers[power - stepped])));
    Binary coarse = {stepped_powers[index], binary_magnitude(stepped) - 63};
    return multiply(multiply(binary_normalize(number), fine), coarse);
}
