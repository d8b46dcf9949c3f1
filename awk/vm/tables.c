/* SYMTAB and FUNCTAB at run time. An element of SYMTAB is a copy, made just before each use. */
#include "awk/vm/machine.h"
#include "libcommon/base/ascii.h"
#include "libcommon/base/diag.h"

static void add_function(Array *functab, const char *name)
{
    array_set_named(functab, text_of(name), string_value(str_new(text_of(name))));
}

static void fill_functab(const Vm *vm, Array *functab)
{
    const Options *options = &vm->rt->options;
    for (size_t i = 0; i < BUILTIN_COUNT; i++)
        if (builtins[i].function && i != BUILTIN_utf) /* Plan 9's, and this is gawk's view */
            add_function(functab, builtins[i].name);
    for (size_t i = 0; options->added_functions[i]; i++)
        for (const Builtin *builtin = options->added_functions[i]; builtin->name; builtin++)
            if (is_word(builtin->name[0]))
                add_function(functab, builtin->name);
    for (size_t i = SECTION_COUNT; i < vm->program->routine_count; i++)
        if (vm->program->routines[i].defined)
            add_function(functab, vm->program->routines[i].name);
}

/* A variable that only the command line names has no slot, and lives in SYMTAB alone. */
static bool slot_named(const Vm *vm, Value key, Slot *slot)
{
    return is_string(key) && program_global(vm->program, str_of(key), slot);
}

static void copy_variable(const Vm *vm, Array *symtab, Value key)
{
    Slot slot;
    if (!slot_named(vm, key, &slot) ||
        (slot < 0 && (slot == vm->program->symtab || slot == vm->program->functab)))
        return;
    array_set(symtab, key,
              slot == VAR_NF ? count_value(record_count(&vm->rt->record, true))
                             : share_argument(&vm->slots[slot], vm->program->names[slot]));
}

static void copy_variables(const Vm *vm, Array *symtab)
{
    Array *names = array_keys(vm->program->globals);
    for (size_t i = 1; i <= names->count; i++)
        copy_variable(vm, symtab, *array_find(names, count_value(i)));
    array_free(names);
}

void tables_start(const Vm *vm)
{
    if (vm->program->functab)
        fill_functab(vm, array_of(vm->slots[vm->program->functab]));
    if (vm->program->symtab)
        copy_variables(vm, array_of(vm->slots[vm->program->symtab]));
}

static bool is_table(const Vm *vm, Value value, Slot table)
{
    return table && value.bits == vm->slots[table].bits;
}

void use_table(const Vm *vm, TableUse use, Value array, Value *subscript)
{
    bool is_symtab = is_table(vm, array, vm->program->symtab);
    if (!is_symtab && !is_table(vm, array, vm->program->functab))
        return;
    Array *table = array_of(array);
    const char *name = is_symtab ? "SYMTAB" : "FUNCTAB";
    if (use == TABLE_DELETE || (use == TABLE_WRITTEN && !is_symtab))
        die("the elements of %s cannot be %s", name, use == TABLE_DELETE ? "deleted" : "assigned");
    if (use == TABLE_READ_ALL) {
        if (is_symtab)
            copy_variables(vm, table);
        return;
    }

    Value key = to_key(&vm->rt->conv, subscript), *element = array_find(table, key);
    Slot slot;
    if (!element) {
        Str *missing = to_str(&vm->rt->conv, subscript);
        die("\"%.*s\" is not in %s, and cannot be added", (int)missing->len, missing->data, name);
    }
    if (use == TABLE_READ && is_symtab)
        copy_variable(vm, table, key);
    else if (use == TABLE_WRITTEN && slot_named(vm, key, &slot))
        assign_global(vm, slot, retain(*element));
}
