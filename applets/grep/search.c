#include "applets/grep/search.h"

#include <errno.h>
#include <unistd.h>

#include "libcommon/base/diag.h"
#include "libcommon/io/writer.h"

COMPILE_FOR_SPEED;

#define NOWHERE UINT64_MAX

/*
 * `text` is the reader's unread bytes: lines already searched but kept for -B, then lines to
 * search, then the start of a line. A size_t is an offset in it, and a uint64_t one in the file.
 * The Span of a line includes its delimiter.
 */
typedef struct Search {
    Query *query;
    const char *name;
    char delimiter;
    Text text;
    uint64_t base; /* of `text` */

    uint64_t selected, limit;
    uint64_t selected_end; /* of the last line selected */
    bool binary;
    bool printing;
    bool plain;   /* selected lines are printed as they are, and no others */
    bool skipped; /* a line was selected, and not printed because the file is binary */

    uint64_t printed_end; /* of the last line printed, or NOWHERE */
    uint64_t after_left;  /* lines of context still to follow it */
    size_t counted;       /* lines are numbered only when one is printed */
    uint64_t lines_counted;
} Search;

static size_t line_start(const Search *search, size_t not_before, size_t inside)
{
    Text before = text_slice(search->text, (Span){not_before, inside});
    return not_before + scan_byte_last(before, search->delimiter);
}

/* Only for a line that has all come. */
static ALWAYS_INLINE size_t line_end(const Search *search, size_t inside)
{
    uint64_t found;
    while (!(found = scan_block(search->text.data + inside, search->delimiter)))
        inside += SCAN_BLOCK;
    return inside + (size_t)__builtin_ctzll(found) + 1;
}

static Text line_text(const Search *search, Span line)
{
    return text_slice(search->text, (Span){line.start, line.end - 1});
}

static void count_lines(Search *search, size_t up_to)
{
    if (!search->query->format.with_number || up_to <= search->counted)
        return;
    Text lines = text_slice(search->text, (Span){search->counted, up_to});
    search->lines_counted += scan_count(lines, search->delimiter);
    search->counted = up_to;
}

static NOINLINE void print_line(Search *search, Span span, bool selected)
{
    const Query *query = search->query;
    count_lines(search, span.start);
    search->counted = span.end;
    Line line = {line_text(search, span), search->name, ++search->lines_counted,
                 search->base + span.start, selected};
    report_line(&query->format, &line, selected != query->inverted ? query->regex : NULL);
    search->printed_end = search->base + span.end;
}

/* Where the lines that have not been printed begin. */
static size_t unprinted(const Search *search)
{
    bool in_text = search->printed_end != NOWHERE && search->printed_end > search->base;
    return in_text ? (size_t)(search->printed_end - search->base) : 0;
}

static NOINLINE void print_context_after(Search *search, size_t up_to)
{
    for (size_t at; search->after_left && (at = unprinted(search)) < up_to; search->after_left--)
        print_line(search, (Span){at, line_end(search, at)}, false);
}

static NOINLINE size_t start_of_context(const Search *search, size_t line)
{
    size_t floor = unprinted(search);
    for (uint64_t left = search->query->before; left && line > floor; left--)
        line = line_start(search, floor, line - 1);
    return line;
}

static void print_context_before(Search *search, size_t line)
{
    Query *query = search->query;
    print_context_after(search, line);
    size_t at = start_of_context(search, line);
    if (query->printed_a_group && search->base + at != search->printed_end)
        report_group_separator(&query->format);
    query->printed_a_group = true;
    for (; at < line; at = unprinted(search))
        print_line(search, (Span){at, line_end(search, at)}, false);
    search->after_left = query->after;
}

static bool has_context(const Query *query)
{
    return query->before || query->after || query->format.group_separator;
}

static void select_line(Search *search, Span line)
{
    search->selected++;
    search->selected_end = search->base + line.end;
    if (search->plain) {
        writer_write(&standard_output, text_slice(search->text, line));
    } else if (search->printing) {
        if (has_context(search->query))
            print_context_before(search, line.start);
        print_line(search, line, true);
    } else if (search->query->mode == MODE_LINES) {
        search->skipped = search->query->printed_a_group = true;
        search->limit = search->selected;
    }
}

/* With -v, most lines come in runs, which can often be dealt with whole. */
static void select_run(Search *search, Span run)
{
    Text lines = text_slice(search->text, run);
    bool within_limit = search->limit - search->selected > lines.len;
    if (within_limit && (search->plain || search->query->mode == MODE_COUNT)) {
        search->selected += scan_count(lines, search->delimiter);
        if (search->plain)
            writer_write(&standard_output, lines);
        return;
    }
    for (Span line = {.end = run.start}; line.end < run.end && search->selected < search->limit;) {
        line = (Span){line.end, line_end(search, line.end)};
        select_line(search, line);
    }
}

