/* The open streams: by name for the program, and by age for flushing and closing. */
#include <errno.h>

#include "awk/streams/files.h"
#include "awk/streams/stream.h"
#include "awk/values/pool.h"
#include "libcommon/base/diag.h"

COMPILE_FOR_SPEED;

Stream *stream_find(const Streams *streams, StreamKind kind, Str *name)
{
    const Array *by_name = streams->by_name[kind];
    const Value *handle = by_name ? array_find(by_name, key_from_str(name)) : NULL;
    return handle ? address_of(*handle) : NULL;
}

Stream *stream_add(Streams *streams, StreamKind kind, Str *name)
{
    if (streams->sandbox)
        die("redirection is not allowed in the sandbox");
    if (!name->len)
        die("the name in a redirection is empty");
    if (scan_byte(str_text(name), '\0') < name->len) {
        errno = EINVAL;
        return NULL;
    }
    Stream *stream = pool_alloc(sizeof *stream + name->len + 1);
    *stream = (Stream){.settings = &streams->settings, kind, name, .older = streams->newest};
    memcpy(stream->path, name->data, name->len);
    stream->path[name->len] = '\0';
    if (is_network_name(stream->path))
        die("%s: /inet networking is not supported", stream->path);

    str_retain(name);
    if (!streams->by_name[kind])
        streams->by_name[kind] = array_new(ROLE_ARRAY, NULL);
    array_set(streams->by_name[kind], key_from_str(name), tagged(TAG_HANDLE, stream));
    /* Last, since running out of memory closes every stream on this list. */
    if (stream->older)
        stream->older->newer = stream;
    streams->newest = stream;
    return stream;
}

void stream_forget(Streams *streams, Stream *stream)
{
    int error = errno;
    *(stream->newer ? &stream->newer->older : &streams->newest) = stream->older;
    if (stream->older)
        stream->older->newer = stream->newer;
    if (streams->by_name[stream->kind])
        array_delete(streams->by_name[stream->kind], key_from_str(stream->name));
    if (ENABLE_AWK_LIBRARIES)
        free(stream->full_path);
    str_release(stream->name);
    pool_free(stream);
    errno = error;
}
