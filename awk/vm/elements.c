#include "awk/vm/elements.h"

COMPILE_FOR_SPEED;

Value *look_up_element(const Vm *vm, Value *array, Value *subscript)
{
    Array *container = array_at(vm, array);
    Value key = to_key(&vm->rt->conv, subscript);
    Value *found = array_search(container, key);
    return found ? found : array_add(container, key);
}

/* The list gives up its keys from the front; those that remain end at its top. */
Value take_key(Array *list)
{
    Value *first = &list->vector[list->top - list->count--];
    Value key = *first;
    *first = ABSENT;
    if (is_number(key))
        return key_to_string(key, TAG_KEY);
    return tag_of(key) == TAG_REGEX ? string_value(str_of(key)) : key;
}
