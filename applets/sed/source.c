#include "applets/sed/source.h"

#include "applets/sed/status.h"
#include "libcommon/base/diag.h"
#include "libcommon/io/reader.h"

typedef struct Fragment {
    size_t start;
    const char *path;  /* NULL for an expression */
    bool only_returns; /* a file with a CR inside it, and no newline */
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
    source->fragments[source->count++] = (Fragment){text->len, path, false};
}

void source_add_expression(Source *source, const char *expression)
{
    begin_fragment(source, NULL);
    buf_add(&source->text, text_of(expression));
}

static _Noreturn void refuse_returns(const char *path)
{
    die("%s: the lines end in CR alone; save it with LF or CRLF", path);
}

void source_add_file(Source *source, const char *path)
{
    Buf contents = {0};
    if (!read_file(path, &contents)) {
        fail_with(STATUS_FAILED_RUNNING);
        die_errno("%s", path);
    }
    Text text = buf_text(&contents);
    if (text_starts_with(text, text_of("\xff\xfe")) || text_starts_with(text, text_of("\xfe\xff")))
        die("%s: the script is in UTF-16; save it as UTF-8", path);
    if (text_starts_with(text, text_of("\xef\xbb\xbf")))
        text = text_from(text, 3);

    /* One line may hold a CR as data, as in s/CR//. That is doubted only if it fails to parse. */
    bool only_returns = scan_byte(text, '\r') + 1 < text.len && scan_byte(text, '\n') == text.len;
    if (only_returns && (text.data[0] == '#' || text.data[text.len - 1] == '\r'))
        refuse_returns(path);
    begin_fragment(source, path);
    source->fragments[source->count - 1].only_returns = only_returns;
    buf_add(&source->text, text);
    buf_free(&contents);
}

static _Noreturn void report(const Source *source, const Script *script)
{
    const Fragment *fragment = source->fragments;
    size_t expression = !fragment->path;
    while (fragment + 1 < source->fragments + source->count && fragment[1].start < script->error_at)
        expression += !(++fragment)->path;

    if (fragment->only_returns)
        refuse_returns(fragment->path);
    if (script->lacks_label)
        fail_with(STATUS_FAILED_RUNNING);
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
