#include "libcommon/regex/syntax/parser.h"

int parser_peek(const Parser *parser, size_t ahead)
{
    return ahead < (size_t)(parser->end - parser->at) ? (uint8_t)parser->at[ahead] : -1;
}

bool parser_skip(Parser *parser, int byte)
{
    bool found = parser_peek(parser, 0) == byte;
    parser->at += found;
    return found;
}

void parser_fail(Parser *parser, const char *error)
{
    if (!parser->error)
        parser->error = error;
    parser->at = parser->end;
}

uint32_t parser_take_char(Parser *parser)
{
    uint32_t code = (uint8_t)*parser->at;
    if (code >= ASCII_END && utf8_mode())
        parser->at += utf8_decode(parser_rest(parser), &code);
    else
        parser->at++;
    return code;
}

bool parser_skip_text(Parser *parser, const char *text)
{
    bool found = text_starts_with(parser_rest(parser), text_of(text));
    parser->at += found ? strlen(text) : 0;
    return found;
}

Text parser_take_until(Parser *parser, char closer, const char *error)
{
    Text text = {parser->at, scan_byte(parser_rest(parser), closer)};
    parser->at += text.len;
    if (!parser_skip(parser, (uint8_t)closer) && error)
        parser_fail(parser, error);
    return text;
}
