#include "applets/sort/runs.h"

#include <errno.h>

#include "libcommon/base/alloc.h"
#include "libcommon/base/diag.h"
#include "libcommon/base/fd.h"
#include "libcommon/io/scratch.h"

enum { WORTH_SHEDDING = 256 << 10 };

Writer *runs_begin(Runs *runs, const Strings *folders)
{
    if (!runs->files)
        runs->files = xcalloc(folders->count, sizeof *runs->files);
    size_t turn = runs->count % folders->count;
    Writer *file = &runs->files[turn];
    if (turn == runs->file_count) {
        scratch_attach(file, scratch_open(folders->items[turn]), folders->items[turn]);
        runs->file_count++;
    }
    runs->items = xgrow(runs->items, &runs->capacity, runs->count + 1, sizeof *runs->items);
    off_t start = lseek(file->fd, 0, SEEK_CUR);
    runs->items[runs->count] = (Run){.fd = file->fd, .start = start, .kept = start};
    return file;
}

void runs_end(Runs *runs, Writer *file, size_t longest)
{
    writer_flush(file);
    Run *run = &runs->items[runs->count++];
    run->end = lseek(file->fd, 0, SEEK_CUR);
    run->longest = longest;
}

void runs_free(Runs *runs)
{
    for (size_t i = 0; i < runs->file_count; i++)
        scratch_close(&runs->files[i]);
    free(runs->files);
    free(runs->items);
}

void run_open(const Run *run, Reader *reader)
{
    reader_attach(reader, -1);
    reader->capacity = RUN_BUFFER + run->longest;
    reader->data = xcalloc(1, reader->capacity + SCAN_PAD);
}

bool run_refill(Run *run, Reader *reader)
{
    off_t left = run->end - run->start;
    if (!left)
        return false;
    Text unread = reader_unread(reader);
    memmove(reader->data, unread.data, unread.len);
    size_t room = reader->capacity - unread.len;
    if (left < (off_t)room)
        room = (size_t)left;

    errno = EIO; /* if it has been cut short */
    ssize_t got = lseek(run->fd, run->start, SEEK_SET) < 0
                      ? -1
                      : fd_read(run->fd, reader->data + unread.len, room);
    if (got <= 0)
        die_errno("cannot read a temporary file");
    run->start += got;
    reader->start = 0;
    reader->end = unread.len + (size_t)got;
    return true;
}

void run_shed(Run *run)
{
    off_t len = run->start - run->kept;
    if (len < WORTH_SHEDDING && run->start < run->end)
        return;
    (void)fallocate(run->fd, FALLOC_FL_PUNCH_HOLE | FALLOC_FL_KEEP_SIZE, run->kept, len);
    run->kept = run->start;
}
