/* Calls of the program's functions. They use the heap, so depth costs no C stack. */
#pragma once

#include "awk/vm/machine.h"
#include "libcommon/base/diag.h"

enum { DEEPEST_CALLS = 1000000, CALL_FRAME_SIZE = sizeof(CallFrame) / sizeof(Value) };

_Static_assert(sizeof(CallFrame) % sizeof(Value) == 0, "it lies among values");

/* Makes room for one more call, or dies at the limit. */
void grow_stack(Vm *vm);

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
    if (unlikely(vm->top >= vm->stack_limit || vm->depth == DEEPEST_CALLS))
        grow_stack(vm);
    Value *frame = function->slots, *saved = vm->top;
    size_t count = slots_in_use(frame, function, call), i = 0;
    for (; i < arguments.count; i++) {
        Value *holder = argument(arguments, i);
        Value value = *holder;
        if (!is_number(value))
            value = unlikely(is_untyped(value))
                        ? share_argument(holder, vm->program->names[holder - vm->slots])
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
    return function->code;
}

void release_frame(Value *frame, size_t count);

/* Returns the instruction that made the call. */
static ALWAYS_INLINE const Instruction *leave_function(Vm *vm)
{
    const CallFrame *call = (const CallFrame *)vm->top - 1;
    Value *frame = call->function->slots;
    size_t i = (size_t)call->function->frame_size;
    while (ENABLE_TUNED && !is_counted(frame[i - 1]) && --i)
        continue;
    if (i)
        release_frame(frame, i);

    i = call->saved_count;
    const Value *saved = vm->top = (Value *)call - i;
    do
        frame[i - 1] = saved[i - 1];
    while (--i);
    vm->depth--;
    return call->call;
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
