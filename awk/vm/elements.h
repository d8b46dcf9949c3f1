/* What instructions do to the elements of arrays, given the slots of their operands. */
#pragma once

#include "awk/values/walk.h"
#include "awk/vm/machine.h"

static ALWAYS_INLINE Array *array_at(const Vm *vm, Value *slot)
{
    if (likely(is_array(*slot)))
        return array_of(*slot);
    return array_in(slot, vm->program->names[slot - vm->slots]);
}

Value *look_up_element(const Vm *vm, Value *array, Value *subscript);

/* An Array whose role is undecided has an empty vector, so the short cut need not ask. */
static ALWAYS_INLINE Value *element(const Vm *vm, Value *array, Value *subscript)
{
    Value *found = NULL;
    if (ENABLE_TUNED && likely(tag_of(*array) == TAG_ARRAY) && array_of(*array)->size)
        found = array_in_vector(array_of(*array), *subscript);
    return found ? found : look_up_element(vm, array, subscript);
}

/* Unlike a variable, an element that is only read stays free to become an array. */
static ALWAYS_INLINE Value element_value(Value *holder)
{
    if (ENABLE_TUNED && is_number(*holder))
        return *holder;
    return unlikely(is_untyped(*holder)) ? UNSET : retain(scalar_in(holder));
}

static ALWAYS_INLINE bool has_element(Converter *conv, const Array *array, Value *subscript)
{
    return array_in_vector(array, *subscript) || array_find(array, to_key(conv, subscript));
}

static ALWAYS_INLINE void store_element(Value *holder, Value *source)
{
    Value value = scalar_in(source);
    if (unlikely(tag_of(*holder) == TAG_ARRAY))
        array_use_as_scalar(array_of(*holder));
    replace(holder, is_string(value) ? tagged(tag_of(value), str_to_keep(str_of(value))) : value);
}

/* Returns the old value. */
static ALWAYS_INLINE double add_to_element(const Vm *vm, Value *array, Value *subscript,
                                           double amount)
{
    Value *holder = element(vm, array, subscript);
    double old = is_untyped(*holder) ? 0 : to_number(&vm->rt->conv, holder);
    replace(holder, arithmetic_value(old + amount));
    return old;
}
