/*
 * SYMTAB and FUNCTAB. Each is an ordinary array, and a TABLE instruction beside each use keeps it
 * in step with what it stands for. So a program that names neither pays nothing.
 */
#include "awk/compile/compiler.h"

/* gawk's variables that steer nothing here. They are ordinary globals, with a first value. */
static const struct {
    char name[sizeof "TEXTDOMAIN"], value[sizeof "messages"];
} presets[] = {
    {"BINMODE", "0"},
    {"LINT", "0"},
    {"TEXTDOMAIN", "messages"},
};

static Value preset_value(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(presets); i++) {
        Text text = text_of(presets[i].value);
        double number;
        if (!strcmp(name, presets[i].name))
            return number_parse(text, &number) ? number_value(number) : string_value(str_new(text));
    }
    return UNTYPED;
}

Slot new_gawk_global(Compiler *c, const char *name, Use use)
{
    Slot *table = !strcmp(name, "SYMTAB")    ? &c->program->symtab
                  : !strcmp(name, "FUNCTAB") ? &c->program->functab
                                             : NULL;
    if (use == USE_SCALAR || !table)
        return new_static(c, use == USE_ARRAY ? UNTYPED : preset_value(name), name);
    return *table = new_static(c, array_value(array_new(ROLE_ARRAY, name)), name);
}

void emit_table_use(Compiler *c, TableUse use, Slot array, Slot key)
{
    bool is_parameter = array >= SPECIAL_COUNT && is_variable(c, array);
    if (is_parameter ||
        (array < 0 && (array == c->program->symtab || array == c->program->functab)))
        emit_with(c, OP_TABLE, use, array, key, 0);
}

void declare_predefined(Compiler *c)
{
    Program *program = c->program;
    for (Special special = 0; special < SPECIAL_COUNT; special++) {
        const char *name = special_info[special].name;
        if (!special_missing_flag(special) && !array_find_named(program->globals, name)) {
            array_set_named(program->globals, text_of(name), number_value(special));
            program->uses[special] = true;
        }
    }
    for (size_t i = 0; i < COUNT_OF(presets); i++)
        if (!function_is_defined(c, text_of(presets[i].name)))
            variable_slot(c, &(Node){.text = text_of(presets[i].name)}, USE_SCALAR);
}
