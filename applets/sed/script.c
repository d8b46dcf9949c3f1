#include "applets/sed/script.h"

#include "applets/sed/jumps.h"
#include "libcommon/args/count.h"
#include "libcommon/base/ascii.h"
#include "libcommon/text/utf8.h"

#define NO_BLOCK SIZE_MAX

typedef struct Parser {
    Lexer *lexer;
    Script *script;
    size_t capacity;
    size_t block; /* the innermost open {, whose `jump` leads for now to the one around it */
    Marks labels, jumps;
} Parser;

static Regex *compile(Parser *parser, Text pattern, unsigned flags)
{
    if (!pattern.len && flags)
        lex_fail(parser->lexer, "an empty regular expression takes no modifiers");
    if (!pattern.len || parser->script->error)
        return NULL;
    flags |= REGEX_SED_ESCAPES | (parser->lexer->syntax.extended ? REGEX_EXTENDED : REGEX_BASIC);
    if (parser->lexer->syntax.nul_lines)
        flags |= REGEX_NUL_LINES;
    if (parser->lexer->syntax.conformance == CONFORM_STRICT)
        flags |= REGEX_NO_GNU;
    const char *error;
    Regex *regex = regex_compile(pattern, flags, &error);
    if (!regex)
        lex_fail(parser->lexer, error);
    return regex;
}

static Regex *parse_address_regex(Parser *parser)
{
    Lexer *lexer = parser->lexer;
    Text pattern = lex_regex(lexer, lex_delimiter(lexer), "unterminated address regex");
    for (unsigned flags = 0;; lex_extension(lexer)) {
        lex_skip_blanks(lexer);
        if (lex_accept(lexer, 'I'))
            flags |= REGEX_IGNORE_CASE;
        else if (lex_accept(lexer, 'M'))
            flags |= REGEX_MULTILINE;
        else
            return compile(parser, pattern, flags);
    }
}

static void parse_address(Parser *parser, Address *address)
{
    Lexer *lexer = parser->lexer;
    lex_skip_blanks(lexer);
    int c = lex_peek(lexer);
    if (is_digit(c)) {
        address->line = lex_number(lexer, 0);
        lex_skip_blanks(lexer);
        address->step = lex_accept(lexer, '~') ? lex_number(lexer, 0) : 0;
        address->kind = address->step ? ADDRESS_STEP : ADDRESS_LINE;
    } else if (lex_accept(lexer, '+') || lex_accept(lexer, '~')) {
        address->step = lex_number(lexer, 0);
        address->kind = c == '~' && address->step ? ADDRESS_MULTIPLE : ADDRESS_COUNT;
    } else if (lex_accept(lexer, '$')) {
        address->kind = ADDRESS_LAST;
    } else if (c == '/' || lex_accept(lexer, '\\')) {
        address->kind = ADDRESS_REGEX;
        address->regex = parse_address_regex(parser);
    }
    if (address->step || address->kind == ADDRESS_COUNT)
        lex_extension(lexer);
    lex_skip_blanks(lexer);
}

static void parse_addresses(Parser *parser, Command *command)
{
    Lexer *lexer = parser->lexer;
    parse_address(parser, &command->first);
    if (command->first.kind == ADDRESS_COUNT || command->first.kind == ADDRESS_MULTIPLE)
        lex_fail(lexer, "+N and ~N cannot be the first address");
    if (command->first.kind && lex_accept(lexer, ',')) {
        parse_address(parser, &command->last);
        if (!command->last.kind)
            lex_fail(lexer, "missing address after `,'");
    }
    if (command->first.kind == ADDRESS_LINE && !command->first.line) {
        bool prepends = !command->last.kind && lex_peek(lexer) == 'r';
        if (!prepends && command->last.kind != ADDRESS_REGEX)
            lex_fail(lexer, "invalid usage of line address 0");
        lex_extension(lexer);
    }
    command->negated = lex_accept(lexer, '!');
    lex_skip_blanks(lexer);
}

static Text parse_path(Parser *parser)
{
    if (parser->lexer->syntax.sandbox)
        lex_fail(parser->lexer, "--sandbox forbids reading and writing files");
    Text path = lex_rest_of_line(parser->lexer);
    if (!path.len)
        lex_fail(parser->lexer, "missing filename in r/R/w/W commands");
    if (scan_byte(path, '\0') < path.len)
        lex_fail(parser->lexer, "NUL byte in a file name");
    return lex_keep(parser->lexer, path);
}

