#include "libcommon/io/copy.h"

void pass_all(Reader *reader, Writer *out)
{
    do {
        writer_write(out, reader_take(reader, SIZE_MAX));
        writer_flush(out);
    } while (reader_fill(reader));
}
