/*
 * Bracket expressions. Ranges run in the order of character codes, and every character is its own
 * collating element and equivalence class, as in the C locale. Only awk has escapes in here.
 */
#include "libcommon/regex/syntax/parser.h"

/* The text of [:name:], [.name.] or [=name=], with the cursor at its start. */
static Text take_name(Parser *parser)
{
    int mark = parser_peek(parser, 1);
    Text name = {parser->at + 2, 0};
    for (int byte; (byte = parser_peek(parser, name.len + 2)) >= 0; name.len++) {
        if (byte == mark && parser_peek(parser, name.len + 3) == ']') {
            parser->at += name.len + 4;
            return name;
        }
    }
    parser_fail(parser, UNMATCHED_BRACKET);
    return name;
}

static uint32_t take_collating_element(Parser *parser)
{
    Text name = take_name(parser);
    uint32_t code = name.len ? (uint8_t)name.data[0] : 0;
    size_t len = name.len && utf8_mode() ? utf8_decode(name, &code) : 1;
    if (len != name.len)
        parser_fail(parser, "invalid collating element");
    return code;
}

/* Returns a character, or adds a named class to the set and returns NO_CHAR. */
static uint32_t take_element(Parser *parser, CharSet *set)
{
    int mark = parser_peek(parser, 0) == '[' ? parser_peek(parser, 1) : 0;
    if (mark == '.' || mark == '=')
        return take_collating_element(parser);
    if (mark == ':') {
        unsigned classes = class_named(take_name(parser));
        if (!classes)
            parser_fail(parser, BAD_CLASS);
        charset_add_classes(set, classes);
        return NO_CHAR;
    }
    if (in_awk(parser))
        parser_skip(parser, '\\');
    if (parser->at < parser->end)
        return parser_take_char(parser);
    parser_fail(parser, UNMATCHED_BRACKET);
    return NO_CHAR;
}

static bool at_range_dash(const Parser *parser)
{
    return parser_peek(parser, 0) == '-' && parser_peek(parser, 1) != ']';
}

/* To awk, as to mawk, a hyphen after a range or a class is a character. */
static void parse_item(Parser *parser, CharSet *set)
{
    uint32_t first = take_element(parser, set), last = first;
    if (at_range_dash(parser) && (first != NO_CHAR || !in_awk(parser))) {
        parser->at++;
        last = take_element(parser, set);
        if (last == NO_CHAR || first > last || (!in_awk(parser) && at_range_dash(parser)))
            parser_fail(parser, BAD_RANGE);
    }
    /* Whoever writes [\200-\377] means all that is not ASCII, valid or not. */
    if (utf8_mode() && first == UTF8_INVALID + 0x80 && last == UTF8_INVALID + 0xFF)
        first = ASCII_END;
    if (last != NO_CHAR)
        charset_add_range(set, &parser->pattern->arena, first, last);
}

/* [:space:] is a valid list, but never what was meant. */
static bool is_bare_class(Text list)
{
    return list.len > 2 && list.data[0] == ':' && list.data[list.len - 1] == ':' &&
           class_named(text_slice(list, (Span){1, list.len - 1}));
}

void parse_bracket_list(Parser *parser, CharSet *set)
{
    const char *start = parser->at;
    do
        parse_item(parser, set);
    while (!parser->error && !parser_skip(parser, ']'));
    if (!parser->error && !in_awk(parser) &&
        is_bare_class((Text){start, (size_t)(parser->at - start) - 1}))
        parser_fail(parser, BARE_CLASS);
}
