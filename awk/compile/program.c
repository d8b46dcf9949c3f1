#include "awk/compile/program.h"

#include "awk/syntax/source.h"

const Routine *program_function(const Program *program, Str *name)
{
    const Value *number = array_find(program->functions, key_from_str(name));
    if (ENABLE_AWK_GNU && !number) {
        Str *bare = str_new(without_default_namespace(str_text(name)));
        number = array_find(program->functions, key_from_str(bare));
        str_release(bare);
    }
    const Routine *function = number ? &program->routines[(size_t)number->number] : NULL;
    return function && function->defined ? function : NULL;
}

bool program_global(const Program *program, Str *name, Slot *slot)
{
    const Value *number = array_find(program->globals, key_from_str(name));
    if (number)
        *slot = (Slot)number->number;
    return number != NULL;
}

void program_free(Program *program)
{
    for (Slot slot = program->first_slot; slot < program->end_slot; slot++)
        release(program->slots[slot]);
    free(program->slots + program->first_slot);
    free(program->names + program->first_slot);
    free(program->code);
    free(program->places);
    free(program->lists);
    free(program->holders);
    free(program->routines);
    array_free(program->globals);
    array_free(program->functions);
    arena_free(&program->arena);
}
