#include "applets/sort/merge.h"

#include <sys/resource.h>

#include "applets/sort/lines.h"
#include "applets/sort/memory.h"
#include "applets/sort/tournament.h"
#include "libcommon/base/alloc.h"
#include "libcommon/base/fd.h"

enum {
    INPUT_BUFFER = 64 << 10,
    OUTPUT_DESCRIPTORS = 2, /* the file of -o, and where its new contents wait */
};

/* However little -S allows, this is enough for few passes. */
static size_t budget(const Settings *settings)
{
    return max_size(memory_budget(settings->memory), MODEST_MEMORY);
}

/* Merges into one more of `runs`, or into the output if that is NULL. Frees the sources. */
static void merge_sources(Settings *settings, Source *sources, size_t count, Runs *runs)
{
    Writer *out = runs ? runs_begin(runs, &settings->folders)
                       : destination_open(settings->output, settings->folders.items[0]);
    size_t longest = tournament_play(settings, sources, count, out);
    free(sources);
    if (runs)
        runs_end(runs, out, longest);
    else
        destination_close(out);
}

/* How many of the next `count` runs can be merged at once. A key may be longer than its line. */
static size_t group_size(const Settings *settings, const Run *runs, size_t count)
{
    uint64_t weight = 0, copies = 1 + 2 * settings->keys.count;
    size_t size = 0;
    for (; size < min_size(count, settings->batch_size); size++) {
        weight += RUN_BUFFER + copies * runs[size].longest;
        if (size >= 2 && weight > MODEST_MEMORY && weight > budget(settings))
            break;
    }
    return size;
}

void merge_runs(Settings *settings, Runs *runs)
{
    while (runs->count) {
        Runs longer = {0};
        for (size_t first = 0, count; first < runs->count; first += count) {
            count = group_size(settings, runs->items + first, runs->count - first);
            Source *sources = xcalloc(count, sizeof *sources);
            for (size_t i = 0; i < count; i++)
                run_open(sources[i].run = &runs->items[first + i], &sources[i].reader);
            merge_sources(settings, sources, count, count < runs->count ? &longer : NULL);
        }
        runs_free(runs);
        *runs = longer;
    }
}

/* Counting stops at `enough`. To find out by opening would cost a FIFO its writer. */
static size_t free_descriptors(size_t enough)
{
    struct rlimit limit;
    if (getrlimit(RLIMIT_NOFILE, &limit) != 0)
        return enough;
    size_t count = 0;
    for (int fd = STDERR_FILENO + 1; count < enough && (rlim_t)fd < limit.rlim_cur; fd++)
        count += fcntl(fd, F_GETFD) < 0;
    return count;
}

/* How many inputs can be open at once, with `reserved` descriptors to spare. */
static size_t input_width(const Settings *settings, size_t reserved)
{
    size_t width = min_size(settings->inputs.count, settings->batch_size);
    if (width > MODEST_MEMORY / INPUT_BUFFER)
        width = min_size(width, budget(settings) / INPUT_BUFFER);
    return max_size(free_descriptors(width + reserved), reserved + 1) - reserved;
}

/* Then `sort -m a b >>a` would never come to the end of a. */
static bool reads_own_output(const Settings *settings)
{
    struct stat output, input;
    if (settings->output || fstat(STDOUT_FILENO, &output) != 0 || !S_ISREG(output.st_mode))
        return false;
    for (size_t i = 0; i < settings->inputs.count; i++) {
        const char *path = settings->inputs.items[i];
        int failed = strcmp(path, "-") == 0 ? fstat(STDIN_FILENO, &input) : stat(path, &input);
        if (!failed && is_same_file(&input, &output))
            return true;
    }
    return false;
}

static Source *open_inputs(const char **paths, size_t count)
{
    Source *sources = xcalloc(count, sizeof *sources);
    bool standard_taken = false;
    for (size_t i = 0; i < count; i++) {
        Reader *reader = &sources[i].reader;
        lines_open(reader, sources[i].path = paths[i]);
        /* Two readers of standard input would tear its lines. */
        if (reader->fd == STDIN_FILENO) {
            reader->at_end = standard_taken;
            standard_taken = true;
        }
    }
    return sources;
}

void merge_inputs(Settings *settings)
{
    const Strings *inputs = &settings->inputs;
    size_t width = input_width(settings, settings->output ? OUTPUT_DESCRIPTORS : 0);
    bool at_once = width == inputs->count && !reads_own_output(settings);
    if (!at_once)
        width = input_width(settings, settings->folders.count);

    Runs runs = {0};
    for (size_t first = 0; first < inputs->count; first += width) {
        size_t count = min_size(width, inputs->count - first);
        merge_sources(settings, open_inputs(inputs->items + first, count), count,
                      at_once ? NULL : &runs);
    }
    merge_runs(settings, &runs);
}
