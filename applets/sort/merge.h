/* Merging sorted lines into the output, in as many passes as memory and descriptors call for. */
#pragma once

#include "applets/sort/runs.h"

/* Frees `runs`. */
void merge_runs(Settings *settings, Runs *runs);

/* The inputs, as -m does. */
void merge_inputs(Settings *settings);
