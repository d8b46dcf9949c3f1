/* The arithmetic functions, and random numbers. */
#include <time.h>

#include "awk/builtins/builtins.h"

COMPILE_FOR_SPEED;

Value builtin_int(const Call *call)
{
    return number_value(truncated(number_argument(call, 0)));
}

Value builtin_sin(const Call *call)
{
    return arithmetic_value(sin(number_argument(call, 0)));
}

Value builtin_cos(const Call *call)
{
    return arithmetic_value(cos(number_argument(call, 0)));
}

Value builtin_atan2(const Call *call)
{
    return arithmetic_value(atan2(number_argument(call, 0), number_argument(call, 1)));
}

Value builtin_exp(const Call *call)
{
    return arithmetic_value(exp(number_argument(call, 0)));
}

/* The sign of the NaN that libm gives for a negative argument varies; what we print must not. */
static Value of_non_negative(double (*function)(double), double number)
{
    return arithmetic_value(number < 0 ? __builtin_copysign((double)NAN, -1) : function(number));
}

Value builtin_log(const Call *call)
{
    return of_non_negative(log, number_argument(call, 0));
}

Value builtin_sqrt(const Call *call)
{
    return of_non_negative(sqrt, number_argument(call, 0));
}

/* Steele, Lea and Flood's SplitMix64: the same sequence on every machine. */
Value builtin_rand(const Call *call)
{
    uint64_t bits = call->rt->random_state += 0x9e3779b97f4a7c15;
    bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ bits >> 27) * 0x94d049bb133111eb;
    return number_value((double)(int64_t)((bits ^ bits >> 31) >> 11) * 0x1p-53);
}

Value builtin_srand(const Call *call)
{
    Runtime *rt = call->rt;
    Value previous = number_value(rt->random_seed);
    rt->random_seed =
        has_argument(call, 0) ? truncated(number_argument(call, 0)) : (double)time(NULL);
    /* The state starts at 0, and that must be what srand(1) gives. */
    rt->random_state = number_value(rt->random_seed - 1).bits;
    return previous;
}
