/*
 * Time zones, from POSIX's rules and from the files of RFC 8536. musl's reader takes names such as
 * W-SU for rules and ignores TZDIR, and this one is the smaller. Leap seconds are left out.
 */
#pragma once

#include "libcommon/base/base.h"

typedef struct Offset {
    int64_t seconds; /* ahead of UTC */
    bool is_summer;
    const char *name;
} Offset;

/* One of the two halves of a year under a rule. */
typedef struct Season {
    char name[16];
    int32_t offset;
    char form;            /* of the date on which it begins: 'M', 'J', or 0 for a plain day */
    int month, week, day; /* the first two are for 'M' */
    int32_t time;         /* of day, by the clock of the other season */
} Season;

/* Start from {0}. */
typedef struct Zone {
    /* A file's tables, borrowed. The rule, if it has one, takes over at the last change. */
    const char *change_times, *change_types, *types, *names;
    size_t changes, time_size;
    Season winter, summer; /* with an empty name if there is none */
} Zone;

/* Returns false, and changes nothing, unless `file` is sound. It must last as long as the zone. */
bool zone_read_file(Zone *zone, Text file);

/* Takes what it can: a rule that makes no sense is UTC. */
void zone_read_rule(Zone *zone, Text rule);

Offset zone_offset(const Zone *zone, int64_t when);
