#include "applets/sort/tournament.h"

#include <endian.h>

#include "applets/sort/lines.h"
#include "libcommon/base/alloc.h"

COMPILE_FOR_SPEED;

/* Readers and Bufs have padding for what this reads past the end. */
static uint64_t lead_of(const Line *line, const Order *order)
{
    Text text = line->key.len ? line->key : line->text;
    uint64_t lead;
    memcpy(&lead, text.data, sizeof lead);
    lead = be64toh(lead) & (text.len < sizeof lead ? ~(UINT64_MAX >> 8 * text.len) : UINT64_MAX);
    return !line->key.len && order->text_reversed ? ~lead : lead;
}

/* With `shedding`, the output takes up room too, perhaps on the same disk as the runs. */
static bool next_text(Source *source, char terminator, bool shedding, Text *text)
{
    while (!reader_buffered_line(&source->reader, terminator, text)) {
        if (source->path)
            return lines_refill(&source->reader, source->path, terminator, text);
        if (!run_refill(source->run, &source->reader))
            return false;
        if (shedding)
            run_shed(source->run);
    }
    return true;
}

static NOINLINE void advance(Settings *settings, Source *source, const Writer *out)
{
    Text text;
    if (next_text(source, settings->terminator, out != &standard_output, &text)) {
        source->line = keys_apply(&settings->keys, text, &source->key);
        source->lead = lead_of(&source->line, &settings->order);
    } else {
        source->ended = true;
        source->lead = UINT64_MAX;
        lines_close(&source->reader, source->path);
        buf_free(&source->key);
    }
}

static Source *winner(Source *a, Source *b, const Order *order)
{
    if (likely(a->lead != b->lead))
        return a->lead < b->lead ? a : b;
    if (a->ended || b->ended)
        return a->ended ? b : a;
    int result = line_compare(&a->line, &b->line, order);
    return (result ? result < 0 : a < b) ? a : b;
}

size_t tournament_play(Settings *settings, Source *sources, size_t count, Writer *out)
{
    /* Place i has the winner of places 2i and 2i + 1. The sources themselves start at `count`. */
    Source **places = xcalloc(2 * count, sizeof(Source *));
    const Order *order = &settings->order;
    for (size_t i = 0; i < count; i++)
        advance(settings, places[count + i] = &sources[i], out);
    for (size_t i = count; --i;)
        places[i] = winner(places[2 * i], places[2 * i + 1], order);

    Buf store = {0};
    Line last = {0};
    size_t longest = 0;
    for (Source *best = places[1]; !best->ended;) {
        if (!last.text.data || line_compare(&last, &best->line, order)) {
            line_write(settings, out, best->line.text);
            longest = max_size(longest, best->line.text.len);
            if (settings->unique)
                last = line_keep(&best->line, &store);
        }
        advance(settings, best, out);
        for (size_t i = count + (size_t)(best - sources); i > 1; i /= 2)
            places[i / 2] = best = winner(best, places[i ^ 1], order);
    }
    buf_free(&store);
    free(places);
    return longest;
}
