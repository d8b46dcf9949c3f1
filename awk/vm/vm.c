/* The order of a run: ARGV, BEGIN, the records, END. */
#include "awk/compile/command_line.h"
#include "awk/vm/calls.h"
#include "libcommon/base/diag.h"

static void load_argv(Vm *vm, char **operands)
{
    Value *variables = vm->rt->variables;
    Array *argv = array_of(variables[VAR_ARGV]);
    array_set(argv, number_value(0), string_value(str_new(text_of(diag_applet()))));
    for (char **operand = operands; *operand; operand++)
        array_set(argv, count_value(argv->count), input_value(str_new(text_of(*operand))));
    variables[VAR_ARGC] = count_value(argv->count);

    if (vm->rt->options.sandbox) {
        vm->input.permitted = array_new(ROLE_ARRAY, NULL);
        array_set_named(vm->input.permitted, text_of("-"), UNSET);
        for (char **operand = operands; *operand; operand++)
            array_set_named(vm->input.permitted, text_of(*operand), UNSET);
    }
}

void vm_init(Vm *vm, Runtime *rt, const Program *program, char **operands)
{
    *vm = (Vm){.host = vm_host(), .rt = rt, .program = program, .slots = program->slots};
    vm->input.current = &vm->input.closed;
    if (ENABLE_TUNED) /* the short cut to the next line looks in its buffer */
        reader_attach(&vm->input.closed.reader, -1);
    vm->input.next_operand = 1;
    variables_start(rt, program->slots, program->uses);
    load_argv(vm, operands);
    if (ENABLE_AWK_GNU)
        tables_start(vm);
}

void vm_free(Vm *vm)
{
    if (vm->input.permitted)
        array_free(vm->input.permitted);
    free(vm->stack);
}

void assign_global(const Vm *vm, Slot slot, Value value)
{
    store(vm, &vm->slots[slot], value);
    if (is_watched(slot))
        variable_changed(vm->rt, (Special)slot);
}

void vm_assign(Vm *vm, Text word)
{
    Slot slot;
    if (assignment_target(vm->program, &vm->rt->options, word, &slot))
        assign_global(vm, slot, assignment_value(vm->rt, word));
    else if (ENABLE_AWK_GNU && vm->program->symtab)
        array_set_named(array_of(vm->slots[vm->program->symtab]), assigned_name(word),
                        assignment_value(vm->rt, word));
}

Outcome run_section(Vm *vm, Section section)
{
    const Routine *routine = &vm->program->routines[section];
    if (!routine->defined)
        return OUTCOME_DONE;
    Outcome outcome = execute(vm, routine->code);
    bool may_skip_file = section == SECTION_MAIN || section == SECTION_BEGINFILE;
    if ((outcome == OUTCOME_NEXT && section != SECTION_MAIN) ||
        (outcome == OUTCOME_NEXTFILE && !may_skip_file)) {
        vm->pc = vm->stopped_at;
        die("%s cannot be used in %s", outcome == OUTCOME_NEXT ? "next" : "nextfile",
            routine->name);
    }
    return outcome;
}

/* next in a function, and nextfile anywhere, leave the VM and come back in at the top. */
static void run_rules(Vm *vm)
{
    Outcome outcome;
    do {
        outcome = run_section(vm, SECTION_MAIN);
        if (outcome == OUTCOME_NEXTFILE)
            finish_file(vm);
    } while (outcome == OUTCOME_NEXT || outcome == OUTCOME_NEXTFILE);
}

int vm_run(Vm *vm)
{
    if (run_section(vm, SECTION_BEGIN) != OUTCOME_EXIT)
        run_rules(vm);
    if (ENABLE_AWK_GNU && vm->input.replaced)
        abandon_file(vm);
    run_section(vm, SECTION_END);
    abandon_file(vm);
    streams_close_all(&vm->rt->streams);
    return vm->exit_status;
}
