/* Calls of built-in functions and of the program's own. */
#include "awk/compile/compiler.h"

/* A namespace that has no function of the name sees the built-in one. */
const Builtin *called_builtin(const Compiler *c, const Node *call)
{
    size_t space = ENABLE_AWK_GNU ? scan_byte_last(call->text, ':') : 0;
    const Builtin *builtin = builtin_named(text_from(call->text, space), c->options);
    return builtin && !function_is_defined(c, call->text) ? builtin : NULL;
}

/* An argument that may be an array, or be made one by the callee. */
static Slot array_or_scalar(Compiler *c, const Node *node, bool needs_copy)
{
    if (node->kind == NODE_ELEMENT) {
        Slot mark = c->next_temporary;
        Target element = prepare_target(c, node);
        Slot result = result_slot(c, mark, ANYWHERE);
        emit(c, OP_GET_SHARED, result, element.slot, element.key);
        return result;
    }
    Slot value = node->kind == NODE_VARIABLE ? variable_slot(c, node, USE_EITHER) : VAR_NF;
    if (value == VAR_NF)
        value = expression(c, node, ANYWHERE);
    if (!needs_copy || !is_variable(c, value))
        return value;
    Slot copy = new_temporary(c);
    emit(c, OP_SHARE, copy, value, 0);
    return copy;
}

static void check_arguments(const Compiler *c, const Node *call, const Builtin *builtin)
{
    const char *name = builtin->name;
    size_t count = 0;
    for (const Node *node = call->child; node; node = node->next)
        count++;
    if (!builtin->function)
        source_trimmed(c->sources, call->place, name, builtin_flag(builtin));

    bool extended = builtin->parameters[0] != TAKES_MORE && (int)count > builtin->most_in_posix;
    if (count < (size_t)builtin->fewest)
        source_error(c->sources, call->place, "too few arguments to %s", name);
    if (count && (!builtin_takes(builtin, count - 1) || (extended && c->options->traditional)))
        source_error(c->sources, call->place, "too many arguments to %s", name);
    if (extended && !ENABLE_AWK_GNU)
        source_trimmed(c->sources, call->place, "this last argument", "AWK_GNU");
    if (ENABLE_AWK_DEBUG && c->options->lint && (extended || builtin_is_extension(builtin)))
        source_warning(c->sources, call->place, "%s%s is an extension that POSIX lacks",
                       builtin_is_extension(builtin) ? "" : "this form of ", name);
    if (builtin == &builtins[BUILTIN_index] && count == 2 && call->child->next->kind == NODE_REGEX)
        source_error(c->sources, call->place, "index looks for a string; match takes a regex");
}

/* Returns a slot that the function may change. `target` is left alone if nothing is to get that. */
static Slot changeable_argument(Compiler *c, const Node *node, Target *target)
{
    if (is_target(node)) {
        *target = prepare_target(c, node);
        if (is_plain_variable(*target))
            return target->slot;
    } else if (node->kind != NODE_STRING && node->kind != NODE_NUMBER) {
        source_error(c->sources, node->place, "this cannot be changed");
    }
    Slot copy = new_temporary(c);
    Slot value = is_target(node) ? load_target(c, *target, copy) : expression(c, node, copy);
    if (value != copy)
        emit(c, OP_MOVE, copy, value, 0);
    return copy;
}

/* `builtin` is NULL for the program's own functions, which take anything. */
static void push_arguments(Compiler *c, const Node *first, const Builtin *builtin, Target *target)
{
    const Node *last_effect = first ? last_with_effects(c, first->next) : NULL;
    size_t i = 0;
    for (const Node *node = first; node; node = node->next) {
        if (node == last_effect)
            last_effect = NULL;
        char takes = builtin ? builtin_takes(builtin, i++) : TAKES_EITHER;
        if (takes == TAKES_ARRAY) {
            Slot array = array_expression(c, node);
            bool only_read = node == first && node->next; /* as by asort(from, to) */
            guard_table(c, only_read ? TABLE_READ_ALL : TABLE_DELETE, array, array);
            push_operand(c, array);
        } else if (takes == TAKES_EITHER) {
            push_operand(c, array_or_scalar(c, node, last_effect));
        } else if (takes != TAKES_TARGET) {
            Slot value =
                takes == TAKES_REGEX ? regex_expression(c, node) : expression(c, node, ANYWHERE);
            push_operand(c, last_effect ? snapshot(c, value) : value);
        } else if (!is_whole_record(node)) {
            push_operand(c, changeable_argument(c, node, target));
        }
    }
}

/* The commonest have instructions of their own. An added one has no id. */
static void emit_builtin(Compiler *c, BuiltinId id, Slot result, size_t list)
{
    size_t count = c->pending_count - list;
    const Slot *operands = count ? c->pending + list : NULL;
    if (id == BUILTIN_int && count)
        emit_arithmetic(c, OP_TRUNCATE, result, operands[0], 0);
    else if (id == BUILTIN_length && count)
        emit(c, OP_LENGTH, result, operands[0], 0);
    else if (ENABLE_TUNED && id == BUILTIN_substr && count == 3 &&
             operands[2] == number_constant(c, 1))
        emit(c, OP_CHARACTER, result, operands[0], operands[1]);
    else if (id == BUILTIN_substr)
        emit_list(c, OP_SUBSTR, 0, result, list);
    else if (HAS_ADDED_TABLES && id == BUILTIN_COUNT)
        emit_list(c, OP_ADDED_BUILTIN, 0, result, list);
    else
        emit_list(c, OP_BUILTIN, id, result, list);
    c->pending_count = list;
}

