#include "applets/sort/batch.h"

#include "applets/sort/lines.h"
#include "applets/sort/memory.h"
#include "libcommon/base/alloc.h"

COMPILE_FOR_SPEED;

enum {
    LEAST_LIMIT = 4 << 10, /* or the list of runs could outgrow the lines in them */
    FIRST_CAPACITY = 64 << 10,
    HEADROOM = 256 << 10, /* left for the buffers that write a full batch out */
    LOOK_AHEAD = 16,
};

static COLD NOINLINE bool grow(Batch *batch, size_t needed)
{
    size_t limit = batch->settings->memory;
    size_t wanted = max_size(FIRST_CAPACITY, batch->capacity + batch->capacity / 2);
    if (max_size(wanted, needed) > MODEST_MEMORY)
        limit = memory_budget(limit);
    limit = limit ? max_size(limit, LEAST_LIMIT) : MODEST_MEMORY;
    wanted = max_size(needed, min_size(wanted, limit));
    if (batch->count) {
        char *block = needed > limit ? NULL : realloc(batch->block, checked_sum(wanted, HEADROOM));
        if (!block)
            return false;
        batch->block = block;
    }
    batch->block = xrealloc(batch->block, wanted, 1);
    batch->capacity = wanted;
    return true;
}

/* Where the room for sorting starts. The gap is for reads that overshoot the last record. */
static size_t room_after(size_t used)
{
    return (used + 2 * sizeof(uint64_t)) & -sizeof(uint64_t);
}

bool batch_add(Batch *batch, const Line *line)
{
    size_t end = batch->used + record_size(line->key.len, line->text.len);
    size_t needed = checked_sum(room_after(end), (batch->count + 1) * ORDER_ROOM);
    if (unlikely(needed > batch->capacity) && !grow(batch, needed))
        return false;

    Record *record = (Record *)(batch->block + batch->used);
    record->key_len = line->key.len;
    record->text_len = line->text.len;
    copy_bytes(record->bytes, line->key.data, line->key.len);
    copy_bytes(record->bytes + line->key.len, line->text.data, line->text.len + 1);
    batch->used = end;
    batch->count++;
    batch->size += line->text.len + 1;
    batch->longest = max_size(batch->longest, line->text.len);
    return true;
}

/* Once they are sorted, neighbours lie far apart in memory. */
static Line sorted_line(const Batch *batch, size_t index)
{
    if (ENABLE_TUNED && index + LOOK_AHEAD < batch->count) {
        __builtin_prefetch(batch->sorted[index + LOOK_AHEAD]);
        __builtin_prefetch((char *)batch->sorted[index + LOOK_AHEAD] + SCAN_BLOCK);
    }
    return record_line(batch->sorted[index]);
}

static void drop_repeats(Batch *batch)
{
    size_t kept = 0;
    Line last = {0};
    for (size_t i = 0; i < batch->count; i++) {
        Line line = sorted_line(batch, i);
        if (!i || line_compare(&last, &line, &batch->settings->order))
            batch->sorted[kept++] = batch->sorted[i];
        else
            batch->size -= line.text.len + 1;
        last = line;
    }
    batch->count = kept;
}

void batch_sort(Batch *batch)
{
    if (!batch->count)
        return;
    batch->sorted = order_records(batch->block, batch->count, &batch->settings->order,
                                  batch->block + room_after(batch->used));
    if (batch->settings->unique)
        drop_repeats(batch);
}

void batch_write(Batch *batch, Writer *out)
{
    for (size_t i = 0; i < batch->count; i++)
        line_write(batch->settings, out, sorted_line(batch, i).text);
    batch->used = batch->count = batch->size = batch->longest = 0;
}
