/* Dividing an input at so many lines or bytes from either end: what head and tail are made of. */
#pragma once

#include "libcommon/io/reader.h"
#include "libcommon/io/writer.h"

typedef struct Portion {
    uint64_t count;
    bool in_bytes;  /* otherwise in lines, of which the last may lack its delimiter */
    char delimiter; /* of lines */
    bool never_seek;
} Portion;

/* These consume input and write it to `out`, or drop it if that is NULL. The rest stays unread. */
void pass_first(Reader *reader, Portion portion, Writer *out);
void pass_all_but_last(Reader *reader, Portion portion, Writer *out);
