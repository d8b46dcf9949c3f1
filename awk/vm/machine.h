/* What the parts of the VM share. */
#pragma once

#include "awk/values/exact_arithmetic.h"
#include "awk/vm/vm.h"

/* execute.c: runs until a STOP. It may be entered again from within an instruction. */
Outcome execute(Vm *vm, const Instruction *pc);

/* vm.c: dies if the section ends in a way that it may not. */
Outcome run_section(Vm *vm, Section section);
void assign_global(const Vm *vm, Slot slot, Value value); /* takes over `value` */

/* tables.c */
void tables_start(const Vm *vm);
void use_table(const Vm *vm, TableUse use, Value array, Value *subscript);

/* operations.c: the slow or long halves of instructions. */
void overwritten(const Vm *vm, const Value *slot, Value old);
Value calculate(const Vm *vm, const Instruction *instruction);
Value calculate_exactly(const Vm *vm, const Instruction *instruction);
Order order_of_operands(const Vm *vm, const Instruction *instruction);
Value concatenate(Runtime *rt, Arguments parts);
void append_to_variable(Vm *vm, Arguments parts);
void print_values(Runtime *rt, Writer *writer, Arguments values);
Stream *redirect(Runtime *rt, StreamKind kind, Value *name);
double read_line(Vm *vm, const Instruction *instruction);
void warn_if_unset(const Vm *vm, Slot slot);
COLD _Noreturn void bad_field_number(Converter *conv, Value *holder);

/* operands.c */
bool read_main_input(Vm *vm, Text *record); /* moves on through the files as need be */
void skip_records(Vm *vm, Str *pattern);
void finish_file(Vm *vm);  /* runs ENDFILE, and closes the file */
void abandon_file(Vm *vm); /* closes it without that, as exit does */

/* in_place.c */
void in_place_begin(Vm *vm, const char *path);
void in_place_end(Vm *vm, bool keep_changes);

static ALWAYS_INLINE void count_records(Runtime *rt, double count)
{
    rt->variables[VAR_NR].number += count;
    rt->variables[VAR_FNR].number += count;
}

/* Takes over `value`. Expecting the slot to hold a number is what keeps arithmetic quick. */
static ALWAYS_INLINE void store(const Vm *vm, Value *slot, Value value)
{
    Value old = *slot;
    *slot = value;
    if (unlikely(is_counted(old)))
        overwritten(vm, slot, old);
}

/* The same, where the slot has probably held a string before. */
static ALWAYS_INLINE void store_string(const Vm *vm, Value *slot, Value value)
{
    Value old = *slot;
    if (ENABLE_TUNED && is_string(old)) {
        *slot = value;
        str_release_inline(str_of(old));
    } else {
        store(vm, slot, value);
    }
}
