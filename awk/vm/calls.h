/* Calls of the program's functions. They use the heap, so depth costs no C stack. */
#pragma once

#include "awk/vm/machine.h"
#include "libcommon/base/diag.h"

enum { DEEPEST_CALLS = 1000000, CALL_FRAME_SIZE = sizeof(CallFrame) / sizeof(Value) };

/* Makes room for one more call, or dies if it cannot be made. */
void prepare_call(Vm *vm, const Routine *function);

/* How many slots at the start of the function's frame the call must set aside. */
static ALWAYS_INLINE size_t slots_in_use(const Value *frame, const Routine *function,
                                         const Instruction *call)
{
    if (ENABLE_TUNED && call->n)
        return call->n;
    if (ENABLE_TUNED && is_absent(frame[0]))
        return max_size((size_t)function->parameter_count, 1);
    return (size_t)function->frame_size;
}

/* There are no more arguments than parameters. Returns the function's first instruction. */
static ALWAYS_INLINE const Instruction *call_function(Vm *vm, const Routine *function,
                                                      const Instruction *call, Arguments arguments)
{
    if (unlikely(vm->stack_end - vm->top < function->frame_size + CALL_FRAME_SIZE ||
                 vm->depth == DEEPEST_CALLS || !function->defined))
        prepare_call(vm, function);
    Value *frame = vm->slots + function->frame, *saved = vm->top;
    size_t count = slots_in_use(frame, function, call), i = 0;
    for (; i < arguments.count; i++) {
        Value *holder = argument(arguments, i);
        if (unlikely(((uintptr_t)holder - (uintptr_t)frame) / sizeof *frame <
                     i)) /* a parameter that has just been set aside */
            holder = saved + (holder - frame);
        Value value = *holder;
        if (!is_number(value))
            value =
                unlikely(is_untyped(value))
                    ? share_argument(holder, vm->program->names[argument(arguments, i) - vm->slots])
                    : retain(value);
        saved[i] = frame[i];
        frame[i] = value;
    }
    for (; i < count; i++) {
        saved[i] = frame[i];
        frame[i] = UNTYPED;
    }
    *(CallFrame *)(saved + count) = (CallFrame){call, function, count};
    vm->top = saved + count + CALL_FRAME_SIZE;
    vm->depth++;
    return vm->program->code + function->entry;
}

/* Returns the instruction that made the call. */
static ALWAYS_INLINE const Instruction *leave_function(Vm *vm)
{
    CallFrame call = ((const CallFrame *)vm->top)[-1];
    Value *frame = vm->slots + call.function->frame;
    const Value *saved = vm->top -= CALL_FRAME_SIZE + call.saved_count;
    size_t i = 0, size = (size_t)call.function->frame_size;
    vm->depth--;
    do
        replace(&frame[i], saved[i]);
    while (++i < call.saved_count);
    for (; ENABLE_TUNED && i < size; i++)
        if (unlikely(is_counted(frame[i])))
            replace(&frame[i], number_value(0));
    return call.call;
}

static inline Value call_builtin(Vm *vm, const Builtin *builtin, Arguments arguments)
{
    return builtin->function(&(Call){arguments, vm->rt, &vm->host, vm->program->names});
}

Value call_added_builtin(Vm *vm, Arguments arguments);

/* Returns the next instruction: the function's first, or the one after a built-in's call. */
const Instruction *call_indirect(Vm *vm, const Instruction *call, Arguments arguments);

/* How built-in functions call the program's own. */
Host vm_host(void);
