#include "applets/sed/output.h"

#include "applets/sed/input.h"

COMPILE_FOR_SPEED;

/* A longer line is written from where it lies, since a copy would double the memory. */
enum { LONG_LINE = 64 << 10 };

Buf *output_begin(Output *output)
{
    if (unlikely(output->owes_delimiter))
        buf_add_repeated(&output->writer->buf, output->delimiter, 1);
    output->owes_delimiter = false;
    return &output->writer->buf;
}

void output_text(Output *output, Text text)
{
    output_begin(output);
    writer_write(output->writer, text);
}

void output_line(Output *output, Text line, bool terminated)
{
    Buf *buf = output_begin(output);
    if (unlikely(line.len > LONG_LINE)) {
        writer_write(output->writer, line);
        line.len = 0;
    }
    char *to = buf_reserve(buf, line.len + 1);
    copy_bytes(to, line.data, line.len);
    to[line.len] = output->delimiter;
    buf->len += line.len + terminated;
    output->owes_delimiter = !terminated;
    writer_commit(output->writer);
}

COLD void output_file(Output *output, const char *path)
{
    output_text(output, text_of(""));
    Reader reader;
    if (!input_open_named(&reader, path))
        return;
    while (reader_fill(&reader))
        writer_write(output->writer, reader_take(&reader, SIZE_MAX));
    reader_close(&reader);
}

static void add_visible(Buf *buf, char byte)
{
    static const char escaped[] = "\\\a\b\f\n\r\t\v";
    const char *found = byte ? strchr(escaped, byte) : NULL;
    if (found)
        buf_printf(buf, "\\%c", "\\abfnrtv"[found - escaped]);
    else if (byte >= ' ' && byte <= '~')
        buf_add_byte(buf, byte);
    else
        buf_printf(buf, "\\%03o", (unsigned char)byte);
}

COLD void output_listing(Output *output, Text text, uint64_t width)
{
    Buf *buf = output_begin(output);
    uint64_t column = 0;
    for (size_t i = 0; i < text.len; i++) {
        size_t start = buf->len;
        add_visible(buf, text.data[i]);
        column += buf->len - start;
        if (width && column >= width) {
            column = buf->len - start;
            buf->len = start;
            buf_printf(buf, "\\%c", output->delimiter);
            add_visible(buf, text.data[i]);
        }
    }
    output_line(output, text_of("$"), true);
}
