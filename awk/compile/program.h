/*
 * A compiled program: what the compiler makes and the VM runs.
 *
 * Every value that the code can name is a slot in one block, so an operand is just an index:
 *
 *     ... globals and constants | special variables | frame | frame ...
 *                               0
 *
 * Each routine has one frame there, for its parameters and temporaries. A call sets aside
 * what is in use of the callee's frame and a return puts it back, which is all that recursion
 * needs. While a function is not running, the first slot of its frame is ABSENT.
 */
#pragma once

#include "awk/runtime/specials.h"
#include "awk/streams/streams.h"
#include "awk/values/array.h"

typedef enum Opcode {
#define OP(name, form) OP_##name,
#include "awk/compile/opcodes.h"
#undef OP
} Opcode;

typedef int32_t Slot;

typedef struct Instruction {
    uint16_t op, n;
    int32_t a, b, c;
} Instruction;

/* The n of a STOP. */
typedef enum Outcome { OUTCOME_DONE, OUTCOME_NEXT, OUTCOME_NEXTFILE, OUTCOME_EXIT } Outcome;

/* The n of a TABLE. Only WRITTEN comes after the use. */
typedef enum TableUse { TABLE_READ, TABLE_WRITTEN, TABLE_READ_ALL, TABLE_DELETE } TableUse;

/* The n of a GETLINE that is not redirected. */
enum { FROM_MAIN_INPUT = STREAM_APPEND + 1 };

/* The place of an instruction that stands for nothing in the source. */
#define NO_PLACE SIZE_MAX

/* The globals through which a program or its command line steers -i inplace. */
#define IN_PLACE_SUFFIX     "inplace::suffix"
#define IN_PLACE_OLD_SUFFIX "INPLACE_SUFFIX"
#define IN_PLACE_ENABLE     "inplace::enable"

/* A function, or all the rules of one kind. */
typedef struct Routine {
    const char *name;
    bool defined;
    int32_t entry;
    Slot frame;
    int32_t parameter_count, frame_size;
    /* `entry` and `frame` as addresses, once those are settled. */
    const Instruction *code;
    Value *slots;
} Routine;

/* The first routines; the functions follow. */
typedef enum Section {
    SECTION_BEGIN,
    SECTION_BEGINFILE,
    SECTION_MAIN,
    SECTION_ENDFILE,
    SECTION_END,
    SECTION_COUNT,
} Section;

typedef struct Program {
    Instruction *code;
    size_t *places; /* of each instruction, in the source */
    size_t code_count;
    Slot *lists;
    Value **holders; /* the same lists, as addresses */

    Value *slots;
    const char **names; /* of the slots; NULL for constants and temporaries */
    Slot first_slot, end_slot;

    Routine *routines;
    size_t routine_count;
    size_t largest_frame;
    int32_t callback;         /* a CALL followed by a STOP, for a call from C to return through */
    bool walks_fields;        /* it has a $expression, so whoever asks for NF will want them all */
    bool uses[SPECIAL_COUNT]; /* which special variables it names */
    Slot symtab, functab;     /* 0 unless it names them; through SYMTAB, any global may change */

    Array *globals, *functions; /* by name, to a slot and to a routine's number */
    Arena arena;                /* holds the names */
} Program;

static inline bool is_watched(Slot slot)
{
    return slot >= 0 && slot < SPECIAL_COUNT && special_info[slot].traits & WATCHED;
}

/* NULL if there is none, or it is only called and never defined. */
const Routine *program_function(const Program *program, Str *name);

/* Returns false if the program has no such global. */
bool program_global(const Program *program, Str *name, Slot *slot);

/* For -d: writes the code on standard error. */
void program_list(const Program *program);

void program_free(Program *program);
