#include "awk/vm/elements.h"

COMPILE_FOR_SPEED;

Value *look_up_element(const Vm *vm, Value *array, Value *subscript)
{
    Array *container = array_at(vm, array);
    Value key = to_key(&vm->rt->conv, subscript);
    Value *found = array_search(container, key);
    return found ? found : array_add(container, key);
}
