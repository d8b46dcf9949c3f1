/* The whole program: its rules, gathered by kind, and its functions. */
#include "awk/compile/compile.h"

#include "awk/compile/compiler.h"
#include "awk/libraries/libraries.h"
#include "awk/syntax/parser.h"

static const struct {
    const char *name;
    NodeKind kind;
} sections[SECTION_COUNT] = {
    [SECTION_BEGIN] = {"BEGIN", NODE_BEGIN}, [SECTION_BEGINFILE] = {"BEGINFILE", NODE_BEGINFILE},
    [SECTION_MAIN] = {"rules", NODE_RULE},   [SECTION_ENDFILE] = {"ENDFILE", NODE_ENDFILE},
    [SECTION_END] = {"END", NODE_END},
};

static NameKind classify(Text name)
{
    const Builtin *builtin = builtin_named(name, &(Options){0});
    return !builtin ? NAME_FREE : builtin_is_extension(builtin) ? NAME_EXTENSION : NAME_STANDARD;
}

/* Before any code, since a call may come before the definition. */
static void declare(Compiler *c, const Node *item)
{
    for (Section section = 0; section < SECTION_COUNT; section++)
        c->program->routines[section].defined |= item->kind == sections[section].kind;
    if (item->kind != NODE_FUNCTION)
        return;

    Special special = special_named(item->text);
    if (special < SPECIAL_COUNT && !(special_info[special].traits & EXTENSION))
        source_error(c->sources, item->place, "%s cannot be a function", item->text.data);
    size_t number = function_number(c, item->text);
    Routine *function = &c->program->routines[number];
    if (function->defined)
        source_error(c->sources, item->place, "function %s is already defined", item->text.data);
    function->defined = true;
    for (const Node *parameter = item->child->next; parameter; parameter = parameter->next)
        function->parameter_count++;
}

static void begin_routine(Compiler *c, size_t number)
{
    Routine *routine = &c->program->routines[number];
    c->routine = number;
    routine->entry = (int32_t)c->program->code_count;
    routine->frame = c->first_temporary = c->next_temporary = c->program->end_slot;
}

static void end_routine(Compiler *c, size_t number)
{
    Routine *routine = &c->program->routines[number];
    routine->frame_size = c->program->end_slot - routine->frame;
    array_clear(c->parameters);
}

static void function(Compiler *c, const Node *node)
{
    size_t number = function_number(c, node->text);
    begin_routine(c, number);
    for (const Node *parameter = node->child->next; parameter; parameter = parameter->next)
        declare_parameter(c, node, parameter);
    if (!node->child->next) /* no frame is empty */
        c->next_temporary = new_temporary(c);
    statement(c, node->child);
    emit(c, OP_RETURN, c->unset, 0, 0);
    end_routine(c, number);
}

static void rule(Compiler *c, const Node *node)
{
    const Node *pattern = node->child, *range_end = pattern->next;
    Label skip = {0};
    if (is_empty(range_end)) {
        jump_if(c, pattern, false, &skip);
    } else {
        Slot in_range = new_static(c, number_value(0), "(in range)");
        Label inside = {0}, action = {0};
        emit_jump(c, OP_IF_TRUE, true, in_range, 0, &inside);
        jump_if(c, pattern, false, &skip);
        emit(c, OP_MOVE, in_range, number_constant(c, 1), 0);
        bind_label(c, &inside);
        jump_if(c, range_end, false, &action);
        emit(c, OP_MOVE, in_range, number_constant(c, 0), 0);
        bind_label(c, &action);
    }
    statement(c, range_end->next);
    bind_label(c, &skip);
}

/* A regex that $0 must match before anything else in a rule happens, or NULL. */
static const Node *guard_of(const Node *rule_node)
{
    const Node *pattern = rule_node->child;
    if (!is_empty(pattern->next))
        return NULL;
    while (pattern->kind == NODE_AND)
        pattern = pattern->child;
    if (pattern->kind == NODE_MATCH && is_whole_record(pattern->child))
        pattern = pattern->child->next;
    return pattern->kind == NODE_REGEX ? pattern : NULL;
}

/* If every rule has a guard, a record that matches none of them can be passed over unread. */
static void skip_hopeless_records(Compiler *c, const Node *items)
{
    enum { MOST_GUARDS = 32 };
    Buf any = {0};
    size_t count = 0;
    const Node *item = items;
    for (; item; item = item->next) {
        if (item->kind != NODE_RULE)
            continue;
        const Node *guard = guard_of(item);
        if (!guard || ++count > MOST_GUARDS)
            break;
        buf_printf(&any, "%s", count > 1 ? "|" : "");
        buf_add(&any, guard->text);
    }
    if (!item && count) {
        Str *source = str_new(buf_text(&any));
        Slot slot = new_static(c, tagged(TAG_REGEX, source), NULL);
        if (!pattern_add_constant(c->patterns, source))
            emit(c, OP_SKIP_RECORDS, slot, 0, 0);
    }
    buf_free(&any);
}

