/* What the command line asks for. */
#pragma once

#include "applets/sort/keys.h"
#include "applets/sort/order.h"

typedef struct Strings {
    const char **items;
    size_t count, capacity;
} Strings;

typedef struct Settings {
    Key whole_line; /* has the modifiers that were given as options */
    Keys keys;
    Order order;
    int check; /* 'c', 'C' or 0 */
    bool merge, stable, unique, debug;
    char terminator;
    const char *output, *random_source, *list;
    Strings inputs, folders; /* at least one of each */
    size_t memory;           /* what -S allows, or 0 */
    size_t batch_size;       /* how many files may be merged at once */
    Buf names;               /* those that `list` held */
    bool after_y;
} Settings;

/* Dies of anything that is wrong with them. */
void settings_read(Settings *settings, char **argv);
void settings_free(Settings *settings);
