#include "applets/grep/patterns.h"

#include "libcommon/base/alloc.h"
#include "libcommon/base/diag.h"
#include "libcommon/io/reader.h"

/* What one -e or -f gave. */
typedef struct Source {
    const char *path; /* NULL for -e */
    Span span;        /* in the list's lines */
} Source;

void read_lines(const char *path, Buf *lines)
{
    if (!read_file(path, lines))
        die_errno("%s", path);
    if (lines->len && lines->data[lines->len - 1] != '\n')
        buf_add_byte(lines, '\n');
}

static void add_source(PatternList *list, const char *path, size_t start)
{
    list->sources =
        xgrow(list->sources, &list->source_capacity, list->source_count + 1, sizeof(Source));
    list->sources[list->source_count++] = (Source){path, {start, list->lines.len}};
}

void pattern_list_add(PatternList *list, const char *patterns)
{
    size_t start = list->lines.len;
    buf_printf(&list->lines, "%s\n", patterns);
    add_source(list, NULL, start);
}

void pattern_list_add_file(PatternList *list, const char *path)
{
    size_t start = list->lines.len;
    read_lines(path, &list->lines);
    add_source(list, path, start);
}

bool pattern_list_is_blank(const PatternList *list)
{
    return list->lines.len && scan_count(buf_text(&list->lines), '\n') == list->lines.len;
}

/* Returns whether there were any. */
static bool report_bad_lines(Text lines, const char *path, unsigned flags)
{
    bool found = false;
    for (size_t number = 1; lines.len; number++) {
        Text line = {lines.data, scan_byte(lines, '\n')};
        const char *error = NULL;
        regex_free(regex_compile(line, flags, &error));
        if (error && path)
            warning("%s:%zu: %s", path, number, error);
        else if (error)
            warning("%s", error);
        found |= error != NULL;
        lines = text_from(lines, line.len + 1);
    }
    return found;
}

/* `error` is about the list as a whole, which may pass a limit that no one line does. */
static _Noreturn void reject(const PatternList *list, unsigned flags, const char *error)
{
    bool reported = false;
    for (size_t i = 0; i < list->source_count; i++) {
        Text lines = text_slice(buf_text(&list->lines), list->sources[i].span);
        reported |= report_bad_lines(lines, list->sources[i].path, flags);
    }
    if (!reported)
        warning("%s", error);
    fail();
}

Regex *pattern_list_compile(PatternList *list, unsigned flags)
{
    Regex *regex = NULL;
    if (list->lines.len) {
        const char *error;
        Text lines = {list->lines.data, list->lines.len - 1};
        regex = regex_compile(lines, flags | REGEX_LIST, &error);
        if (!regex)
            reject(list, flags, error);
        if (regex_repeats_nothing(regex))
            warning("warning: *, +, ? or {...} at the start of an expression repeats nothing");
    }
    buf_free(&list->lines);
    free(list->sources);
    return regex;
}
