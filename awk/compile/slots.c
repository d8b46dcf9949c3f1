/* Names and constants, resolved to slots. */
#include "awk/compile/compiler.h"
#include "awk/values/exact.h"

static const char *keep_name(Compiler *c, Text name)
{
    return memcpy(arena_alloc(&c->program->arena, name.len + 1), name.data, name.len);
}

Slot new_static(Compiler *c, Value value, const char *name)
{
    if (c->static_count == INT32_MAX)
        out_of_memory();
    c->statics = xgrow(c->statics, &c->static_capacity, c->static_count + 1, sizeof(Static));
    c->statics[c->static_count++] = (Static){value, name};
    return -(Slot)c->static_count;
}

/* Takes over `value`, which is dropped if `known` has a constant of that spelling. */
static Slot constant(Compiler *c, Array *known, Text spelling, Value value)
{
    Str *key = str_new(spelling);
    Value *slot = array_element(known, key_from_str(key));
    str_release(key);
    if (is_untyped(*slot))
        *slot = number_value(new_static(c, value, NULL));
    else
        release(value);
    return (Slot)slot->number;
}

Slot number_constant(Compiler *c, double number)
{
    return constant(c, c->numbers, (Text){(const char *)&number, sizeof number},
                    number_value(number));
}

Slot numeral_constant(Compiler *c, const Node *node)
{
    Big integer;
    if (!is_exact(c) || !is_beyond_doubles(node->number) ||
        !exact_read(node->text, !c->options->traditional, &integer))
        return number_constant(c, node->number);
    return new_static(c, exact_value(integer), NULL);
}

static Slot text_constant(Compiler *c, Array *known, Tag tag, Text text)
{
    return constant(c, known, text, tagged(tag, str_new(text)));
}

Slot string_constant(Compiler *c, Text text)
{
    return text_constant(c, c->strings, TAG_STRING, text);
}

Slot regex_constant(Compiler *c, const Node *node)
{
    Slot slot = text_constant(c, c->regexes, TAG_REGEX, node->text);
    const char *error = pattern_add_constant(c->patterns, str_of(c->statics[-slot - 1].value));
    if (error)
        source_error(c->sources, node->place, "bad regex: %s", error);
    return slot;
}

static Slot new_frame_slot(Compiler *c, const char *name)
{
    Slot slot = c->next_temporary++;
    if (slot == c->program->end_slot) {
        c->frame_names = xgrow(c->frame_names, &c->frame_name_capacity, (size_t)slot + 1,
                               sizeof *c->frame_names);
        c->frame_names[c->program->end_slot++] = name;
    }
    return slot;
}

Slot new_temporary(Compiler *c)
{
    return new_frame_slot(c, NULL);
}

bool is_variable(const Compiler *c, Slot slot)
{
    return slot < 0 ? c->statics[-slot - 1].name != NULL : slot < c->first_temporary;
}

size_t function_number(Compiler *c, Text name)
{
    Program *program = c->program;
    const Value *known = array_find_named(program->functions, name.data);
    if (known)
        return (size_t)known->number;
    program->routines =
        xgrow(program->routines, &c->routine_capacity, program->routine_count + 1, sizeof(Routine));
    program->routines[program->routine_count] = (Routine){.name = keep_name(c, name)};
    array_set_named(program->functions, name, count_value(program->routine_count));
    return program->routine_count++;
}

bool function_is_defined(const Compiler *c, Text name)
{
    const Value *known = array_find_named(c->program->functions, name.data);
    return known && c->program->routines[(size_t)known->number].defined;
}

void declare_parameter(Compiler *c, const Node *function, const Node *parameter)
{
    const char *name = parameter->text.data;
    Special special = special_named(parameter->text);
    if (special < SPECIAL_COUNT && !(special_info[special].traits & EXTENSION))
        source_error(c->sources, parameter->place, "%s cannot be a parameter", name);
    if (text_equal(parameter->text, function->text) ||
        (c->options->posix && function_is_defined(c, parameter->text)))
        source_error(c->sources, parameter->place, "%s is a function, and cannot be a parameter",
                     name);
    if (array_find_named(c->parameters, name))
        source_error(c->sources, parameter->place, "there are two parameters called %s", name);
    Slot slot = new_frame_slot(c, keep_name(c, parameter->text));
    array_set_named(c->parameters, parameter->text, number_value(slot));
    c->first_temporary = c->next_temporary;
}

/* A program that uses an extension's name in a way that gawk forbids means its own variable. */
static bool means_special(const Compiler *c, Special special, Use use)
{
    uint8_t traits = special_info[special].traits;
    Use own_use = traits & IS_ARRAY ? USE_SCALAR : USE_ARRAY;
    return !(traits & EXTENSION) || (!c->options->traditional && use != own_use);
}

static Slot new_global(Compiler *c, const Node *variable, Use use)
{
    const char *name = variable->text.data;
    if (function_is_defined(c, variable->text))
        source_error(c->sources, variable->place,
                     "%s is a function; to call it, put ( right after its name", name);
    if (!ENABLE_AWK_GNU && use != USE_SCALAR && !c->options->traditional &&
        (!strcmp(name, "SYMTAB") || !strcmp(name, "FUNCTAB")))
        source_trimmed(c->sources, variable->place, name, "AWK_GNU");

    Special special = special_named(variable->text);
    if (special == SPECIAL_COUNT || !means_special(c, special, use)) {
        name = keep_name(c, variable->text);
        return ENABLE_AWK_GNU && !c->options->traditional ? new_gawk_global(c, name, use)
                                                          : new_static(c, UNTYPED, name);
    }
    if (special_missing_flag(special))
        source_trimmed(c->sources, variable->place, name, special_missing_flag(special));
    if (ENABLE_AWK_DEBUG && c->options->lint && special_info[special].traits & EXTENSION)
        source_warning(c->sources, variable->place, "%s is an extension that POSIX lacks", name);
    c->program->uses[special] = true;
    return (Slot)special;
}

Slot variable_slot(Compiler *c, const Node *variable, Use use)
{
    const Value *known = array_find_named(c->parameters, variable->text.data);
    if (!known)
        known = array_find_named(c->program->globals, variable->text.data);
    if (known)
        return (Slot)known->number;
    Slot slot = new_global(c, variable, use);
    array_set_named(c->program->globals, variable->text, number_value(slot));
    return slot;
}

void link_slots(Compiler *c)
{
    Program *program = c->program;
    size_t count = c->static_count + (size_t)program->end_slot;
    program->first_slot = -(Slot)c->static_count;
    program->slots = (Value *)xcalloc(count, sizeof(Value)) + c->static_count;
    program->names = (const char **)xcalloc(count, sizeof(char *)) + c->static_count;
    for (Slot slot = program->first_slot; slot < program->end_slot; slot++) {
        program->slots[slot] = slot < 0 ? c->statics[-slot - 1].value : ABSENT;
        program->names[slot] = slot < 0               ? c->statics[-slot - 1].name
                               : slot < SPECIAL_COUNT ? special_info[slot].name
                                                      : c->frame_names[slot];
    }
    program->holders = xcalloc(c->list_count + 1, sizeof(Value *));
    for (size_t i = 0; i < c->list_count; i++)
        program->holders[i] = &program->slots[program->lists[i]];
    for (size_t i = 0; i < program->routine_count; i++) {
        Routine *routine = &program->routines[i];
        routine->code = program->code + routine->entry;
        routine->slots = program->slots + routine->frame;
        program->largest_frame = max_size(program->largest_frame, (size_t)routine->frame_size);
    }
}
