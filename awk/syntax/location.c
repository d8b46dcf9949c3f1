/* Places in a program as people count them, and messages that point at one. */
#include "awk/syntax/source.h"
#include "libcommon/base/diag.h"
#include "libcommon/text/utf8.h"

/* A message shows at most this many bytes of the line on either side of its place. */
enum { EXCERPT_REACH = 100 };

const Source *source_at(const Sources *sources, Place place)
{
    const Source *source = sources->list;
    while (place >= source->span.end && source + 1 < sources->list + sources->count)
        source++;
    return source;
}

static bool continues_character(char byte)
{
    return utf8_mode() && (byte & 0xc0) == 0x80;
}

Location sources_locate(const Sources *sources, Place place)
{
    const Source *source = source_at(sources, place);
    Location location = {source->name, 1, 1};
    for (size_t at = source->span.start; at < place; at++) {
        char byte = sources->text.data[at];
        location.line += byte == '\n';
        location.column = byte == '\n' ? 1 : location.column + !continues_character(byte);
    }
    return location;
}

static void show_line(const Sources *sources, Place place)
{
    const char *text = sources->text.data;
    size_t start = place, end = place;
    while (start && text[start - 1] != '\n' && place - start < EXCERPT_REACH)
        start--;
    while (end < sources->text.len && text[end] != '\n' && end - place < EXCERPT_REACH)
        end++;

    for (size_t at = start; at < end; at++)
        diag_print("%c", (unsigned char)text[at] < ' ' && text[at] != '\t' ? ' ' : text[at]);
    diag_print("\n");
    for (size_t at = start; at < place; at++)
        if (!continues_character(text[at]))
            diag_print("%c", text[at] == '\t' ? '\t' : ' ');
    diag_print("^\n");
}

static void report(const Sources *sources, Place place, bool is_error, const char *format,
                   va_list arguments)
{
    Buf message = {0};
    Location at = sources_locate(sources, place);
    buf_printf(&message, is_error ? "%zu: " : " warning: ", at.column);
    buf_vprintf(&message, format, arguments);
    warning("%s:%zu:%s", at.name, at.line, buf_string(&message));
    buf_free(&message);
}

void source_error(const Sources *sources, Place place, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    report(sources, place, true, format, arguments);
    va_end(arguments);
    show_line(sources, place);
    fail();
}

void source_warning(const Sources *sources, Place place, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    report(sources, place, false, format, arguments);
    va_end(arguments);
}

void source_trimmed(const Sources *sources, Place place, const char *what, const char *flag)
{
    source_error(sources, place, TRIMMED_FORMAT, what, flag);
}
