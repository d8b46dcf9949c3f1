/* Keeps a list of what a run allocates, and lets malloc() fail once that is too much. */
#pragma once

#include <stddef.h>

void heap_start(void);
void heap_stop(void);

size_t heap_bytes(void);
void heap_require_empty(void);
void heap_release_all(void);
