#include "awk/streams/settings.h"

Value *setting_named(const Settings *settings, const char *name)
{
    return has_procinfo(settings) ? array_find_named(settings->procinfo, name) : NULL;
}

Value *stream_setting(const Settings *settings, const Str *stream, const char *name)
{
    if (!has_procinfo(settings))
        return NULL;
    Buf key = {0};
    buf_add(&key, str_text(stream));
    buf_add_value(settings->conv, &key, settings->subsep, AS_CONVFMT);
    buf_add(&key, text_of(name));
    Value *element = setting_named(settings, buf_string(&key));
    buf_free(&key);
    return element ? element : setting_named(settings, name);
}

void set_errno_text(const Settings *settings, int error, const char *text)
{
    if (ENABLE_AWK_GNU)
        replace(settings->error, string_value(str_new(text_of(text))));
    if (has_procinfo(settings))
        array_set_named(settings->procinfo, text_of("errno"), number_value(error));
}

void set_errno(const Settings *settings, int error)
{
    set_errno_text(settings, error, error ? strerror(error) : "");
}
