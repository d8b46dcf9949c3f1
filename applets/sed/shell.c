#include "applets/sed/shell.h"

#include "libcommon/base/alloc.h"
#include "libcommon/base/diag.h"
#include "libcommon/base/fd.h"
#include "libcommon/io/command.h"
#include "libcommon/io/reader.h"

void shell_capture(Text line, Buf *out)
{
    /* The part before the NUL would be another command than the one that was written. */
    if (scan_byte(line, '\0') < line.len)
        die("NUL byte in a command");
    char *string = xstrndup(line.data, line.len);
    int ends[2];
    pid_t child = -1;
    if (pipe2(ends, O_CLOEXEC) == 0)
        child = command_start(&(Command){.line = string, .output = ends[1]});
    if (child < 0)
        die_errno("cannot run a command");
    fd_close(ends[1]);
    free(string);

    Reader reader;
    reader_attach(&reader, ends[0]);
    while (reader_fill(&reader))
        buf_add(out, reader_take(&reader, SIZE_MAX));
    if (!reader_close(&reader))
        die_errno("cannot read a command's output");
    command_wait(child);
}
