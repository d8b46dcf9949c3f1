/*
 * A program's own variable wins over an extension of the same name, and that changes the parse:
 * `and (x)` is a concatenation if `and` is a variable anywhere in the program, even further down.
 * The parser guesses that it is not, and starts again in the rare case that it was wrong.
 */
#include "awk/syntax/grammar.h"
#include "libcommon/base/ascii.h"

typedef struct NameUse {
    Text name;
    bool is_variable, is_extension;
    Place place; /* where it was read as an extension */
    struct NameUse *next;
} NameUse;

bool at_parameter(const Parser *parser)
{
    const Node *parameter = parser->parameters;
    while (parameter && !at_word(parser, parameter->text.data))
        parameter = parameter->next;
    return parameter != NULL;
}

/* The record of the current token's name, or NULL if that is a parameter's. */
static NameUse *find_use(Parser *parser)
{
    Text name = lexer_text(&parser->token);
    if (at_parameter(parser))
        return NULL;

    NameUse **link = &parser->name_uses;
    while (*link && !text_equal((*link)->name, name))
        link = &(*link)->next;
    if (!*link) {
        *link = arena_alloc(&parser->tree.arena, sizeof **link);
        (*link)->name = keep_text(parser, name);
    }
    return *link;
}

void note_variable(Parser *parser)
{
    bool contested = at_word(parser, "_") || at_word(parser, "BEGINFILE") ||
                     at_word(parser, "ENDFILE") ||
                     parser->options.classify(lexer_text(&parser->token)) == NAME_EXTENSION;
    NameUse *use = contested ? find_use(parser) : NULL;
    if (use)
        use->is_variable = true;
}

bool read_as_extension(Parser *parser)
{
    NameUse *use = find_use(parser);
    if (!use || use->is_variable)
        return false;
    if (!use->is_extension)
        use->place = here(parser);
    use->is_extension = true;
    return true;
}

/* Functions, whose names are in lower case, are the compiler's to refuse. */
static void refuse_if_missing(const Parser *parser, const NameUse *use)
{
    if (!ENABLE_AWK_GNU && !is_lower(*use->name.data))
        source_trimmed(parser->sources, use->place, use->name.data, "AWK_GNU");
}

bool settle_names(Parser *parser)
{
    bool settled = true;
    for (NameUse *use = parser->name_uses; use; use = use->next) {
        if (use->is_extension && use->is_variable)
            settled = false;
        else if (use->is_extension)
            refuse_if_missing(parser, use);
        use->is_extension = false;
    }
    return settled;
}
