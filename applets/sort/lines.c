#include "applets/sort/lines.h"

#include "libcommon/base/diag.h"

void lines_open(Reader *reader, const char *path)
{
    if (!reader_open(reader, path))
        die_errno("open failed: %s", path);
}

void lines_close(Reader *reader, const char *path)
{
    if (!reader_close(reader))
        die_errno("read failed: %s", path);
}

bool lines_refill(Reader *reader, const char *path, char terminator, Text *text)
{
    bool terminated, found = reader_line(reader, terminator, text, &terminated);
    if (reader->error)
        lines_close(reader, path);
    if (found && !terminated)
        reader->data[reader->end] = terminator;
    return found;
}

Line line_keep(const Line *line, Buf *store)
{
    store->len = 0;
    buf_add(store, line->key);
    buf_add(store, line->text);
    return (Line){{store->data, line->key.len}, text_from(buf_text(store), line->key.len)};
}
