/*
 * Namespaces end in the parser: each name in the tree is complete, as space::name, or as the bare
 * name for one in the default namespace, awk.
 */
#include "awk/syntax/grammar.h"
#include "libcommon/base/ascii.h"

static bool is_reserved(const Parser *parser, Text word)
{
    return is_reserved_word(word) || parser->options.classify(word) == NAME_STANDARD;
}

static bool is_in_capitals(Text name)
{
    while (name.len && is_upper(*name.data))
        name = text_from(name, 1);
    return !name.len;
}

static void check_part(const Parser *parser, Place place, Text part)
{
    if (!part.len || name_length(part) < part.len || is_reserved(parser, part))
        source_error(parser->sources, place, "\"%.*s\" cannot be part of a qualified name",
                     (int)part.len, part.data);
}

void enter_namespace(Parser *parser, const Node *name)
{
    check_part(parser, name->place, name->text);
    bool is_default = text_equal(name->text, text_of("awk"));
    parser->namespace = (Namespace){is_default ? NULL : name->text.data,
                                    source_at(parser->sources, name->place)->span.end};
}

const char *current_namespace(const Parser *parser)
{
    return here(parser) < parser->namespace.end ? parser->namespace.name : NULL;
}

Text complete_name(Parser *parser)
{
    Text name = lexer_text(&parser->token);
    size_t colon = scan_byte(name, ':');
    if (colon < name.len) {
        check_extension(parser, "a qualified name", parser->options.traditional);
        check_part(parser, here(parser), (Text){name.data, colon});
        check_part(parser, here(parser), text_from(name, colon + 2));
        return without_default_namespace(name);
    }
    if (!current_namespace(parser) || at(parser, TOKEN_BUILTIN) || is_in_capitals(name) ||
        at_parameter(parser))
        return name;
    parser->scratch.len = 0;
    buf_printf(&parser->scratch, "%s::%.*s", parser->namespace.name, (int)name.len, name.data);
    return buf_text(&parser->scratch);
}
