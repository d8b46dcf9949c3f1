/* tr: translates, deletes and squeezes characters. */
#include "applets/applets.h"
#include "applets/tr/set.h"
#include "libcommon/args/args.h"
#include "libcommon/base/diag.h"
#include "libcommon/io/inputs.h"
#include "libcommon/io/writer.h"
#include "libcommon/text/charset.h"

COMPILE_FOR_SPEED;

static const char help[] =
    "usage: tr [-cCst] SET1 SET2\n"
    "       tr [-cC] -d SET1 | -s SET1 | -ds SET1 SET2\n"
    "\n"
    "Copy standard input, changing each character of SET1 to the one at its place in SET2.\n"
    "A set may hold a-z, \\n, \\033, [:alpha:], [=c=], [c*COUNT] and, to fill SET2, [c*].\n"
    "\n"
    "  -c, -C, --complement   use all the characters that are not in SET1\n"
    "  -d, --delete           delete the characters of SET1\n"
    "  -s, --squeeze-repeats  shorten each run of a character of the last set to one\n"
    "  -t, --truncate-set1    cut SET1 to the length of SET2, rather than pad SET2\n";

static const Option options[] = {
    {"complement", 'c', NO_VALUE},    {NULL, 'C', NO_VALUE},
    {"delete", 'd', NO_VALUE},        {"squeeze-repeats", 's', NO_VALUE},
    {"truncate-set1", 't', NO_VALUE}, {0},
};

/* What becomes of a character. */
typedef struct Fate {
    uint32_t code, result;
    bool deleted;
    bool squeezed; /* is true of the result */
} Fate;

/* Few characters of a real text share a place in so many, and only those used take memory. */
enum { REMEMBERED = 1 << 16, NO_CHARACTER = INT32_MAX };

typedef struct Tr {
    bool complement, deletes, squeezes, truncates, translates;
    bool wide; /* text is UTF-8 */
    size_t set_count;
    Set from, to;
    uint64_t selected_count;        /* the length of `from` or its complement, when translating */
    Fate narrow[BYTE_END];          /* of each character that is one byte */
    bool stays_narrow;              /* none of those becomes a longer one */
    uint8_t result_bytes[BYTE_END]; /* their results again, packed for speed */
    Fate *remembered;               /* of some others, by their last bits */
    uint32_t last;                  /* the character written last */
} Tr;

/* What the sets mean. */

static bool is_case_class(const Part *part)
{
    return part->kind == PART_CLASS &&
           (part->classes == CLASS_UPPER || part->classes == CLASS_LOWER);
}

static bool holds(const Set *set, uint32_t code)
{
    uint64_t position;
    return set_find(set, code, UINT64_MAX, &position) != NULL;
}

static bool is_selected(const Tr *tr, uint32_t code)
{
    return holds(&tr->from, code) != tr->complement;
}

static uint32_t narrow_end(const Tr *tr)
{
    return tr->wide ? ASCII_END : BYTE_END;
}

/* A complement is in ascending order. All that is wider than a byte shares its last position. */
static uint64_t count_selected(const Tr *tr)
{
    if (!tr->complement)
        return tr->from.length;
    uint64_t length = tr->wide ? BYTE_END - ASCII_END : 0;
    for (uint32_t code = 0; code < narrow_end(tr); code++)
        length += is_selected(tr, code);
    return length;
}

/* A position in the first set as one in the second, whose last character is repeated as needed. */
static uint64_t padded(const Tr *tr, uint64_t position)
{
    return position < tr->to.length ? position : tr->to.length - 1;
}

