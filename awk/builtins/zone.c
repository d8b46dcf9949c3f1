#include "awk/builtins/zone.h"

#include <errno.h>

#include "awk/builtins/builtins.h"
#include "awk/builtins/tzdata.h"
#include "awk/builtins/utc.h"
#include "libcommon/base/diag.h"
#include "libcommon/base/fd.h"

enum { LARGEST_FILE = 16 << 10 }; /* four times the largest that there is */

typedef struct LocalZone {
    Zone zone;
    int64_t last_offset; /* that zone_seconds() used */
    char file[LARGEST_FILE];
    char spelling[]; /* TZ */
} LocalZone;

static bool read_zone_file(Runtime *rt, LocalZone *local, const char *folder, const char *name)
{
    Buf *path = begin_result(rt);
    buf_printf(path, "%s/%s", *name == '/' ? "" : folder, name + (*name == '/'));
    int fd;
    do
        fd = fd_open(buf_string(path), O_RDONLY | O_NONBLOCK, 0);
    while (fd < 0 && streams_free_descriptors(&rt->streams));
    ssize_t len = fd < 0 ? -1 : fd_read(fd, local->file, sizeof local->file);
    /* Other errors say that there is no such zone here. These would give a wrong time. */
    if (len < 0 && (errno == EMFILE || errno == ENFILE || errno == ENOMEM || errno == EIO))
        die_errno("cannot read the time zone");
    return fd >= 0 && fd_close(fd) && len > 0 &&
           zone_read_file(&local->zone, (Text){local->file, (size_t)len});
}

/* As with glibc, a name is a rule only if it is no file. The last two folders are musl's. */
static LocalZone *load_zone(Runtime *rt, const char *spelling)
{
    LocalZone *local = xcalloc(1, sizeof *local + strlen(spelling) + 1);
    const char *name = memcpy(local->spelling, spelling, strlen(spelling));
    name += *name == ':';
    const char *folders[] = {getenv("TZDIR"), "/usr/share/zoneinfo", "/share/zoneinfo",
                             "/etc/zoneinfo"};
    for (size_t i = 0; i < COUNT_OF(folders); i++)
        if (folders[i] && read_zone_file(rt, local, folders[i], name))
            return local;
    zone_read_rule(&local->zone, text_of(name));
    return local;
}

/* A program chooses its zone by assigning to ENVIRON["TZ"]. */
static LocalZone *local_zone(Runtime *rt)
{
    bool may_change = ENABLE_AWK_ENVIRON && rt->environment && !rt->options.sandbox;
    if (rt->zone && !may_change)
        return rt->zone;
    const char *spelling = may_change ? NULL : getenv("TZ");
    Value *element = may_change ? array_find_named(rt->environment, "TZ") : NULL;
    if (element) {
        buf_add_value(&rt->conv, begin_result(rt), element, AS_CONVFMT);
        spelling = buf_string(&rt->scratch);
    }
    if (!spelling)
        spelling = "/etc/localtime";
    if (!rt->zone || strcmp(spelling, rt->zone->spelling) != 0) {
        LocalZone *local = load_zone(rt, spelling);
        free(rt->zone);
        rt->zone = local;
    }
    return rt->zone;
}

bool zone_parts(Runtime *rt, Moment *moment)
{
    Offset offset = zone_offset(&local_zone(rt)->zone, moment->seconds);
    if (!utc_parts(moment->seconds + offset.seconds, &moment->parts))
        return false;
    moment->parts.tm_gmtoff = (long)offset.seconds;
    moment->parts.tm_zone = offset.name;
    return true;
}

/* Guesses settle within three steps, except in a skipped hour, where they take turns. */
static Offset offset_of_clock(const LocalZone *local, int64_t clock)
{
    enum { MOST_STEPS = 3 };
    Offset guess = {.seconds = local->last_offset};
    for (int step = 1;; step++) {
        Offset found = zone_offset(&local->zone, clock - guess.seconds);
        if (found.seconds == guess.seconds || step == MOST_STEPS)
            return found.seconds <= guess.seconds ? found : guess;
        guess = found;
    }
}

/* The offset of the nearest season of the other kind, or else one that is an hour away. */
static int64_t other_season(const Zone *zone, int64_t clock, Offset offset)
{
    enum { STEP = 28 * DAY_SECONDS, FARTHEST = 100 * STEP };
    for (int32_t away = STEP; away <= FARTHEST; away = away > 0 ? -away : STEP - away) {
        Offset other = zone_offset(zone, clock - away);
        if (other.is_summer != offset.is_summer)
            return other.seconds;
    }
    return offset.seconds + (offset.is_summer ? -HOUR_SECONDS : HOUR_SECONDS);
}

int64_t zone_seconds(Runtime *rt, const struct tm *parts)
{
    int summer = parts->tm_isdst;
    int64_t clock = utc_seconds(parts);
    LocalZone *local = local_zone(rt);
    Offset offset = offset_of_clock(local, clock);
    bool as_asked = summer < 0 || offset.is_summer == (summer > 0);
    local->last_offset = as_asked ? offset.seconds : other_season(&local->zone, clock, offset);
    return clock - local->last_offset;
}
