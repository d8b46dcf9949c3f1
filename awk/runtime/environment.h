/* What a program is told of its process. */
#pragma once

#include "awk/runtime/options.h"
#include "awk/values/array.h"

#define DEFAULT_TIME_FORMAT "%a %b %e %H:%M:%S %Z %Y"

void load_environ(Array *environment);
void load_procinfo(Array *procinfo, const Options *options);
