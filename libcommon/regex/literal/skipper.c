#include "libcommon/regex/literal/skipper.h"

COMPILE_FOR_SPEED;

enum {
    STINT = 128, /* stops */
    REST = 32 * STINT,
    SAMPLE = 1024, /* bytes, from which the length of a record is judged */
};

/* Skipping pays if it goes a record and a half to each stop. */
static bool has_paid(const Skipper *skipper, Text records, char delimiter)
{
    Text sample = {records.data, min_size(records.len, SAMPLE)};
    size_t record_len = sample.len / (scan_count(sample, delimiter) + 1);
    return skipper->passed / STINT >= record_len + record_len / 2;
}

static COLD NOINLINE void end_stint(Skipper *skipper, Text records, char delimiter)
{
    if (skipper->spare && skipper->passed < skipper->spare_passed) {
        *skipper = (Skipper){skipper->spare, skipper->sieve, .spare_passed = skipper->passed};
        return;
    }
    /* The text may change, so the spare's hopes rise until it has had another turn. */
    skipper->spare_passed += skipper->spare_passed / 8 + 1;
    skipper->rest = has_paid(skipper, records, delimiter) ? 0 : REST;
    skipper->stops = skipper->passed = 0;
}

size_t skipper_skip(Skipper *skipper, Text records, char delimiter)
{
    size_t at = min_size(sieve_find(skipper->sieve, records, 0), records.len);
    skipper->passed += at;
    if (unlikely(++skipper->stops == STINT))
        end_stint(skipper, records, delimiter);
    return at;
}
