#include "awk/libraries/libraries.h"

const char *library_load(Options *options, const char *name)
{
    if (options->sandbox)
        return "extensions are not allowed in the sandbox";
    if (strcmp(name, "ordchr") != 0)
        return "the only extension is ordchr";
    builtins_add(options, ordchr_functions);
    return NULL;
}