/* `rank` is the position that the character has in the complement, if it is there. */
static uint32_t translated(const Tr *tr, uint32_t code, uint64_t rank)
{
    uint64_t limit = tr->truncates ? tr->to.length : UINT64_MAX, position = rank;
    const Part *source = tr->complement ? NULL : set_find(&tr->from, code, limit, &position);
    if (tr->complement ? !is_selected(tr, code) || rank >= limit : !source)
        return code;
    position = padded(tr, position);
    uint32_t result = set_character_at(&tr->to, position);
    if (!ENABLE_UTF8 || !tr->wide || code < ASCII_END || !source || source->kind != PART_CLASS)
        return result;

    /* Beyond ASCII, a member of a class has no place of its own: in a-z, none stands for it. */
    const Part *part = set_part_at(&tr->to, position);
    if (is_case_class(part) && is_case_class(source))
        return part->classes == CLASS_UPPER ? utf8_upper(code) : utf8_lower(code);
    return set_character_at(&tr->to, padded(tr, source->position)) == result ? result : code;
}

static Fate decide(const Tr *tr, uint32_t code, uint64_t rank)
{
    uint32_t result = tr->translates ? translated(tr, code, rank) : code;
    bool in_last_set = tr->set_count == 2 ? holds(&tr->to, result) : is_selected(tr, result);
    return (Fate){code, result, tr->deletes && is_selected(tr, code), tr->squeezes && in_last_set};
}

static void decide_narrow(Tr *tr)
{
    uint64_t rank = 0;
    tr->stays_narrow = true;
    for (uint32_t code = 0; code < narrow_end(tr); code++) {
        tr->narrow[code] = decide(tr, code, rank);
        tr->result_bytes[code] = (uint8_t)tr->narrow[code].result;
        tr->stays_narrow &= tr->narrow[code].result < narrow_end(tr);
        rank += is_selected(tr, code);
    }
}

static size_t count_fills(const Set *set)
{
    size_t count = 0;
    for (size_t i = 0; i < set->count; i++)
        count += set->parts[i].kind == PART_FILL;
    return count;
}

/*
 * A class in the second set must face one of case in the first, or a range of its own length, as in
 * `tr a-z '[:upper:]'`; or else lie wholly beyond the first set.
 */
static bool is_aligned(const Tr *tr, const Part *part)
{
    if (tr->complement || part->position >= tr->from.length)
        return tr->complement || part->position > tr->from.length;
    const Part *facing = set_part_at(&tr->from, part->position);
    return (is_case_class(facing) || facing->kind == PART_RANGE) &&
           facing->position == part->position && facing->length == part->length;
}

static void prepare_translation(Tr *tr)
{
    tr->selected_count = count_selected(tr);
    set_fill(&tr->to, tr->selected_count);
    for (size_t i = 0; i < tr->to.count; i++) {
        const Part *part = &tr->to.parts[i];
        if (part->kind == PART_EQUIVALENT)
            die("cannot translate to [=c=]");
        if (part->kind == PART_CLASS && !(is_case_class(part) && is_aligned(tr, part)))
            die("a class in SET2 must be [:upper:] or [:lower:], facing one of them or a-z");
    }
    if (tr->truncates || tr->selected_count <= tr->to.length)
        return;
    if (!tr->to.length)
        die("SET2 must not be empty");
    if (tr->to.parts[tr->to.count - 1].kind == PART_CLASS)
        die("SET2 is shorter than SET1, so it must not end in a class");
}

/* A set that is not UTF-8, such as \200-\377, can only be meant for bytes. */
static void read_sets(Tr *tr, char **operands)
{
    const char *from = operands[0], *to = operands[1] ? operands[1] : "";
    tr->wide = utf8_mode() && set_is_utf8(from) && set_is_utf8(to);
    tr->from = set_parse(from, tr->wide);
    tr->to = set_parse(to, tr->wide);
    /* Scripts count on `tr -cd '[:alnum:]'` to leave only ASCII, even of random bytes. */
    tr->from.wide_classes &= !tr->complement;
    if (count_fills(&tr->from) || count_fills(&tr->to) > tr->translates)
        die("[c*] may stand only once, in the set that is translated to");
    if (tr->translates)
        prepare_translation(tr);
    decide_narrow(tr);
}

/* The text. */