static const ScriptFile *parse_file(Parser *parser, bool written)
{
    Script *script = parser->script;
    const char *path = parse_path(parser).data;
    for (const ScriptFile *file = script->files; file; file = file->next)
        if (file->written == written && strcmp(file->path, path) == 0)
            return file;
    ScriptFile *file = arena_alloc(&script->arena, sizeof *file);
    *file = (ScriptFile){path, written, script->file_count++, script->files};
    return script->files = file;
}

static void allow_running(Parser *parser)
{
    lex_extension(parser->lexer);
    if (parser->lexer->syntax.sandbox)
        lex_fail(parser->lexer, "--sandbox forbids running commands");
    if (!ENABLE_SED_EXEC)
        lex_fail(parser->lexer, "`e' needs a build with CONFIG_SED_EXEC");
}

/* Returns those that belong to the regex. */
static unsigned parse_substitution_flags(Parser *parser, Command *command)
{
    Lexer *lexer = parser->lexer;
    Substitution *substitution = command->substitution;
    for (unsigned flags = 0;;) {
        lex_skip_blanks(lexer);
        if (lex_accept(lexer, 'g')) {
            substitution->global = true;
        } else if (lex_accept(lexer, 'p')) {
            substitution->print = true;
        } else if (lex_accept(lexer, 'I') || lex_accept(lexer, 'i')) {
            flags |= REGEX_IGNORE_CASE;
        } else if (lex_accept(lexer, 'M') || lex_accept(lexer, 'm')) {
            flags |= REGEX_MULTILINE;
        } else if (lex_accept(lexer, 'w')) {
            command->file = parse_file(parser, true);
        } else if (lex_accept(lexer, 'e')) {
            allow_running(parser);
            substitution->execute = true;
            substitution->print_command |= substitution->print;
            substitution->print = false;
        } else if (is_digit(lex_peek(lexer))) {
            bool repeated = substitution->occurrence;
            substitution->occurrence = lex_number(lexer, 0);
            if (repeated || !substitution->occurrence)
                lex_fail(lexer, "`s' takes one number, which may not be zero");
        } else {
            if (is_alpha(lex_peek(lexer))) {
                lex_next(lexer);
                lex_fail(lexer, "unknown option to `s'");
            }
            if (flags)
                lex_extension(lexer);
            return flags;
        }
    }
}

static void parse_substitution(Parser *parser, Command *command)
{
    Lexer *lexer = parser->lexer;
    Substitution *substitution = arena_alloc(&parser->script->arena, sizeof *substitution);
    command->substitution = substitution;

    Text delimiter = lex_delimiter(lexer);
    Text pattern = lex_regex(lexer, delimiter, UNTERMINATED_S);
    substitution->replacement = lex_replacement(lexer, delimiter);
    substitution->regex = compile(parser, pattern, parse_substitution_flags(parser, command));
    if (!substitution->occurrence)
        substitution->occurrence = 1;

    for (const Piece *piece = substitution->replacement; piece; piece = piece->next)
        if (piece->kind == PIECE_GROUP)
            substitution->last_group = max_size(substitution->last_group, piece->which);
    if (substitution->regex && substitution->last_group > regex_group_count(substitution->regex) &&
        parser->lexer->syntax.conformance == CONFORM_GNU)
        lex_fail(lexer, "the replacement refers to a group that the regular expression lacks");
}

static const Translation *parse_translation(Parser *parser)
{
    Text delimiter = lex_delimiter(parser->lexer);
    Text from = lex_string(parser->lexer, delimiter);
    Text to = lex_string(parser->lexer, delimiter);
    if (text_length(from) == text_length(to))
        return translation_new(from, to, &parser->script->arena);
    lex_fail(parser->lexer, "strings for `y' command are different lengths");
    return NULL;
}

/* v asks for GNU's extensions, and may name the release that it needs. */
static void parse_version(Lexer *lexer)
{
    static const uint64_t matched[] = {4, 9, 0};
    lexer->syntax.conformance = CONFORM_GNU;
    Text version = lex_label(lexer);
    for (size_t i = 0; i < COUNT_OF(matched); i++) {
        uint64_t part;
        size_t len = count_prefix(version, &part);
        if (part > matched[i])
            lex_fail(lexer, "the script needs more than GNU sed 4.9 has");
        if (part != matched[i] || len == version.len)
            return;
        version = text_from(version, len + 1);
    }
}

static void close_block(Parser *parser)
{
    if (parser->block == NO_BLOCK) {
        lex_fail(parser->lexer, "unexpected `}'");
        return;
    }
    Command *opener = &parser->script->commands[parser->block];
    parser->block = opener->jump;
    opener->jump = parser->script->count;
}

static void refuse_command(Lexer *lexer, char name)
{
    char reason[] = "unknown command: `?'";
    if (name)
        *strchr(reason, '?') = name;
    lex_fail(lexer, lex_keep(lexer, text_of(reason)).data);
}

