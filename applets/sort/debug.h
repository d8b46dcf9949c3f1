/* --debug: showing what the keys really take in. */
#pragma once

#include "applets/sort/settings.h"

/* Warns of keys and options that are unlikely to do what was meant. */
COLD void debug_review(const Settings *settings);

/* Prints the line, and under it a row that marks each part that is compared. */
COLD void debug_show_line(const Settings *settings, Text line);
