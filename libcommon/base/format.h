/* The small printf behind buf_printf() and the diagnostics. It allocates nothing. */
#pragma once

#include <stdarg.h>

#include "libcommon/base/base.h"

/* Hands the result to `emit`, piece by piece. See buf_printf() for the conversions. */
void format_pieces(void (*emit)(void *context, Text piece), void *context, const char *format,
                   va_list args);