static void parse_arguments(Parser *parser, Command *command)
{
    Lexer *lexer = parser->lexer;
    size_t index = parser->script->count - 1;
    switch (command->name) {
    case '{':
        command->jump = parser->block;
        parser->block = index;
        return;
    case 'b':
    case 't':
    case 'T':
        marks_read(&parser->jumps, lexer, index);
        return;
    case 'v':
        parse_version(lexer);
        return;
    case 'a':
    case 'c':
    case 'i':
        command->text = lex_text(lexer);
        break;
    case 'r':
        command->text = parse_path(parser);
        break;
    case 'R':
    case 'w':
    case 'W':
        command->file = parse_file(parser, command->name != 'R');
        break;
    case 'q':
    case 'Q':
        if (command->last.kind)
            lex_fail(lexer, "command only uses one address");
        FALLTHROUGH;
    case 'l':
        command->number = lex_number(lexer, NO_NUMBER);
        if (command->number != NO_NUMBER)
            lex_extension(lexer);
        break;
    case 's':
        parse_substitution(parser, command);
        break;
    case 'y':
        command->translation = parse_translation(parser);
        break;
    case 'e':
        allow_running(parser);
        lex_skip_blanks(lexer);
        if (lex_peek(lexer) != END_OF_SCRIPT && lex_peek(lexer) != '\n')
            command->text = lex_text(lexer);
        break;
    case ':':
    case '}':
    case '#':
        lex_fail(lexer, "`:', `}' and comments take no address");
        break;
    default:
        if (!command->name || !strchr("=dDFgGhHnNpPxz", command->name))
            refuse_command(lexer, command->name);
    }
    lex_end_of_command(lexer);
}

static Command *add_command(Parser *parser)
{
    Script *script = parser->script;
    script->commands =
        xgrow(script->commands, &parser->capacity, script->count + 1, sizeof(Command));
    script->commands[script->count] = (Command){0};
    return &script->commands[script->count++];
}

static void parse_command(Parser *parser)
{
    Command *command = add_command(parser);
    parse_addresses(parser, command);

    int name = lex_peek(parser->lexer);
    if (name == END_OF_SCRIPT || name == '\n' || name == ';')
        lex_fail(parser->lexer, "missing command");
    command->name = (char)lex_next(parser->lexer);
    if (command->name && strchr(command->last.kind ? "eFQRTvWz=air" : "eFQRTvWz", command->name))
        lex_extension(parser->lexer);
    parse_arguments(parser, command);
}

static void parse_traced_command(Parser *parser)
{
    Lexer *lexer = parser->lexer;
    size_t index = parser->script->count, start = lexer->at;
    add_command(parser)->name = TRACE;
    parse_command(parser);
    parser->script->commands[index].text =
        lex_keep(lexer, text_slice(lexer->source, (Span){start, lexer->at}));
}

static void parse_statement(Parser *parser)
{
    Lexer *lexer = parser->lexer;
    if (is_space(lex_peek(lexer)) || lex_peek(lexer) == ';') {
        lex_next(lexer);
    } else if (lex_accept(lexer, '#')) {
        lex_rest_of_line(lexer);
    } else if (lex_accept(lexer, '}')) {
        close_block(parser);
        lex_end_of_command(lexer);
    } else if (lex_accept(lexer, ':')) {
        if (!marks_read(&parser->labels, lexer, parser->script->count).len)
            lex_fail(lexer, "\":\" lacks a label");
    } else if (parser->lexer->syntax.debug) {
        parse_traced_command(parser);
    } else {
        parse_command(parser);
    }
}

Script script_parse(Text source, ScriptSyntax syntax)
{
    Script script = {.quiet = source.len >= 2 && memcmp(source.data, "#n", 2) == 0};
    Lexer lexer = {.source = source, .syntax = syntax, .script = &script};
    Parser parser = {.lexer = &lexer, .script = &script, .block = NO_BLOCK};

    while (lex_peek(&lexer) != END_OF_SCRIPT)
        parse_statement(&parser);
    if (parser.block != NO_BLOCK)
        lex_fail(&lexer, "unmatched `{'");
    marks_resolve(&parser.jumps, &parser.labels, &lexer);
    script.posix = lexer.syntax.conformance != CONFORM_GNU;
    buf_free(&lexer.token);
    return script;
}

void script_free(Script *script)
{
    for (size_t i = 0; i < script->count; i++) {
        Command *command = &script->commands[i];
        regex_free(command->first.regex);
        regex_free(command->last.regex);
        if (command->name == 's')
            regex_free(command->substitution->regex);
    }
    free(script->commands);
    arena_free(&script->arena);
}
