#include "libcommon/small/small.h"

void *small_no_symbol(const char *version, const char *name)
{
    (void)version;
    (void)name;
    return NULL;
}
