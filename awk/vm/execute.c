/*
 * The dispatch loop. Each instruction's common case is here, and the rest is a call away.
 * Anything that is not a number is a NaN (see value.h), so one test of a result checks its
 * operands.
 */
#include "awk/vm/calls.h"
#include "awk/vm/elements.h"

COMPILE_FOR_SPEED;

static size_t computed_field_number(Converter *conv, Value *holder)
{
    double number = to_number(conv, holder);
    if (!(number > -1))
        bad_field_number(conv, holder);
    return number_to_size(number);
}

static ALWAYS_INLINE size_t field_number(Converter *conv, const Instruction *instruction,
                                         Value *holder)
{
    if (ENABLE_TUNED && instruction->n)
        return instruction->n - 1U;
    uint64_t whole = whole_number(holder->number);
    return likely(whole <= MOST_FIELDS) ? (size_t)whole : computed_field_number(conv, holder);
}

static bool matches(Runtime *rt, Value *subject, Value *pattern)
{
    Str *str = to_str(&rt->conv, subject);
    bool found = regex_test(to_regex(rt, pattern), str_text(str));
    str_release(str);
    return found;
}

/* The short cut for building a string a character at a time. Returns false if it does not apply. */
static ALWAYS_INLINE bool append_byte(Value head, Value tail)
{
    if (!is_string(head) || !is_string(tail) || str_of(tail)->len != 1)
        return false;
    Str *str = str_of(head);
    if (!str_has_room(str, 1) || str->charset != CHARSET_UNKNOWN)
        return false;
    str->room[str->len++] = str_of(tail)->data[0];
    str->memo_kind = MEMO_NONE;
    return true;
}

static ALWAYS_INLINE Value character_at(Runtime *rt, Value *subject, Value *position)
{
    uint64_t offset = whole_number(position->number) - 1;
    if (likely(is_string(*subject))) {
        const Str *str = str_of(*subject);
        if (likely(offset < str->len && (str->charset == CHARSET_ASCII || !utf8_mode())))
            return string_value(character_str(&rt->characters, str->data[offset]));
    }
    return substring_from(rt, subject, position, 1);
}

static ALWAYS_INLINE bool next_record(Vm *vm, Runtime *rt)
{
    Text line;
    if (ENABLE_TUNED && likely(rt->streams.cutter.plain_lines) &&
        likely(reader_buffered_line(&vm->input.current->reader, rt->streams.cutter.byte, &line)))
        count_records(rt, 1);
    else if (!read_main_input(vm, &line))
        return false;
    record_borrow(&rt->record, line);
    return true;
}

static int exit_status(double number)
{
    return fabs(number) < 0x1p63 ? (int)((int64_t)number & 0xff) : 0xff;
}

static ALWAYS_INLINE Writer *destination(const Vm *vm)
{
    return vm->redirection ? stream_writer(&vm->rt->streams, vm->redirection)
                           : vm->rt->streams.output;
}

#define A    (&slots[pc->a])
#define B    (&slots[pc->b])
#define C    (&slots[pc->c])
#define LIST ((Arguments){holders + pc->b, (size_t)pc->c})

#define GO_TO(instruction)                                                                         \
    do {                                                                                           \
        vm->pc = pc = (instruction);                                                               \
        goto *handlers[pc->op];                                                                    \
    } while (0)

#define NEXT() GO_TO(pc + 1)

/* Two jumps rather than a choice of address, so that the processor can guess past it. */
#define JUMP_IF(condition)                                                                         \
    do {                                                                                           \
        if (condition)                                                                             \
            GO_TO(pc + pc->c);                                                                     \
        NEXT();                                                                                    \
    } while (0)

#define RESULT_BY(storing, value)                                                                  \
    do {                                                                                           \
        Value result_ = (value);                                                                   \
        storing(vm, A, result_);                                                                   \
        NEXT();                                                                                    \
    } while (0)

#define RESULT(value)        RESULT_BY(store, value)
#define STRING_RESULT(value) RESULT_BY(store_string, value)

/* For an instruction that may have run BEGINFILE, ENDFILE or a comparison function. */
#define RESULT_OR_STOP(value)                                                                      \
    do {                                                                                           \
        Value result_ = (value);                                                                   \
        store_string(vm, A, result_);                                                              \
        if (unlikely(vm->interruption))                                                            \
            goto check_interruption;                                                               \
        NEXT();                                                                                    \
    } while (0)

/* One test tells that the operands were numbers, and that there is nothing to release. */
#define CALCULATE(operator)                                                                        \
    do {                                                                                           \
        number = B->number operator C->number;                                                     \
        if (!ENABLE_TUNED || unlikely(__builtin_isunordered(number, A->number)))                   \
            goto unusual_arithmetic;                                                               \
        A->number = number;                                                                        \
    } while (0)

#define ARITHMETIC(operator)                                                                       \
    do {                                                                                           \
        CALCULATE(operator);                                                                       \
        NEXT();                                                                                    \
    } while (0)

