/* close(), fflush() and system(). */
#include "awk/builtins/builtins.h"
#include "libcommon/base/diag.h"

static CloseEnds ends_argument(const Call *call)
{
    if (!ENABLE_AWK_GNU || !has_argument(call, 1))
        return CLOSE_BOTH;
    Buf *word = begin_result(call->rt);
    Str *how = str_argument(call, 1);
    buf_add_lower(word, str_text(how));
    str_release(how);
    if (text_equal(buf_text(word), text_of("to")))
        return CLOSE_TO;
    if (text_equal(buf_text(word), text_of("from")))
        return CLOSE_FROM;
    die("close: the second argument must be \"to\" or \"from\"");
}

Value builtin_close(const Call *call)
{
    Str *name = str_argument(call, 0);
    int status = stream_close(&call->rt->streams, name, ends_argument(call));
    str_release(name);
    return number_value(status);
}

Value builtin_fflush(const Call *call)
{
    Str *name = has_argument(call, 0) ? str_argument(call, 0) : NULL;
    int status = stream_flush(&call->rt->streams, name);
    str_replace(&name, NULL);
    return number_value(status);
}

Value builtin_system(const Call *call)
{
    Runtime *rt = call->rt;
    if (rt->options.sandbox)
        die("system() is not allowed in the sandbox");
    Str *command = str_argument(call, 0);
    int status = 0;
    if (command->len)
        status = streams_run_command(&rt->streams, command);
    else
        streams_flush_all(&rt->streams);
    str_release(command);
    return number_value(status);
}
