/* Warnings of constants that other awks read otherwise. */
#include "awk/syntax/grammar.h"
#include "awk/syntax/literal.h"
#include "libcommon/text/escape.h"

void warn_of_escapes(Sources *sources, const Place *place, Text text, bool posix)
{
    for (size_t at = 0; at + 1 < text.len; at++) {
        if (text.data[at] != '\\')
            continue;
        Text rest = text_from(text, ++at);
        unsigned char letter = (unsigned char)*rest.data;
        char byte;
        uint32_t code;
        /* --posix turns \x off too, but gawk says nothing of that. */
        if (letter < ' ' || letter > '~' || strchr("\\\"/", letter) ||
            escape_decode(rest, true, &byte) || (!posix && unicode_escape(rest, &code)) ||
            sources->warned_of_escape[letter])
            continue;
        sources->warned_of_escape[letter] = true;
#define UNKNOWN_ESCAPE "\\%c is no escape, and means %c; for a backslash, write two"
        if (place)
            source_warning(sources, *place, UNKNOWN_ESCAPE, letter, letter);
        else
            warning("warning: " UNKNOWN_ESCAPE, letter, letter);
    }
}

void warn_of_lazy_repeat(const Parser *parser, const Node *regex)
{
    size_t at = find_lazy_repeat(regex->text);
    if (at < regex->text.len)
        source_warning(parser->sources, regex->place,
                       "%c? repeats a repeat here, and is not POSIX 2024's shortest match",
                       regex->text.data[at]);
}
