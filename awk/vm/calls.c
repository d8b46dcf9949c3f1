#include "awk/vm/calls.h"

#include "awk/syntax/source.h"
#include "libcommon/base/diag.h"

COMPILE_FOR_SPEED;

void grow_stack(Vm *vm)
{
    if (vm->depth == DEEPEST_CALLS)
        die("function calls are nested past the limit of 1,000,000");
    size_t used = vm->stack ? (size_t)(vm->top - vm->stack) : 0;
    size_t room = vm->program->largest_frame + CALL_FRAME_SIZE;
    vm->stack = xgrow(vm->stack, &vm->stack_capacity, used + room + 1, sizeof(Value));
    vm->top = vm->stack + used;
    vm->stack_limit = vm->stack + vm->stack_capacity - room;
}

void release_frame(Value *frame, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (is_counted(frame[i]))
            replace(&frame[i], number_value(0));
}

static NOINLINE const Instruction *call_with_any_count(Vm *vm, const Routine *function,
                                                       const Instruction *call, Arguments arguments)
{
    arguments.count = min_size(arguments.count, (size_t)function->parameter_count);
    return call_function(vm, function, call, arguments);
}

Value call_added_builtin(Vm *vm, Arguments arguments)
{
    const Builtin *builtin = address_of(*argument(arguments, 0));
    return call_builtin(vm, builtin, arguments_from(arguments, 1));
}

/* The checks that the compiler makes of a direct call. */
static const Builtin *indirect_builtin(const Vm *vm, Text name, size_t count)
{
    const Builtin *builtin = builtin_named(without_default_namespace(name), &vm->rt->options);
    if (!builtin)
        die("\"%.*s\" is not a function, and cannot be called", (int)name.len, name.data);
    require_feature(builtin->function, builtin->name, builtin_flag(builtin));
    char last = count ? builtin_takes(builtin, count - 1) : TAKES_SCALAR;
    if (count < (size_t)builtin->fewest || !last || last == TAKES_TARGET)
        die("%s cannot be called indirectly with %zu arguments", builtin->name, count);
    return builtin;
}

const Instruction *call_indirect(Vm *vm, const Instruction *call, Arguments arguments)
{
    Str *name = to_str(&vm->rt->conv, argument(arguments, 0));
    arguments = arguments_from(arguments, 1);
    const Routine *function = program_function(vm->program, name);
    const Builtin *builtin =
        function ? NULL : indirect_builtin(vm, str_text(name), arguments.count);
    str_release(name);
    if (function)
        return call_with_any_count(vm, function, call, arguments);
    store(vm, &vm->slots[call->a], call_builtin(vm, builtin, arguments));
    return call + 1;
}

static const void *find_for_builtin(Host *host, Str *name)
{
    return program_function(((Vm *)host)->program, name);
}

static double call_for_builtin(Host *host, const void *callee, Arguments arguments)
{
    Vm *vm = (Vm *)host;
    if (vm->interruption) /* it has said exit or next, and the sort is only winding down */
        return 0;
    if (stack_is_low())
        die("sorts are nested too deeply for the size of the stack");

    const Instruction *call = vm->program->code + vm->program->callback;
    size_t depth = vm->depth;
    vm->interruption = execute(vm, call_with_any_count(vm, callee, call, arguments));
    if (vm->depth > depth)
        leave_function(vm);
    return to_number(&vm->rt->conv, &vm->slots[call->a]);
}

Host vm_host(void)
{
    return ENABLE_AWK_GNU ? (Host){find_for_builtin, call_for_builtin} : (Host){0};
}
