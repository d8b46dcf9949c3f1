#include "awk/vm/machine.h"
#include "libcommon/base/diag.h"

COMPILE_FOR_SPEED;

enum {
    LONG_PART = 128,
    VARIABLE_SPARE = 48, /* variables are few, so each can have some room to grow */
};

/* A temporary may hold an array for a while, but a variable that does cannot be assigned. */
void overwritten(const Vm *vm, const Value *slot, Value old)
{
    if (ENABLE_TUNED && likely(is_string(old))) {
        str_release_inline(str_of(old));
        return;
    }
    if (!is_string(old) && vm->program->names[slot - vm->slots])
        array_use_as_scalar(array_of(old));
    release(old);
}

static double operate(Operation operation, double x, double y)
{
    /* Not every processor carries the sign of a NaN through. */
    if (operation < OPERATION_DIVIDE && (__builtin_isnan(x) || __builtin_isnan(y)))
        return __builtin_isnan(x) ? x : y;
    switch (operation) {
    case OPERATION_ADD:
        return x + y;
    case OPERATION_SUBTRACT:
        return x - y;
    case OPERATION_MULTIPLY:
        return x * y;
    case OPERATION_POWER:
        return power(x, y);
    default:
        if (y == 0)
            die("division by zero%s", operation == OPERATION_MODULO ? " in %" : "");
        return operation == OPERATION_MODULO ? modulo(x, y) : x / y;
    }
}

Value calculate(const Vm *vm, const Instruction *instruction)
{
    double x = to_number(&vm->rt->conv, &vm->slots[instruction->b]);
    double y = to_number(&vm->rt->conv, &vm->slots[instruction->c]);
    return arithmetic_value(operate(instruction->n, x, y));
}

Value calculate_exactly(const Vm *vm, const Instruction *instruction)
{
    Value result = exact_calculate(&vm->rt->conv, instruction->n, &vm->slots[instruction->b],
                                   &vm->slots[instruction->c]);
    if (!is_absent(result))
        return result;
    result = calculate(vm, instruction);
    return result.number == 0 ? number_value(0) : result; /* an integer 0 has no sign */
}

Order order_of_operands(const Vm *vm, const Instruction *instruction)
{
    return compare_values(&vm->rt->conv, &vm->slots[instruction->a], &vm->slots[instruction->b]);
}

static ALWAYS_INLINE void join(Converter *conv, Buf *joined, Arguments parts, size_t first,
                               size_t end)
{
    for (size_t i = first; i < end; i++)
        buf_add_value(conv, joined, argument(parts, i), AS_CONVFMT);
}

/* A long part is better not copied: it may be growing, at either end. */
Value concatenate(Runtime *rt, Arguments parts)
{
    size_t core = parts.count, longest = LONG_PART;
    for (size_t i = 0; i < parts.count; i++) {
        Value part = *argument(parts, i);
        if (is_string(part) && unlikely(str_of(part)->len > longest)) {
            longest = str_of(part)->len;
            core = i;
        }
    }
    Buf *joined = begin_result(rt);
    join(&rt->conv, joined, parts, 0, core);
    if (core == parts.count)
        return string_value(joined->len ? str_new_padded(buf_text(joined)) : str_new((Text){0}));
    size_t before = joined->len;
    join(&rt->conv, joined, parts, core + 1, parts.count);
    Text ends = buf_text(joined);
    return string_value(str_surround(str_of(*argument(parts, core)), (Text){ends.data, before},
                                     text_from(ends, before)));
}

/* `holder` has a string. Appends the parts from `first` on. */
static ALWAYS_INLINE void append(Runtime *rt, Value *holder, Arguments parts, size_t first,
                                 size_t spare)
{
    Value last = *argument(parts, parts.count - 1);
    bool is_one_string = ENABLE_TUNED && parts.count == first + 1 && is_string(last);
    Buf *joined = begin_result(rt);
    if (!is_one_string)
        join(&rt->conv, joined, parts, first, parts.count);
    Text tail = is_one_string ? str_text(str_of(last)) : buf_text(joined);
    *holder = string_value(str_append(str_of(*holder), tail, spare));
}

void append_to_variable(Vm *vm, Arguments parts)
{
    Value *variable = argument(parts, 0);
    if (likely(is_string(*variable)))
        append(vm->rt, variable, parts, 1, VARIABLE_SPARE);
    else
        store(vm, variable, concatenate(vm->rt, parts));
}

void print_values(Runtime *rt, Writer *writer, Arguments values)
{
    for (size_t i = 0; i < values.count; i++)
        scalar_in(argument(values, i)); /* an array must stop us before we print half a line */
    for (size_t i = 0; i < values.count; i++) {
        buf_add_value(&rt->conv, &writer->buf, argument(values, i), AS_OFMT);
        buf_add_padded(&writer->buf, str_text(i + 1 < values.count ? rt->record.ofs : rt->ors));
    }
}

Stream *redirect(Runtime *rt, StreamKind kind, Value *name)
{
    Str *str = to_str(&rt->conv, name);
    Stream *stream = stream_for_writing(&rt->streams, kind, str);
    str_release(str);
    return stream;
}

static int read_stream(Runtime *rt, StreamKind kind, Value *name, Text *line)
{
    Str *str = to_str(&rt->conv, name);
    int status = stream_read(&rt->streams, kind, str, line);
    str_release(str);
    return status;
}

double read_line(Vm *vm, const Instruction *instruction)
{
    Runtime *rt = vm->rt;
    Text line;
    int status = instruction->n == FROM_MAIN_INPUT
                     ? read_main_input(vm, &line)
                     : read_stream(rt, instruction->n, &vm->slots[instruction->c], &line);
    if (status > 0 && instruction->op == OP_GETLINE)
        record_borrow(&rt->record, line);
    else if (status > 0)
        store(vm, &vm->slots[instruction->b], input_value(str_new(line)));
    return status;
}

/* Reading it makes it a scalar, so each variable gets one warning. */
void warn_if_unset(const Vm *vm, Slot slot)
{
    Value value = vm->slots[slot];
    if (is_untyped(value) ||
        (tag_of(value) == TAG_ARRAY && array_of(value)->role == ROLE_UNDECIDED))
        warning("warning: %s is used before it is set", vm->program->names[slot]);
}

void bad_field_number(Converter *conv, Value *holder)
{
    Str *number = to_str(conv, holder);
    die("there is no field %.*s", (int)number->len, number->data);
}