/* Each byte of `text` is a character, and so is each result. */
static void filter_narrow(Tr *tr, Text text, Buf *out)
{
    const unsigned char *from = (const unsigned char *)text.data, *end = from + text.len;
    char *to = buf_reserve(out, text.len);
    const Fate *fates = tr->narrow;
    if (ENABLE_TUNED && !tr->deletes && !tr->squeezes) {
#pragma GCC unroll 8
        for (size_t i = 0; i < text.len; i++)
            to[i] = (char)tr->result_bytes[from[i]];
        to += text.len;
    } else if (ENABLE_TUNED && !tr->squeezes) {
        for (; from < end; from++) {
            *to = (char)*from;
            to += !fates[*from].deleted;
        }
    } else {
        uint32_t last = tr->last;
        for (; from < end; from++) {
            Fate fate = fates[*from];
            *to = (char)fate.result;
            to += !(fate.deleted | (fate.squeezed & (fate.result == last)));
            last = fate.deleted ? last : fate.result;
        }
        tr->last = last;
    }
    out->len = (size_t)(to - out->data);
}

static const Fate *fate_of(Tr *tr, uint32_t code)
{
    if (code < ASCII_END)
        return &tr->narrow[code];
    if (!tr->remembered)
        tr->remembered = xcalloc(REMEMBERED, sizeof *tr->remembered);
    Fate *fate = &tr->remembered[code % REMEMBERED];
    if (fate->code != code)
        *fate = decide(tr, code, tr->selected_count - 1);
    return fate;
}

static void filter_wide(Tr *tr, Text text, Buf *out)
{
    while (text.len) {
        size_t len =
            tr->stays_narrow && (unsigned char)*text.data < ASCII_END ? scan_ascii(text) : 0;
        if (len) {
            filter_narrow(tr, (Text){text.data, len}, out);
        } else {
            uint32_t code;
            len = utf8_decode(text, &code);
            const Fate *fate = fate_of(tr, code);
            if (!fate->deleted && !(fate->squeezed && fate->result == tr->last)) {
                tr->last = fate->result;
                char *to = buf_reserve(out, UTF8_MAX);
                out->len += utf8_encode(to, fate->result);
            }
        }
        text = text_from(text, len);
    }
}

/* What one read brings is written at once, so that tr adds no delay to a pipeline. */
static void filter(Tr *tr, Reader *reader)
{
    for (bool more = true; more;) {
        more = reader_fill(reader);
        Text text = reader_unread(reader);
        if (ENABLE_UTF8 && tr->wide) {
            text.len -= more ? utf8_unfinished(text) : 0;
            filter_wide(tr, text, &standard_output.buf);
        } else {
            filter_narrow(tr, text, &standard_output.buf);
        }
        reader_take(reader, text.len);
        writer_flush(&standard_output);
    }
}

int tr_main(char **argv)
{
    Tr tr = {.last = NO_CHARACTER};
    Args args = {.argv = argv, .options = options, .help = help, .stop_at_operand = true};
    for (int option; (option = args_next(&args));) {
        tr.complement |= option == 'c' || option == 'C';
        tr.deletes |= option == 'd';
        tr.squeezes |= option == 's';
        tr.truncates |= option == 't';
    }
    size_t least = tr.deletes == tr.squeezes ? 2 : 1, most = tr.deletes && !tr.squeezes ? 1 : 2;
    tr.set_count = args.operand_count;
    if (tr.set_count < least)
        args_fail(&args, "missing operand");
    if (tr.set_count > most)
        args_fail(&args, "extra operand '%s'", args.operands[most]);
    tr.translates = tr.set_count == 2 && !tr.deletes;
    read_sets(&tr, args.operands);

    Inputs inputs = inputs_of(args.operands + tr.set_count);
    while (inputs_next(&inputs))
        filter(&tr, &inputs.reader);
    free(tr.from.parts);
    free(tr.to.parts);
    free(tr.remembered);
    return inputs.failed;
}