/* The first of `lines` that matches, or else an empty span at their end. */
static Span find_line(const Search *search, Span lines)
{
    Regex *regex = search->query->regex;
    while (regex && lines.start < lines.end) {
        size_t inside = lines.start;
        if (regex_skips_quickly(regex)) {
            inside += regex_skip(regex, text_slice(search->text, lines), search->delimiter);
            if (inside == lines.end)
                break;
            lines.start = line_start(search, lines.start, inside);
        }
        Span line = {lines.start, line_end(search, inside)};
        if (regex_test(regex, line_text(search, line)))
            return line;
        lines.start = line.end;
    }
    return (Span){lines.end, lines.end};
}

static void search_lines(Search *search, Span lines)
{
    const Query *query = search->query;
    while (lines.start < lines.end && search->selected < search->limit) {
        Span match = find_line(search, lines);
        if (query->inverted && lines.start < match.start)
            select_run(search, (Span){lines.start, match.start});
        else if (!query->inverted && match.start < match.end)
            select_line(search, match);
        lines.start = match.end;
    }
    print_context_after(search, lines.end);
}

/* A NUL makes the file binary from this buffer on. It ends a line too, which keeps lines short. */
static void check_for_binary(Search *search, char *fresh, size_t len)
{
    if (search->query->binary == BINARY_AS_TEXT || !search->delimiter)
        return;
    size_t at = scan_byte((Text){fresh, len}, '\0');
    if (at == len)
        return;
    search->binary = true;
    search->printing = search->plain = false;
    search->after_left = 0;
    for (; at < len; at++)
        fresh[at] = (char)(fresh[at] ? fresh[at] : '\n');
}

/* In a binary file a hole is so many empty lines, which need not be read unless they count. */
static void skip_hole(const Search *search, Reader *reader)
{
    const Query *query = search->query;
    if (search->selected == search->limit ||
        scan_count(search->text, search->delimiter) < search->text.len ||
        (query->regex && regex_test(query->regex, (Text){search->text.data, 0})) != query->inverted)
        return;
    int64_t offset, size;
    if (reader_extent(reader, &offset, &size) && lseek(reader->fd, offset, SEEK_DATA) < 0 &&
        errno == ENXIO)
        lseek(reader->fd, size, SEEK_SET);
}

/* Lets go of the lines before `end`, but for those that -B may need. Returns how much is kept. */
static size_t release(Search *search, Reader *reader, size_t end)
{
    size_t kept_from = search->printing ? start_of_context(search, end) : end;
    count_lines(search, kept_from);
    search->counted -= min_size(search->counted, kept_from);
    search->base += reader_take(reader, kept_from).len;
    return end - kept_from;
}

uint64_t search_input(Query *query, Reader *reader, const char *name)
{
    bool printing = query->mode == MODE_LINES;
    Search search = {
        .query = query,
        .name = name,
        .delimiter = query->format.delimiter,
        .limit = query->mode > MODE_COUNT && query->max_count ? 1 : query->max_count,
        .printing = printing,
        .plain = printing && !has_context(query) && format_is_plain(&query->format),
        .printed_end = NOWHERE,
    };
    size_t searched = 0;
    uint64_t bytes_read = 0;
    while (!reader->at_end && (search.selected < search.limit || search.after_left)) {
        size_t old_len = reader_unread(reader).len;
        if (reader_fill(reader))
            bytes_read += reader_unread(reader).len - old_len;
        else if (searched < old_len) /* the last line lacks its delimiter */
            reader_preload(reader, (Text){&search.delimiter, 1});
        search.text = reader_unread(reader);

        check_for_binary(&search, reader->data + reader->start + old_len,
                         search.text.len - old_len);
        if (search.binary && query->binary == BINARY_SKIP)
            return 0;
        size_t end = line_start(&search, old_len, search.text.len);
        if (end > old_len) {
            search_lines(&search, (Span){searched, end});
            searched = release(&search, reader, end);
        }
        if (search.binary && !reader->at_end && end > old_len)
            skip_hole(&search, reader);
    }

    if (search.skipped && !query->output_is_discarded)
        warning("%s: binary file matches", name);
    /* Whoever reads this input next goes on after the line at which we stopped. */
    if (reader->fd == STDIN_FILENO && search.selected == search.limit &&
        search.selected_end < bytes_read)
        lseek(reader->fd, -(off_t)(bytes_read - search.selected_end), SEEK_CUR);
    return search.selected;
}
