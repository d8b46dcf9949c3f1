#include "awk/awk.h"

#include "awk/compile/command_line.h"
#include "awk/compile/compile.h"
#include "awk/libraries/libraries.h"
#include "awk/syntax/parser.h"
#include "awk/vm/vm.h"
#include "libcommon/base/diag.h"

typedef struct Awk {
    const Sources *sources;
    Runtime rt;
    Program program;
    Vm vm;
} Awk;

static void say_where(void *context)
{
    const Awk *awk = context;
    Place place = awk->vm.pc ? awk->program.places[awk->vm.pc - awk->program.code] : NO_PLACE;
    if (place != NO_PLACE) {
        Location location = sources_locate(awk->sources, place);
        diag_print("%s:%zu: ", location.name, location.line);
    }
    Value name = awk->rt.variables[VAR_FILENAME], record = awk->rt.variables[VAR_FNR];
    bool reading = awk->vm.input.current != &awk->vm.input.closed;
    if (is_string(name) && whole_number(record.number) < (uint64_t)1 << 52 &&
        (reading || record.number > 0))
        diag_print("(FILENAME=%.*s FNR=%lld) ", (int)str_of(name)->len, str_of(name)->data,
                   (long long)record.number);
}

/* Commands still get what was printed to them, and are waited for. */
static void close_streams(void *context)
{
    Streams *streams = context;
    streams->settings.procinfo = NULL; /* the failure may have left it half changed */
    streams_close_all(streams);
}

static void check_escapes(AwkJob *job, const char *assignment)
{
    if (ENABLE_AWK_GNU)
        warn_of_escapes(&job->sources, NULL, text_of(assignment), job->options.posix);
}

/* Operands are checked now too, so that a trimmed feature is refused before anything runs. */
static void make_assignments(Awk *awk, AwkJob *job)
{
    Slot unused;
    for (char **operand = job->operands; *operand; operand++) {
        if (!job->options.no_operand_assignments && is_assignment(text_of(*operand))) {
            assignment_target(&awk->program, &awk->rt.options, text_of(*operand), &unused);
            check_escapes(job, *operand);
        }
    }
    for (size_t i = 0; i < job->assignment_count; i++) {
        if (!is_assignment(text_of(job->assignments[i])))
            die("-v needs NAME=VALUE, not \"%s\"", job->assignments[i]);
        check_escapes(job, job->assignments[i]);
        vm_assign(&awk->vm, text_of(job->assignments[i]));
    }
}

/* NULL if the program never names it. */
static Value *global_named(const Awk *awk, const char *name)
{
    const Value *slot = array_find_named(awk->program.globals, name);
    return slot ? &awk->program.slots[(Slot)slot->number] : NULL;
}

/* NULL if the program never names it. */
static Array *global_array(const Awk *awk, const char *name)
{
    Value *variable = global_named(awk, name);
    return variable ? array_in(variable, name) : NULL;
}

/* The variables that come with an option, and are ordinary globals to the compiler. */
static void connect_globals(Awk *awk)
{
    if (ENABLE_AWK_GNU)
        awk->rt.text_domain = global_named(awk, "TEXTDOMAIN");
    if (ENABLE_AWK_CSV && awk->rt.options.header) {
        Header *header = &awk->rt.streams.cutter.header;
        header->main_input = &awk->vm.input.current;
        header->names = global_array(awk, "FIELDS");
    }
    if (ENABLE_AWK_LIBRARIES && library_is_loaded(&awk->rt.options, fnmatch_functions))
        fnmatch_describe(global_array(awk, "FNM"), global_named(awk, "FNM_NOMATCH"));
}

int awk_run(AwkJob *job)
{
    Awk awk;
    awk.sources = &job->sources;
    runtime_init(&awk.rt, job->options);
    if (ENABLE_AWK_CSV && (job->options.header || job->options.csv_output))
        builtins_add(&awk.rt.options, column_functions);
    compile_program(&awk.program, &awk.rt.options, &awk.rt.patterns, &job->sources);
    if (awk.rt.options.in_place && awk.rt.options.sandbox)
        die("-i inplace is not allowed in the sandbox");
    if (ENABLE_AWK_DEBUG && job->list_code)
        program_list(&awk.program);

    vm_init(&awk.vm, &awk.rt, &awk.program, job->operands);
    connect_globals(&awk);
    if (ENABLE_AWK_LIBRARIES)
        libraries_start(&awk.rt);
    make_assignments(&awk, job);
    diag_set_locator(say_where, &awk);
    diag_on_failure(close_streams, &awk.rt.streams);
    int status = vm_run(&awk.vm);
    diag_on_failure(NULL, NULL);
    diag_set_locator(NULL, NULL);

    /* Exiting frees memory faster, so this is only for the builds that look for leaks. */
    if (!USE_POOLS) {
        vm_free(&awk.vm);
        runtime_free(&awk.rt);
        program_free(&awk.program);
    }
    return status;
}
