/* What the parts of the compiler share. */
#pragma once

#include "awk/builtins/builtins.h"
#include "awk/compile/program.h"
#include "awk/syntax/tree.h"

/* As a place for a result: wherever is cheapest. */
#define ANYWHERE INT32_MIN

/* A place in the code. Start from {0}. Jumps that come before it wait in a chain. */
typedef struct Label {
    bool bound;
    int32_t at; /* once bound, the place; until then, the last jump to it plus 1 */
} Label;

typedef struct Static {
    Value value;
    const char *name;
} Static;

typedef struct Compiler {
    Program *program;
    const Options *options;
    Patterns *patterns;
    const Sources *sources;
    bool names_tables; /* SYMTAB or FUNCTAB */
    Place place;       /* of what is being compiled */
    size_t code_capacity, place_capacity, routine_capacity;
    size_t list_count, list_capacity;

    Static *statics; /* slots -1, -2... */
    size_t static_count, static_capacity;
    Array *numbers, *strings, *regexes; /* constants, to their slots */
    Slot unset;                         /* the constant that a bare return gives */
    const char **frame_names;           /* slots 0, 1... */
    size_t frame_name_capacity;

    Slot *pending; /* the operands of lists that are still being compiled */
    size_t pending_count, pending_capacity;

    /* The routine being compiled. Its temporaries are taken and given back as a stack. */
    size_t routine;
    Array *parameters;
    Slot first_temporary, next_temporary;
    Label *on_break, *on_continue, *on_next;

    const Node **definitions; /* by routine, of the functions that are compiled where called */
    Label *on_return;         /* set in the body of such a one */
    Slot returned;
} Compiler;

/* Under -M, a number may be more than a double, so nothing is read straight into one. */
static inline bool is_exact(const Compiler *c)
{
    return ENABLE_AWK_BIGNUM && c->options->bignum;
}

/* emit.c */
void emit(Compiler *c, Opcode op, Slot a, Slot b, Slot third);
void emit_with(Compiler *c, Opcode op, unsigned n, Slot a, Slot b, Slot third);
/* One of the instructions from ADD to TRUNCATE. */
void emit_arithmetic(Compiler *c, Opcode op, Slot a, Slot b, Slot third);
/* One of the instructions that take the number of a field. */
void emit_field(Compiler *c, Opcode op, Slot a, Slot b, Slot third);
void emit_jump(Compiler *c, Opcode op, unsigned n, Slot a, Slot b, Label *label);
void jump_to(Compiler *c, Label *label);
void bind_label(Compiler *c, Label *label);
void push_operand(Compiler *c, Slot slot);
/* These take the operands pushed since `first` as a list. */
int32_t add_list(Compiler *c, size_t first); /* returns where it starts */
void emit_list(Compiler *c, Opcode op, unsigned n, Slot a, size_t first);

/* slots.c */
typedef enum Use { USE_SCALAR, USE_ARRAY, USE_EITHER } Use;

Slot new_static(Compiler *c, Value value, const char *name);
Slot number_constant(Compiler *c, double number);
Slot numeral_constant(Compiler *c, const Node *node);
Slot string_constant(Compiler *c, Text text);
Slot regex_constant(Compiler *c, const Node *node);
Slot new_temporary(Compiler *c);
Slot variable_slot(Compiler *c, const Node *variable, Use use);
bool is_variable(const Compiler *c, Slot slot);
void declare_parameter(Compiler *c, const Node *function, const Node *parameter);
/* A function's number, which is new if it has none. */
size_t function_number(Compiler *c, Text name);
bool function_is_defined(const Compiler *c, Text name);
/* Gathers the slots into the program. */
void link_slots(Compiler *c);

/* expression.c */
/* Returns the slot that will hold the value: `hint` if that costs nothing more. */
Slot expression(Compiler *c, const Node *node, Slot hint);
void expression_into(Compiler *c, const Node *node, Slot destination);
Slot number_expression(Compiler *c, const Node *node); /* to be used only as a number */
Slot regex_expression(Compiler *c, const Node *node);  /* to be used as a regex */
Slot array_expression(Compiler *c, const Node *node);
Slot subscript(Compiler *c, const Node *first);
/* Gives back the temporaries from `mark` on, and picks the slot for a result. */
Slot result_slot(Compiler *c, Slot mark, Slot hint);
/* Pushes the values of `first` and its siblings as operands. */
void push_expressions(Compiler *c, const Node *first);

/* effects.c */
bool has_effects(const Compiler *c, const Node *node);
/* The last of `first` and its siblings that has effects, or NULL. */
const Node *last_with_effects(const Compiler *c, const Node *first);
/* If `slot` is a variable, a copy of it, which keeps its value whatever is evaluated next. */
Slot snapshot(Compiler *c, Slot slot);
/* The same, but only if evaluating `later` could change a variable. */
Slot kept_across(Compiler *c, Slot slot, const Node *later);

/* condition.c */
void jump_if(Compiler *c, const Node *condition, bool answer, Label *label);

/* assignment.c */
typedef struct Target {
    NodeKind kind; /* NODE_VARIABLE, NODE_FIELD or NODE_ELEMENT */
    Slot slot;     /* the variable, the field's number or the array */
    Slot key;
} Target;

static inline bool is_target(const Node *node)
{
    return node->kind == NODE_VARIABLE || node->kind == NODE_FIELD || node->kind == NODE_ELEMENT;
}

/* Evaluates its subscripts, once, for any number of loads and stores. */
Target prepare_target(Compiler *c, const Node *node);
Slot load_target(Compiler *c, Target target, Slot hint);
/* Whether an instruction may simply write to its slot. */
bool is_plain_variable(Target target);
/* Stores `value`, if `count` is above 0 at run time. */
void store_if_positive(Compiler *c, Target target, Slot value, Slot count);
void store_target(Compiler *c, Target target, Slot value);
Slot assignment(Compiler *c, const Node *node, bool wants_result);
Slot getline_expression(Compiler *c, const Node *node);

/* call.c */
const Builtin *called_builtin(const Compiler *c, const Node *call); /* or NULL */
Slot call_expression(Compiler *c, const Node *node, Slot hint);

/* inline.c */
void find_inline_functions(Compiler *c, const Node *items);
/* Takes the operands pushed since `first` as its arguments. */
void inline_call(Compiler *c, const Node *definition, size_t first, Slot result);

/* tables.c */
/* A global that is no special variable, but that gawk may know. `name` must last. */
Slot new_gawk_global(Compiler *c, const char *name, Use use);
/* Gives a slot to each variable that SYMTAB has whether or not the program names it. */
void declare_predefined(Compiler *c);
void emit_table_use(Compiler *c, TableUse use, Slot array, Slot key);

/* Goes with each use of an array, other than to test or count its keys. */
static inline void guard_table(Compiler *c, TableUse use, Slot array, Slot key)
{
    if (ENABLE_AWK_GNU && c->names_tables)
        emit_table_use(c, use, array, key);
}

/* statement.c */
void statement(Compiler *c, const Node *node);

static inline bool is_empty(const Node *node)
{
    return node->kind == NODE_EMPTY;
}

static inline bool is_whole_record(const Node *node)
{
    return node->kind == NODE_FIELD && node->child->kind == NODE_NUMBER && node->child->number == 0;
}

static inline Opcode arithmetic_opcode(Operator op)
{
    return (Opcode)(OP_ADD + op - OPERATOR_ADD);
}

/* Notes where the next instructions come from, and guards the recursion that got here. */
void enter_node(Compiler *c, const Node *node);
