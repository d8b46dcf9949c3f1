/* From a reader to a writer. */
#pragma once

#include "libcommon/io/reader.h"
#include "libcommon/io/writer.h"

/* Writes all that is left, each piece as soon as it has arrived. */
void pass_all(Reader *reader, Writer *out);
