/* Calls of the program's functions. They use the heap, so depth costs no C stack. */
#pragma once

#include "awk/vm/machine.h"
#include "libcommon/base/diag.h"

enum { DEEPEST_CALLS = 1000000 };

/* Makes room for one more call, or dies at the limit. */
void grow_calls(Vm *vm, const Routine *function);

/* Returns where to put the values of the function's frame, for enter_function(). */
static ALWAYS_INLINE Value *begin_call(Vm *vm, const Routine *function)
{
    if (unlikely(vm->depth == vm->call_capacity ||
                 vm->saved_capacity - vm->saved_count <= (size_t)function->frame_size))
        grow_calls(vm, function);
    return vm->saved + vm->saved_count;
}

/* Swaps the `count` arguments in for the function's frame, and returns its first instruction. */
static ALWAYS_INLINE const Instruction *enter_function(Vm *vm, const Routine *function,
                                                       const Instruction *call, size_t count)
{
    Value *frame = vm->slots + function->frame, *saved = vm->saved + vm->saved_count;
    size_t size = (size_t)function->frame_size;
    for (size_t i = 0; i < size; i++) {
        Value first = i < count ? saved[i] : UNTYPED;
        saved[i] = frame[i];
        frame[i] = first;
    }
    vm->saved_count += size;
    vm->calls[vm->depth++] = (CallFrame){call, function};
    return vm->program->code + function->entry;
}

static ALWAYS_INLINE const Instruction *call_function(Vm *vm, const Routine *function,
                                                      const Instruction *call, Arguments arguments)
{
    if (unlikely(!function->defined))
        die("function %s is not defined", function->name);
    Value *values = begin_call(vm, function);
    size_t count = min_size(arguments.count, (size_t)function->parameter_count);
    for (size_t i = 0; i < count; i++) {
        Value *holder = argument(arguments, i);
        values[i] = unlikely(is_untyped(*holder))
                        ? share_argument(holder, vm->program->names[arguments.list[i]])
                        : retain(*holder);
    }
    return enter_function(vm, function, call, count);
}

/* Returns the instruction that made the call. */
static ALWAYS_INLINE const Instruction *leave_function(Vm *vm)
{
    CallFrame call = vm->calls[--vm->depth];
    size_t size = (size_t)call.function->frame_size;
    vm->saved_count -= size;
    Value *frame = vm->slots + call.function->frame;
    const Value *saved = vm->saved + vm->saved_count;
    for (size_t i = 0; i < size; i++)
        replace(&frame[i], saved[i]);
    return call.call;
}

static inline Value call_builtin(Vm *vm, const Builtin *builtin, Arguments arguments)
{
    return builtin->function(&(Call){vm->rt, &vm->host, vm->program->names, arguments});
}

Value call_added_builtin(Vm *vm, Arguments arguments);

/* Returns the next instruction: the function's first, or the one after a built-in's call. */
const Instruction *call_indirect(Vm *vm, const Instruction *call, Arguments arguments);

/* How built-in functions call the program's own. */
Host vm_host(void);
