/* The main input: the walk through ARGV, with BEGINFILE and ENDFILE around each file. */
#include <errno.h>

#include "awk/compile/command_line.h"
#include "awk/vm/machine.h"
#include "libcommon/base/diag.h"

COMPILE_FOR_SPEED;

static bool is_open(const MainInput *input)
{
    return input->current != &input->closed;
}

static Outcome run_file_rule(Vm *vm, Section section)
{
    if (!ENABLE_AWK_GNU)
        return OUTCOME_DONE;
    vm->input.in_file_rule = true;
    Outcome outcome = run_section(vm, section);
    vm->input.in_file_rule = false;
    if (outcome == OUTCOME_EXIT)
        vm->interruption = outcome;
    return outcome;
}

static void close_file(Vm *vm, bool keep_changes)
{
    MainInput *input = &vm->input;
    if (is_open(input) && !streams_close_input(&vm->rt->streams, input->current))
        die_errno("cannot close the input");
    input->current = &input->closed;
    if (ENABLE_AWK_GNU)
        in_place_end(vm, keep_changes);
}

void finish_file(Vm *vm)
{
    if (is_open(&vm->input))
        close_file(vm, run_file_rule(vm, SECTION_ENDFILE) != OUTCOME_EXIT || vm->exit_status == 0);
}

void abandon_file(Vm *vm)
{
    close_file(vm, vm->exit_status == 0);
}

/* The lowest key from `from` up. Stepping there could take for ever, since ARGC may be anything. */
static double next_index(const Array *argv, double from)
{
    enum { SHORT_GAP = 1024 };
    for (int gap = 0; gap < SHORT_GAP; gap++)
        if (array_find(argv, number_value(from + gap)))
            return from + gap;
    Array *keys = array_keys(argv);
    double lowest = HUGE_VAL;
    for (size_t i = 1; i <= keys->count; i++)
        if (keys->vector[i].number >= from && keys->vector[i].number < lowest)
            lowest = keys->vector[i].number;
    array_free(keys);
    return lowest;
}

/* Carries out the assignments on the way. Returns NULL once ARGV has no more. */
static Str *next_file_name(Vm *vm)
{
    Runtime *rt = vm->rt;
    const Array *argv = array_of(rt->variables[VAR_ARGV]);
    for (;;) {
        double count = to_number(&rt->conv, &rt->variables[VAR_ARGC]),
               next = vm->input.next_operand;
        Value index = number_value(next < count ? next_index(argv, next) : next);
        if (!(index.number < count && index.number < LARGEST_INTEGER_KEY))
            return vm->input.any_opened ? NULL : str_new(text_of("-"));
        vm->input.next_operand = index.number + 1;

        Str *word = to_str(&rt->conv, array_find(argv, index));
        if (word->len) {
            replace(&rt->variables[VAR_ARGIND], index);
            if (rt->options.no_operand_assignments || !is_assignment(str_text(word)))
                return word;
            vm_assign(vm, str_text(word));
        }
        str_release(word);
    }
}

/* Returns 0 or an error number. Takes over `name`. */
static int open_file(Vm *vm, Str *name)
{
    Runtime *rt = vm->rt;
    MainInput *input = &vm->input;
    if (input->permitted && !array_find(input->permitted, key_from_str(name)))
        die("%.*s: files cannot be added to ARGV in the sandbox", (int)name->len, name->data);
    input->any_opened = true;
    replace(&rt->variables[VAR_FILENAME], string_value(name));
    rt->variables[VAR_FNR] = number_value(0);

    char *path = str_to_c(name);
    Input *opened = path ? streams_open_input(&rt->streams, &input->file, path) : NULL;
    int error = opened ? 0 : errno;
    if (opened)
        input->current = opened;
    if (ENABLE_AWK_GNU && opened && rt->options.in_place)
        in_place_begin(vm, path);
    free(path);
    return error;
}

static void report_unopened(const Str *name, int error)
{
    errno = error;
    if (error != EISDIR)
        die_errno("cannot open %.*s", (int)name->len, name->data);
    warning("warning: %.*s is a directory, and is skipped", (int)name->len, name->data);
}

/* BEGINFILE sees in ERRNO whether the file opened, and may pass over it with nextfile. */
static void begin_file(Vm *vm, Str *name)
{
    int error = open_file(vm, str_retain(name));
    set_errno(&vm->rt->streams.settings, error);
    if (vm->program->routines[SECTION_BEGINFILE].defined)
        record_set_field(&vm->rt->record, 0, &UNSET);
    Outcome outcome = run_file_rule(vm, SECTION_BEGINFILE);
    if (outcome == OUTCOME_NEXTFILE)
        finish_file(vm);
    else if (outcome == OUTCOME_DONE && error)
        report_unopened(name, error);
}

bool read_main_input(Vm *vm, Text *record)
{
    MainInput *input = &vm->input;
    if (input->in_file_rule)
        die("in BEGINFILE and ENDFILE, getline must be redirected");
    while (!vm->interruption) {
        if (!is_open(input)) {
            Str *name = next_file_name(vm);
            if (!name)
                break;
            begin_file(vm, name);
            str_release(name);
            continue;
        }
        int status = read_record(&vm->rt->streams.cutter, input->current, record);
        if (status > 0) {
            count_records(vm->rt, 1);
            return true;
        }
        if (status < 0)
            die_errno("cannot read the input");
        finish_file(vm);
    }
    return false;
}

/* Where most records match, searching ahead is wasted, so each failure doubles a pause. */
void skip_records(Vm *vm, Str *pattern)
{
    enum { LONGEST_PAUSE = 1024 };
    MainInput *input = &vm->input;
    if (input->skip_wait || !vm->rt->streams.cutter.plain_lines) {
        input->skip_wait -= input->skip_wait > 0;
        return;
    }
    size_t skipped = input_skip(&vm->rt->streams.cutter, input->current, pattern);
    count_records(vm->rt, (double)skipped);
    if (skipped)
        input->skip_delay = 0;
    else if (input->skip_delay < LONGEST_PAUSE)
        input->skip_delay = input->skip_delay * 2 + 1;
    input->skip_wait = input->skip_delay / 4;
}
