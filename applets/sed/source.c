#include "applets/sed/source.h"

#include "libcommon/base/diag.h"
#include "libcommon/io/reader.h"

typedef struct Fragment {
    size_t start;
    const char *path; /* NULL for an expression */
} Fragment;

static void begin_fragment(Source *source, const char *path)
{
    /* A file's last line has its own newline, and a second would end the text of an `a\`. */
    Buf *text = &source->text;
    const Fragment *previous = source->count ? &source->fragments[source->count - 1] : NULL;
    if (previous && !(previous->path && text->len && text->data[text->len - 1] == '\n'))
        buf_add_byte(text, '\n');
    source->fragments =
        xgrow(source->fragments, &source->capacity, source->count + 1, sizeof(Fragment));
    source->fragments[source->count++] = (Fragment){text->len, path};
}

void source_add_expression(Source *source, const char *expression)
{
    begin_fragment(source, NULL);
    buf_add(&source->text, text_of(expression));
}

void source_add_file(Source *source, const char *path)
{
    begin_fragment(source, path);
    if (!read_file(path, &source->text))
        die_errno("%s", path);
}

static _Noreturn void report(const Source *source, const Script *script)
{
    const Fragment *fragment = source->fragments;
    size_t expression = !fragment->path;
    while (fragment + 1 < source->fragments + source->count && fragment[1].start < script->error_at)
        expression += !(++fragment)->path;

    Text read = text_slice(buf_text(&source->text), (Span){fragment->start, script->error_at});
    if (fragment->path)
        die("file %s line %zu: %s", fragment->path, scan_count(read, '\n') + 1, script->error);
    die("-e expression #%zu, char %zu: %s", expression, read.len, script->error);
}

Script source_compile(Source *source, ScriptSyntax syntax)
{
    Script script = script_parse(buf_text(&source->text), syntax);
    if (script.error)
        report(source, &script);
    buf_free(&source->text);
    free(source->fragments);
    return script;
}
