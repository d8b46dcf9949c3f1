#include "applets/sed/substitute.h"

#include "libcommon/text/utf8.h"

COMPILE_FOR_SPEED;

enum { LONG_REST = 256 };

/* The letters of the case conversions in force, or 0: \U or \L, and a pending \u or \l. */
typedef struct Casing {
    unsigned char all, next;
} Casing;

static NOINLINE void add_in_case(Buf *out, Text text, unsigned char letter)
{
    if (letter == 'U' || letter == 'u')
        buf_add_upper(out, text);
    else if (letter == 'L' || letter == 'l')
        buf_add_lower(out, text);
    else
        buf_add(out, text);
}

static void add_cased(Buf *out, Text text, Casing *casing)
{
    if (casing->next && text.len) {
        size_t len = text_skip(text, 1);
        add_in_case(out, (Text){text.data, len}, casing->next);
        text = text_from(text, len);
        casing->next = 0;
    }
    add_in_case(out, text, casing->all);
}

static void add_replacement(Buf *out, const Piece *piece, Text subject, const Span *groups)
{
    for (Casing casing = {0}; piece; piece = piece->next) {
        if (piece->kind == PIECE_TEXT)
            add_cased(out, piece->text, &casing);
        else if (piece->kind == PIECE_CASE && (piece->which == 'u' || piece->which == 'l'))
            casing.next = piece->which;
        else if (piece->kind == PIECE_CASE)
            casing = (Casing){.all = piece->which};
        else if (groups[piece->which].start != REGEX_UNSET)
            add_cased(out, text_slice(subject, groups[piece->which]), &casing);
    }
}

/* Replaces `*match` with the one after it. An empty match does not count where another ends. */
static bool find_next(Regex *regex, Text subject, Span *match)
{
    size_t end = match->end;
    if (end == subject.len)
        return false;
    if (match->start < end) {
        if (!regex_find(regex, subject, end, match))
            return false;
        if (match->end > end)
            return true;
    }
    return regex_find(regex, subject, end + text_skip(text_from(subject, end), 1), match);
}

bool substitute(Space *space, const Substitution *substitution, Regex *regex, Buf *scratch)
{
    Text subject = space->text;
    Span groups[MAX_GROUPS];
    if (!regex_find(regex, subject, 0, &groups[0]))
        return false;
    for (uint64_t seen = 1; seen < substitution->occurrence; seen++)
        if (!find_next(regex, subject, &groups[0]))
            return false;

    size_t copied = 0;
    do {
        if (substitution->last_group)
            regex_capture(regex, subject, groups, substitution->last_group + 1);
        buf_add(scratch, text_slice(subject, (Span){copied, groups[0].start}));
        add_replacement(scratch, substitution->replacement, subject, groups);
        copied = groups[0].end;
    } while (substitution->global && find_next(regex, subject, &groups[0]));

    /* A loop that works on the start of a long text must not copy the rest each time. */
    Text rest = text_from(subject, copied);
    if (rest.len > LONG_REST && rest.len > scratch->len && space_stores(space, rest)) {
        space->text = rest;
        space_prepend(space, buf_text(scratch));
        scratch->len = 0;
    } else {
        buf_add(scratch, rest);
        space_adopt(space, scratch);
    }
    return true;
}
