/* The machine that runs a Program. */
#pragma once

#include "awk/builtins/builtins.h"
#include "awk/compile/program.h"
#include "awk/runtime/variables.h"

/* The stack has one for each call in progress, on top of the values that the call set aside. */
typedef struct __attribute__((may_alias)) CallFrame {
    _Alignas(sizeof(Value)) const Instruction *call;
    const Routine *function;
    size_t saved_count;
} CallFrame;

/* The files named in ARGV, read one after another. */
typedef struct MainInput {
    Input *current; /* `closed`, between files */
    Input file, closed;
    double next_operand;
    bool any_opened;
    bool in_file_rule; /* BEGINFILE or ENDFILE is running */
    char *replaced;    /* the file that -i inplace is editing, or NULL */
    Array *permitted;  /* in the sandbox, the operands that the user gave */
    unsigned skip_delay, skip_wait;
} MainInput;

typedef struct Vm {
    Host host; /* first, so that a Host is its Vm */
    Runtime *rt;
    const Program *program;
    Value *slots;
    const Instruction *pc; /* for messages; NULL outside the program's code */
    const Instruction *stopped_at;

    Value *stack, *top;
    Value *stack_limit; /* below this, there is room for any call */
    size_t stack_capacity, depth;

    MainInput input;
    Stream *redirection;  /* for the next print alone */
    Outcome interruption; /* from code that ran in the midst of an instruction */
    int exit_status;
} Vm;

/* Gives the special variables their first values. `operands` become ARGV[1] and up. */
void vm_init(Vm *vm, Runtime *rt, const Program *program, char **operands);
void vm_free(Vm *vm);

/* Carries out NAME=VALUE from the command line. */
void vm_assign(Vm *vm, Text word);

/* Runs the program from BEGIN to END, and returns its exit status. */
int vm_run(Vm *vm);