/* Leaves whatever is unusual to the two instructions' own code. */
#define ADD_THEN(test, holds)                                                                      \
    do {                                                                                           \
        CALCULATE(+);                                                                              \
        pc++;                                                                                      \
        if (likely(holds(A->number, B->number)))                                                   \
            GO_TO(pc + pc->c);                                                                     \
        vm->pc = pc;                                                                               \
        goto test;                                                                                 \
    } while (0)

#define COMPARE(of_numbers, of_values)                                                             \
    do {                                                                                           \
        double a = A->number, b = B->number;                                                       \
        if (ENABLE_TUNED && likely(!__builtin_isunordered(a, b)))                                  \
            JUMP_IF(of_numbers);                                                                   \
        JUMP_IF(of_values);                                                                        \
    } while (0)

#pragma GCC diagnostic ignored "-Wpedantic" /* labels as values */

Outcome execute(Vm *vm, const Instruction *pc) // NOLINT(readability-function-*)
{
    static const void *const handlers[] = {
#define OP(name, form) &&do_##name,
#include "awk/compile/opcodes.h"
#undef OP
    };
    Runtime *const rt = vm->rt;
    Value *const slots = vm->slots;
    Value *const *const holders = vm->program->holders;
    const Routine *const routines = vm->program->routines;
    const Instruction *const outer_pc = vm->pc;
    const size_t outer_depth = vm->depth;
    Outcome outcome;
    Value returned;
    double number;
    GO_TO(pc);

do_MOVE:
    if (ENABLE_TUNED && is_number(*B))
        RESULT(*B);
    STRING_RESULT(retain(scalar_in(B)));
do_SHARE:
    RESULT(share_argument(B, vm->program->names[pc->b]));
do_DISCARD:
    RESULT(UNSET);
do_CHANGED:
    variable_changed(rt, (Special)pc->a);
    NEXT();
do_CHECK_SET:
    if (ENABLE_AWK_DEBUG)
        warn_if_unset(vm, pc->a);
    NEXT();

do_ADD:
    ARITHMETIC(+);
do_SUBTRACT:
    ARITHMETIC(-);
do_MULTIPLY:
    ARITHMETIC(*);
do_DIVIDE:
    if (unlikely(C->number == 0))
        goto calculate_slowly;
    ARITHMETIC(/);
do_MODULO:
    if (ENABLE_TUNED && likely(is_number(*B) && C->number > 0))
        RESULT(arithmetic_value(modulo(B->number, C->number)));
    goto calculate_slowly;
do_POWER:
    if (ENABLE_TUNED && likely(!__builtin_isunordered(B->number, C->number)))
        RESULT(arithmetic_value(power(B->number, C->number)));
    goto calculate_slowly;
unusual_arithmetic:
    if (ENABLE_TUNED && !__builtin_isnan(number))
        RESULT(number_value(number));
calculate_slowly:
    RESULT(calculate(vm, pc));
do_NEGATE:
    RESULT(number_value(-to_number(&rt->conv, B)));
do_NUMBER:
    RESULT(number_value(to_number(&rt->conv, B)));
do_TRUNCATE:
    RESULT(number_value(truncated(to_number(&rt->conv, B))));
do_EXACT:
    RESULT(ENABLE_AWK_BIGNUM ? calculate_exactly(vm, pc) : UNSET);
do_ADD_THEN_LESS:
    ADD_THEN(do_IF_LESS, __builtin_isless);
do_ADD_THEN_AT_MOST:
    ADD_THEN(do_IF_AT_MOST, __builtin_islessequal);

do_CONCAT:
    STRING_RESULT(concatenate(rt, LIST));
do_APPEND:
    if (!ENABLE_TUNED || pc->c != 2 || !append_byte(*A, *holders[pc->b + 1]))
        append_to_variable(vm, LIST);
    NEXT();
do_LENGTH:
    RESULT(value_length(&rt->conv, B));
do_SUBSTR:
    STRING_RESULT(substring(rt, LIST));
do_CHARACTER:
    STRING_RESULT(ENABLE_TUNED ? character_at(rt, B, C) : UNSET);

do_JUMP:
    GO_TO(pc + pc->c);
do_IF_LESS:
    COMPARE(__builtin_isless(a, b), order_of_operands(vm, pc) == ORDER_LESS);
do_IF_NOT_LESS:
    COMPARE(__builtin_isgreaterequal(a, b), order_of_operands(vm, pc) != ORDER_LESS);
do_IF_AT_MOST:
    COMPARE(__builtin_islessequal(a, b), order_of_operands(vm, pc) <= ORDER_EQUAL);
do_IF_NOT_AT_MOST:
    COMPARE(__builtin_isgreater(a, b), order_of_operands(vm, pc) > ORDER_EQUAL);
do_IF_EQUAL:
    COMPARE(a == b, values_equal(&rt->conv, A, B));
do_IF_NOT_EQUAL:
    COMPARE(a != b, !values_equal(&rt->conv, A, B));
do_IF_TRUE:
    JUMP_IF((likely(is_number(*A)) ? A->number != 0 : to_truth(&rt->conv, A)) == pc->n);
do_IF_MATCH:
    JUMP_IF(matches(rt, A, B) == pc->n);
do_IF_RECORD_MATCH:
    JUMP_IF(regex_test(to_regex(rt, B), record_text(&rt->record)) == pc->n);
do_IF_IN:
    JUMP_IF(has_element(&rt->conv, array_at(vm, A), B) == pc->n);

do_GET:
    STRING_RESULT(element_value(element(vm, B, C)));
do_GET_SHARED:
    RESULT(share_argument(element(vm, B, C), NULL));
do_GET_ARRAY:
    RESULT(retain(array_value(array_in(element(vm, B, C), NULL))));
do_SET:
    store_element(element(vm, A, B), C);
    NEXT();
do_ADD_TO:
    add_to_element(vm, A, B, to_number(&rt->conv, C));
    NEXT();
do_POST_STEP:
    RESULT(number_value(add_to_element(vm, B, C, pc->n ? -1 : 1)));
do_DELETE:
    array_delete(array_at(vm, A), to_key(&rt->conv, B));
    NEXT();
do_CLEAR:
    array_clear(array_at(vm, A));
    NEXT();
do_TABLE:
    if (ENABLE_AWK_GNU)
        use_table(vm, pc->n, *A, B);
    NEXT();
do_KEYS:
    RESULT_OR_STOP(array_value(begin_walk(rt, &vm->host, array_at(vm, B))));
do_NEXT_KEY:
    if (is_absent(returned = walk_next(array_of(*B))))
        NEXT();
    store_string(vm, A, returned);
    GO_TO(pc + pc->c);

do_FIELD_AGAINST:
    if (is_number(*C))
        RESULT(record_field_or_number(&rt->record, field_number(&rt->conv, pc, B)));
do_FIELD:
    STRING_RESULT(record_field(&rt->record, field_number(&rt->conv, pc, B), *A));
do_FIELD_NUMBER:
    RESULT(number_value(record_field_number(&rt->record, field_number(&rt->conv, pc, B))));
do_RECORD:
    STRING_RESULT(ENABLE_TUNED ? record_whole(&rt->record, *A) : UNSET);
do_LAST_FIELD:
    STRING_RESULT(record_last_field(&rt->record));
do_FIELD_COUNT:
    RESULT(count_value(record_count(&rt->record, vm->program->walks_fields)));
do_SET_FIELD:
    record_set_field(&rt->record, field_number(&rt->conv, pc, A), B);
    NEXT();

do_REDIRECT:
    vm->redirection = redirect(rt, pc->n, A);
    GO_TO(pc + (vm->redirection ? 1 : 2));
do_PRINT:
    print_values(rt, destination(vm), LIST);
    goto printed;
do_PRINT_RECORD:
    record_add_to(&rt->record, &destination(vm)->buf);
    buf_add_padded(&destination(vm)->buf, str_text(rt->ors));
    goto printed;
do_PRINTF:
    format_values(&rt->conv, &destination(vm)->buf, LIST);
printed:
    if (vm->redirection)
        stream_commit(&rt->streams, vm->redirection);
    else
        writer_commit(rt->streams.output);
    vm->redirection = NULL;
    NEXT();
do_GETLINE:
do_GETLINE_INTO:
    RESULT_OR_STOP(number_value(read_line(vm, pc)));
do_SKIP_RECORDS:
    if (ENABLE_TUNED)
        skip_records(vm, str_of(*A));
    NEXT();
do_NEXT_RECORD:
    if (likely(next_record(vm, rt)))
        GO_TO(pc + pc->c);
    goto check_interruption;

do_ADDED_BUILTIN:
    if (HAS_ADDED_TABLES)
        STRING_RESULT(call_added_builtin(vm, LIST));
do_BUILTIN:
    RESULT_OR_STOP(call_builtin(vm, &builtins[pc->n], LIST));
do_CALL:
    GO_TO(call_function(vm, &routines[pc->c], pc,
                        (Arguments){holders + pc->b, (size_t)vm->program->lists[pc->b - 1]}));
do_CALL_UNDEFINED:
    die("function %s is not defined", routines[pc->c].name);
do_CALL_INDIRECT:
    if (ENABLE_AWK_GNU)
        pc = call_indirect(vm, pc, LIST) - 1;
    goto check_interruption;
do_RETURN:
    returned = ENABLE_TUNED && is_number(*A) ? *A : retain(scalar_in(A));
    vm->pc = pc = leave_function(vm);
    RESULT(returned);
do_EXIT_STATUS:
    vm->exit_status = exit_status(to_number(&rt->conv, A));
    NEXT();

check_interruption:
    if (likely(!vm->interruption))
        NEXT();
    outcome = vm->interruption;
    vm->interruption = OUTCOME_DONE;
    goto stop;
do_STOP:
    outcome = pc->n;
stop:
    while (vm->depth > outer_depth)
        leave_function(vm);
    vm->stopped_at = vm->pc;
    vm->pc = outer_pc;
    return outcome;
}
