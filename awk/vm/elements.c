#include "awk/vm/elements.h"

COMPILE_FOR_SPEED;

static NOINLINE Value *any_element(const Vm *vm, Value *array, Value *subscript)
{
    Array *container = array_at(vm, array);
    return array_element(container, to_key(&vm->rt->conv, subscript));
}

Value *look_up_element(const Vm *vm, Value *array, Value *subscript)
{
    Value *found = NULL;
    if (ENABLE_TUNED && likely(tag_of(*array) == TAG_ARRAY))
        found = array_in_packed(array_of(*array), *subscript);
    return found ? found : any_element(vm, array, subscript);
}
