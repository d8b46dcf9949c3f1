#include "awk/vm/elements.h"

COMPILE_FOR_SPEED;

Value *look_up_element(const Vm *vm, Value *array, Value *subscript)
{
    Array *container = array_at(vm, array);
    Value key = to_key(&vm->rt->conv, subscript);
    Value *found = array_search(container, key);
    return found ? found : array_add(container, key);
}

Array *begin_walk(Vm *vm, Array *array)
{
    if (ENABLE_AWK_GNU && setting_named(&vm->rt->streams.settings, "sorted_in"))
        return walk_of_list(loop_keys(vm->rt, &vm->host, array));
    return walk_new(array);
}