static void main_loop(Compiler *c, const Node *items)
{
    Label top = {0}, next = {0};
    c->on_next = &next;
    jump_to(c, &next);
    bind_label(c, &top);
    for (const Node *item = items; item; item = item->next)
        if (item->kind == NODE_RULE)
            rule(c, item);
    bind_label(c, &next);
    c->on_next = NULL;
    c->place = NO_PLACE;
    if (ENABLE_TUNED)
        skip_hopeless_records(c, items);
    emit_jump(c, OP_NEXT_RECORD, 0, 0, 0, &top);
}

static void section_code(Compiler *c, Section section, const Node *items)
{
    begin_routine(c, section);
    if (section == SECTION_MAIN)
        main_loop(c, items);
    else
        for (const Node *item = items; item; item = item->next)
            if (item->kind == sections[section].kind)
                statement(c, item->child);
    emit_with(c, OP_STOP, OUTCOME_DONE, 0, 0, 0);
    end_routine(c, section);
}

/* They can be set with -v even if the program never names them. */
static void declare_in_place_variables(Compiler *c)
{
    static const char *const names[] = {IN_PLACE_SUFFIX, IN_PLACE_OLD_SUFFIX, IN_PLACE_ENABLE};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        variable_slot(c, &(Node){.text = text_of(names[i])}, USE_SCALAR);
}

static void compile_tree(Compiler *c, const Node *items)
{
    Program *program = c->program;
    for (Section section = 0; section < SECTION_COUNT; section++)
        program->routines[section] = (Routine){.name = sections[section].name};
    for (const Node *item = items; item; item = item->next)
        declare(c, item);
    if (ENABLE_TUNED)
        find_inline_functions(c, items);
    if (ENABLE_AWK_GNU && c->options->in_place)
        declare_in_place_variables(c);

    /* Reading the input is worth while for the sake of any rule but BEGIN. */
    for (Section section = SECTION_BEGINFILE; section < SECTION_COUNT; section++)
        program->routines[SECTION_MAIN].defined |= program->routines[section].defined;
    for (Section section = 0; section < SECTION_COUNT; section++)
        if (program->routines[section].defined)
            section_code(c, section, items);
    for (const Node *item = items; item; item = item->next)
        if (item->kind == NODE_FUNCTION)
            function(c, item);
    if (ENABLE_AWK_GNU && program->symtab)
        declare_predefined(c);

    program->callback = (int32_t)program->code_count;
    c->place = NO_PLACE;
    emit(c, OP_CALL, new_static(c, UNSET, NULL), 0, 0);
    emit_with(c, OP_STOP, OUTCOME_DONE, 0, 0, 0);
}

/* The program's directives may add to `options`. */
static Tree parse(Options *options, Sources *sources)
{
    Tree tree = parse_program(sources, &(ParseOptions){.traditional = options->traditional,
                                                       .posix = options->posix,
                                                       .lint = options->lint,
                                                       .sandbox = options->sandbox,
                                                       .header = options->header,
                                                       .csv_output = options->csv_output,
                                                       .classify = classify});
    options->in_place |= tree.in_place;
    for (const Node *name = tree.loads; ENABLE_AWK_LIBRARIES && name; name = name->next) {
        const char *refusal = library_load(options, name->text.data);
        if (refusal)
            source_error(sources, name->place, "cannot load %s: %s", name->text.data, refusal);
    }
    return tree;
}

void compile_program(Program *program, Options *options, Patterns *patterns, Sources *sources)
{
    Tree tree = parse(options, sources);
    if (ENABLE_AWK_BIGNUM && options->bignum && !options->traditional)
        builtins_add(options, exact_functions);
    *program = (Program){.end_slot = SPECIAL_COUNT, .routine_count = SECTION_COUNT};
    Compiler c = {.program = program, .options = options, .patterns = patterns, .sources = sources};
    c.names_tables = tree.names_tables;
    program->routines = xgrow(NULL, &c.routine_capacity, SECTION_COUNT, sizeof(Routine));
    Array **tables[] = {&c.numbers,    &c.strings,        &c.regexes,
                        &c.parameters, &program->globals, &program->functions};
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        *tables[i] = array_new(ROLE_ARRAY, NULL);
    c.unset = new_static(&c, UNSET, NULL);

    compile_tree(&c, tree.items);
    link_slots(&c);

    array_free(c.numbers);
    array_free(c.strings);
    array_free(c.regexes);
    array_free(c.parameters);
    free(c.statics);
    free(c.frame_names);
    free(c.pending);
    free(c.definitions);
    arena_free(&tree.arena);
}
