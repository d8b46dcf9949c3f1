/* PROCINFO and ERRNO, through which a program steers its streams and hears of their failures. */
#pragma once

#include "awk/values/convert.h"

typedef struct Settings {
    Array *procinfo; /* NULL if the program never names it */
    Value *subsep, *error;
    Converter *conv;
} Settings;

/* PROCINFO[name], or NULL. */
Value *setting_named(const Settings *settings, const char *name);

/* PROCINFO[stream, name], or else PROCINFO[name], or else NULL. */
Value *stream_setting(const Settings *settings, const Str *stream, const char *name);

/* These set ERRNO and PROCINFO["errno"]. */
void set_errno(const Settings *settings, int error);
void set_errno_text(const Settings *settings, int error, const char *text);

static inline bool has_procinfo(const Settings *settings)
{
    return ENABLE_AWK_GNU && settings->procinfo;
}
