/* Finding groups by following every path at once: slow but sure, on a match of any length. */
#pragma once

#include "libcommon/regex/nfa/nfa.h"

/* As regex_capture(), given the NFA_CAPTURING of a pattern without back-references. */
void lockstep_capture(const Pattern *pattern, const Nfa *nfa, Text text, Span *groups,
                      size_t count);
