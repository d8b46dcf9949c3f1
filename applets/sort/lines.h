/* Lines on their way in and out. */
#pragma once

#include "applets/sort/debug.h"
#include "libcommon/io/destination.h"
#include "libcommon/io/reader.h"

/* These die of any failure, since an order that lacks some lines is of no use. */
void lines_open(Reader *reader, const char *path);
void lines_close(Reader *reader, const char *path);
bool lines_refill(Reader *reader, const char *path, char terminator, Text *text);

/* Takes the next line. A terminator follows it in memory, even if the file had none. */
static ALWAYS_INLINE bool lines_next(Reader *reader, const char *path, char terminator, Text *text)
{
    return reader_buffered_line(reader, terminator, text) ||
           lines_refill(reader, path, terminator, text);
}

/* A copy of `line` that lasts until `store` is used again. It lacks the terminator. */
Line line_keep(const Line *line, Buf *store);

static inline void line_write(const Settings *settings, Writer *out, Text text)
{
    if (unlikely(settings->debug) && out == &standard_output)
        debug_show_line(settings, text);
    else
        destination_write(out, (Text){text.data, text.len + 1});
}