static Slot builtin_call(Compiler *c, const Node *node, const Builtin *builtin, Slot hint)
{
    bool added = HAS_ADDED_TABLES && builtin->feature == IN_ADDED_TABLE;
    BuiltinId id = added ? BUILTIN_COUNT : (BuiltinId)(builtin - builtins);
    check_arguments(c, node, builtin);
    Slot mark = c->next_temporary;
    size_t list = c->pending_count;
    Target target = {.kind = NODE_EMPTY};
    if (added)
        push_operand(c, new_static(c, tagged(TAG_HANDLE, builtin), builtin->name));
    /* Without an argument, length() measures $0 where it lies. */
    if (id != BUILTIN_length || !node->child || !is_whole_record(node->child))
        push_arguments(c, node->child, builtin, &target);
    c->place = node->place;

    if (target.kind != NODE_EMPTY) {
        Slot changed = c->pending[c->pending_count - 1], count = new_temporary(c);
        emit_list(c, OP_BUILTIN, id, count, list);
        store_if_positive(c, target, changed, count);
        return count;
    }
    Slot result = result_slot(c, mark, hint);
    emit_builtin(c, id, result, list);
    return result;
}

/* As in gawk, a function that is never defined is an error only once it is called. */
static void check_own_call(Compiler *c, const Node *node, const Routine *function)
{
    const char *name = node->text.data;
    if (array_find_named(c->parameters, name))
        source_error(c->sources, node->place, "%s is a parameter here, not a function", name);
    if (function->defined) {
        int32_t spare = function->parameter_count;
        for (const Node *argument = node->child; argument; argument = argument->next)
            if (spare-- == 0)
                source_warning(c->sources, node->place, "too many arguments to %s", name);
    } else if (ENABLE_AWK_DEBUG && c->options->lint) {
        source_warning(c->sources, node->place, "function %s is never defined", name);
    }
}

/* A call fills the parameters in turn, so in a call of itself none may be read after its turn. */
static void copy_parameters_in_the_way(Compiler *c, size_t first)
{
    Slot frame = c->program->routines[c->routine].frame;
    for (size_t i = first; i < c->pending_count; i++) {
        Slot argument = c->pending[i];
        if (argument >= frame && (size_t)(argument - frame) < i - first) {
            c->pending[i] = new_temporary(c);
            emit(c, OP_SHARE, c->pending[i], argument, 0);
        }
    }
}

static Slot own_call(Compiler *c, const Node *node, Slot hint)
{
    size_t number = function_number(c, node->text), list = c->pending_count;
    Routine function = c->program->routines[number];
    Slot mark = c->next_temporary;
    check_own_call(c, node, &function);
    push_operand(c, 0); /* the place for their count */
    push_arguments(c, node->child, NULL, NULL);
    size_t complete = list + 1 + (size_t)function.parameter_count;
    c->pending_count = min_size(c->pending_count, complete);

    if (ENABLE_TUNED && function.defined && c->definitions[number] &&
        c->pending_count == complete) {
        /* Each way through it stores the result last, so that may take an argument's place. */
        inline_call(c, c->definitions[number], list + 1, hint == ANYWHERE ? mark : hint);
        c->pending_count = list;
        return result_slot(c, mark, hint);
    }
    if (number == c->routine)
        copy_parameters_in_the_way(c, list + 1);
    Slot in_use = mark > function.frame ? mark - function.frame : 1;
    bool knows_use = ENABLE_TUNED && number == c->routine && in_use <= UINT16_MAX;
    Slot result = result_slot(c, mark, hint);
    c->place = node->place;
    c->pending[list] = (Slot)(c->pending_count - list - 1);
    emit_with(c, function.defined ? OP_CALL : OP_CALL_UNDEFINED, knows_use ? (unsigned)in_use : 0,
              result, add_list(c, list) + 1, (int32_t)number);
    return result;
}

static Slot indirect_call(Compiler *c, const Node *node, Slot hint)
{
    Slot mark = c->next_temporary;
    size_t list = c->pending_count;
    push_arguments(c, node->child, NULL, NULL);
    if (c->routine >= SECTION_COUNT)
        copy_parameters_in_the_way(c, list + 1);
    Slot result = result_slot(c, mark, hint);
    c->place = node->place;
    emit_list(c, OP_CALL_INDIRECT, 0, result, list);
    return result;
}

Slot call_expression(Compiler *c, const Node *node, Slot hint)
{
    if (ENABLE_AWK_GNU && node->kind == NODE_INDIRECT)
        return indirect_call(c, node, hint);
    const Builtin *builtin = called_builtin(c, node);
    return builtin ? builtin_call(c, node, builtin, hint) : own_call(c, node, hint);
}
