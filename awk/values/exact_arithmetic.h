/* The operators, as -M has them. */
#pragma once

#include "awk/values/exact.h"

/* In the order of the instructions. Those from NEGATE on have no right operand. */
typedef enum Operation {
    OPERATION_ADD,
    OPERATION_SUBTRACT,
    OPERATION_MULTIPLY,
    OPERATION_DIVIDE,
    OPERATION_MODULO,
    OPERATION_POWER,
    OPERATION_NEGATE,
    OPERATION_NUMBER,
    OPERATION_TRUNCATE,
} Operation;

/* Returns ABSENT where plain doubles give the right answer. */
Value exact_calculate(const Converter *conv, Operation operation, Value *left, Value *right);

Big exact_power(Big base, double exponent); /* whole, not negative; |base| > 1 unless it is 0 */
