/* Bytecode as text, for -d. */
#include "awk/builtins/builtins.h"
#include "awk/compile/program.h"
#include "libcommon/base/ascii.h"
#include "libcommon/base/diag.h"

static const struct {
    char name[17], form[4];
} opcodes[] = {
#define OP(name, form) {#name, form},
#include "awk/compile/opcodes.h"
#undef OP
};

static void add_quoted(Buf *line, Text text, char quote)
{
    buf_add_byte(line, quote);
    for (size_t i = 0; i < text.len; i++) {
        unsigned char byte = (unsigned char)text.data[i];
        bool plain = byte >= ' ' && byte != 0x7f;
        buf_printf(line, plain ? "%c" : "\\%03o", byte);
    }
    buf_add_byte(line, quote);
}

static void add_slot(Buf *line, const Program *program, Slot slot)
{
    static const NumberFormat precisely = {.precision = 15, .conversion = 'g'};
    Value value = program->slots[slot];
    buf_add_byte(line, ' ');
    if (program->names[slot])
        buf_add(line, text_of(program->names[slot]));
    else if (is_string(value))
        add_quoted(line, str_text(str_of(value)), tag_of(value) == TAG_REGEX ? '/' : '"');
    else if (!is_number(value))
        buf_printf(line, "%%%d", slot);
    else if (__builtin_isfinite(value.number))
        buf_add_number(line, &precisely, value.number);
    else
        format_huge_number(line, value.number);
}

static void add_instruction(Buf *line, const Program *program, size_t at)
{
    const Instruction *instruction = &program->code[at];
    const int32_t operands[] = {instruction->a, instruction->b, instruction->c};
    buf_printf(line, "%5zu  %-16s", at, opcodes[instruction->op].name);
    if (instruction->op == OP_BUILTIN)
        buf_printf(line, " %s", builtins[instruction->n].name);
    else if (instruction->n && (instruction->op < OP_ADD || instruction->op > OP_TRUNCATE))
        buf_printf(line, " [%d]", instruction->n);

    for (size_t i = 0; i < COUNT_OF(operands); i++) {
        char form = opcodes[instruction->op].form[i];
        if (form == 'v')
            add_slot(line, program, operands[i]);
        if (form == 'j')
            buf_printf(line, " -> %d", (int32_t)at + operands[i]);
        if (form == 'f')
            buf_printf(line, " %s()", program->routines[instruction->c].name);
        int32_t count = form == 'l'   ? instruction->c
                        : form == 'f' ? program->lists[operands[i] - 1]
                                      : 0;
        for (int32_t j = 0; j < count; j++)
            add_slot(line, program, program->lists[operands[i] + j]);
    }
}

void program_list(const Program *program)
{
    const char **starts = xcalloc(program->code_count, sizeof *starts);
    for (size_t i = 0; i < program->routine_count; i++)
        if (program->routines[i].defined)
            starts[program->routines[i].entry] = program->routines[i].name;

    Buf line = {0};
    for (size_t at = 0; at < (size_t)program->callback; at++, line.len = 0) {
        if (starts[at])
            diag_print("%s:\n", starts[at]);
        add_instruction(&line, program, at);
        diag_print("%s\n", buf_string(&line));
    }
    buf_free(&line);
    free(starts);
}
