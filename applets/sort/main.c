/* sort: sorts, merges and checks lines. What memory cannot hold is sorted in parts, and merged. */
#include "applets/applets.h"
#include "applets/sort/batch.h"
#include "applets/sort/lines.h"
#include "applets/sort/merge.h"
#include "libcommon/base/alloc.h"
#include "libcommon/base/diag.h"
#include "libcommon/base/fd.h"

enum { STATUS_DISORDER = 1 };

/* So that a mistyped name is not found out only after the files before it have been sorted. */
static void check_access(const Settings *settings)
{
    for (size_t i = 0; i < settings->inputs.count; i++) {
        const char *path = settings->inputs.items[i];
        /* Opening would disturb a FIFO, but access() knows nothing of capabilities. */
        if (strcmp(path, "-") == 0 || access(path, R_OK) == 0)
            continue;
        int fd = fd_open(path, O_RDONLY, 0);
        if (fd < 0)
            die_errno("cannot read: %s", path);
        close(fd);
    }
    destination_check(settings->output);
}

static void spill(Batch *batch, Runs *runs)
{
    size_t longest = batch->longest;
    Writer *file = runs_begin(runs, &batch->settings->folders);
    batch_sort(batch);
    batch_write(batch, file);
    runs_end(runs, file, longest);
}

/* With nowhere to put runs, and no -S, it is better to take most of the memory than to fail. */
static void make_room(Batch *batch, Runs *runs)
{
    Settings *settings = batch->settings;
    if (!settings->memory && access(settings->folders.items[0], W_OK) != 0)
        settings->memory = SIZE_MAX;
    else
        spill(batch, runs);
}

static void read_input(const char *path, Batch *batch, Runs *runs)
{
    Settings *settings = batch->settings;
    Reader reader;
    Buf key = {0};
    lines_open(&reader, path);
    for (Text text; lines_next(&reader, path, settings->terminator, &text);) {
        Line line = keys_apply(&settings->keys, text, &key);
        while (!batch_add(batch, &line))
            make_room(batch, runs);
    }
    lines_close(&reader, path);
    buf_free(&key);
}

static void sort_inputs(Settings *settings)
{
    Batch batch = {.settings = settings};
    Runs runs = {0};
    for (size_t i = 0; i < settings->inputs.count; i++)
        read_input(settings->inputs.items[i], &batch, &runs);
    if (runs.count) {
        spill(&batch, &runs);
    } else {
        batch_sort(&batch);
        Writer *out = destination_open_sized(settings->output, batch.size);
        batch_write(&batch, out);
        destination_close(out);
    }
    free(batch.block);
    merge_runs(settings, &runs);
}

/* Holds only two lines at a time, so a file of any size can be checked. */
static bool is_in_order(Settings *settings, const char *path)
{
    Reader reader;
    lines_open(&reader, path);
    Buf key = {0}, store = {0};
    Line last = {0};
    Text text;
    unsigned long long number = 0;
    bool ordered = true;
    while (ordered && lines_next(&reader, path, settings->terminator, &text)) {
        Line line = keys_apply(&settings->keys, text, &key);
        ordered = !number++ || line_compare(&last, &line, &settings->order) < !settings->unique;
        last = line_keep(&line, &store);
    }
    if (!ordered && settings->check == 'c')
        warning("%s:%llu: disorder: %.*s", path, number, (int)min_size(text.len, INT32_MAX),
                text.data);
    buf_free(&key);
    buf_free(&store);
    reader_give_back(&reader);
    lines_close(&reader, path);
    return ordered;
}

int sort_main(char **argv)
{
    Settings settings;
    settings_read(&settings, argv);
    if (settings.debug)
        debug_review(&settings);

    int status = 0;
    if (settings.check) {
        status = is_in_order(&settings, settings.inputs.items[0]) ? 0 : STATUS_DISORDER;
    } else {
        check_access(&settings);
        (settings.merge ? merge_inputs : sort_inputs)(&settings);
    }
    settings_free(&settings);
    return status;
}
