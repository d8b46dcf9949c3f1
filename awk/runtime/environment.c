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

void load_procinfo(Array *procinfo)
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

    static const char *const names[] = {"pid",  "ppid", "pgrpid", "uid",
                                        "euid", "gid",  "egid",   "errno"};
    const double ids[] = {getpid(),  getppid(), getpgrp(), getuid(),
                          geteuid(), getgid(),  getegid(), 0};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        array_set_named(procinfo, text_of(names[i]), number_value(ids[i]));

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
