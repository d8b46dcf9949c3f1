#include "awk/runtime/environment.h"

#include <unistd.h>

#include "awk/streams/process.h"

void load_environ(Array *environment)
{
    for (char **entry = environ; *entry; entry++) {
        Text text = text_of(*entry);
        size_t equals = scan_byte(text, '=');
        Str *value = str_new(text_from(text, min_size(equals + 1, text.len)));
        array_set_named(environment, (Text){text.data, equals}, input_value(value));
    }
}

static void describe_options(Array *procinfo, const Options *options)
{
    Array *argv = array_new(ROLE_ARRAY, NULL);
    for (size_t i = 0; options->command_line && options->command_line[i]; i++)
        array_set(argv, count_value(i), input_value(str_new(text_of(options->command_line[i]))));
    array_set_named(procinfo, text_of("argv"), array_value(argv));
    if (options->csv)
        array_set_named(procinfo, text_of("CSV"), number_value(1));
}

void load_procinfo(Array *procinfo, const Options *options)
{
    static const char *const texts[][2] = {
        {"version", "5.2.1"}, /* of gawk's dialect, which is what scripts ask it for */
        {"platform", "posix"},
        {"strftime", DEFAULT_TIME_FORMAT},
        {"FS", "FS"},
    };
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        array_set_named(procinfo, text_of(texts[i][0]),
                        string_value(str_new(text_of(texts[i][1]))));

    static const char *const names[] = {"pid", "ppid", "pgrpid", "uid",      "euid",
                                        "gid", "egid", "errno",  "prec_min", "prec_max"};
    const double ids[] = {getpid(), getppid(), getpgrp(), getuid(), geteuid(),
                          getgid(), getegid(), 0,         1,        0x1p63};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        array_set_named(procinfo, text_of(names[i]), number_value(ids[i]));
    describe_options(procinfo, options);

    int count;
    gid_t *groups = process_groups(&count);
    Buf name = {0};
    for (int i = 0; i < count; i++, name.len = 0) {
        buf_printf(&name, "group%d", i + 1);
        array_set_named(procinfo, buf_text(&name), number_value(groups[i]));
    }
    buf_free(&name);
    free(groups);
}
