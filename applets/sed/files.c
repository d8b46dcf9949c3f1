#include "applets/sed/files.h"

#include "applets/sed/input.h"
#include "libcommon/base/diag.h"
#include "libcommon/base/fd.h"

/* The names of the standard streams work without a /dev. */
static Writer *open_for_writing(Writer *writer, const char *path)
{
    if (strcmp(path, "/dev/stdout") == 0)
        return &standard_output;
    bool is_stderr = strcmp(path, "/dev/stderr") == 0;
    int fd = is_stderr ? STDERR_FILENO : fd_open(path, O_WRONLY | O_CREAT | O_TRUNC, 0666);
    if (fd < 0)
        die_errno("%s", path);
    writer_attach(writer, fd, path);
    if (is_stderr)
        writer_set_unbuffered(writer);
    return writer;
}

/* POSIX has a file that cannot be read count as empty. */
static void open_for_reading(Reader *reader, const char *path)
{
    if (!input_open_named(reader, path))
        reader_attach(reader, -1);
}

File *files_open(const Script *script, char delimiter, bool unbuffered)
{
    File *files = xcalloc(script->file_count, sizeof *files);
    for (const ScriptFile *named = script->files; named; named = named->next) {
        if (!named->written)
            continue;
        File *file = &files[named->index];
        file->output = (Output){open_for_writing(&file->writer, named->path), delimiter, false};
        if (unbuffered)
            writer_set_unbuffered(file->output.writer);
    }
    for (const ScriptFile *named = script->files; named; named = named->next)
        if (!named->written)
            open_for_reading(&files[named->index].reader, named->path);
    return files;
}

void files_close(File *files, const Script *script)
{
    for (File *file = files; file < files + script->file_count; file++) {
        if (!file->output.writer) {
            reader_give_back(&file->reader);
            reader_close(&file->reader);
        } else if (file->output.writer == &file->writer) {
            writer_close(&file->writer);
        }
    }
    free(files);
}

void files_flush(File *files, const Script *script)
{
    for (File *file = files; file < files + script->file_count; file++)
        if (file->output.writer == &file->writer)
            writer_flush(&file->writer);
}

void files_rewind(File *files, const Script *script)
{
    for (const ScriptFile *named = script->files; named; named = named->next) {
        Reader *reader = &files[named->index].reader;
        if (!named->written && reader->fd != STDIN_FILENO) {
            reader_close(reader);
            open_for_reading(reader, named->path);
        }
    }
}
