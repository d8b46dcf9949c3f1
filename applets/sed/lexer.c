#include "applets/sed/lexer.h"

#include "libcommon/args/count.h"
#include "libcommon/base/ascii.h"
#include "libcommon/text/escape.h"
#include "libcommon/text/utf8.h"

void lex_fail(Lexer *lexer, const char *reason)
{
    if (!lexer->script->error) {
        lexer->script->error = reason;
        lexer->script->error_at = lexer->at;
    }
    lexer->at = lexer->source.len;
}

void lex_extension(Lexer *lexer)
{
    if (lexer->syntax.conformance == CONFORM_STRICT)
        lex_fail(lexer, "--posix forbids this extension");
}

int lex_peek(const Lexer *lexer)
{
    if (lexer->at == lexer->source.len)
        return END_OF_SCRIPT;
    return (unsigned char)lexer->source.data[lexer->at];
}

int lex_next(Lexer *lexer)
{
    int c = lex_peek(lexer);
    lexer->at += c != END_OF_SCRIPT;
    return c;
}

bool lex_accept(Lexer *lexer, char byte)
{
    bool found = lex_peek(lexer) == byte;
    lexer->at += found;
    return found;
}

static Text unread(const Lexer *lexer)
{
    return text_from(lexer->source, lexer->at);
}

static bool accept_text(Lexer *lexer, Text text)
{
    bool found = text_starts_with(unread(lexer), text);
    if (found)
        lexer->at += text.len;
    return found;
}

static bool at_end_of_line(const Lexer *lexer)
{
    return lex_peek(lexer) == '\n' || lex_peek(lexer) == END_OF_SCRIPT;
}

static bool at_end_of_command(const Lexer *lexer)
{
    int c = lex_peek(lexer);
    return at_end_of_line(lexer) || c == ';' || c == '}' || c == '#';
}

void lex_skip_blanks(Lexer *lexer)
{
    while (is_blank(lex_peek(lexer)))
        lexer->at++;
}

void lex_end_of_command(Lexer *lexer)
{
    lex_skip_blanks(lexer);
    lex_accept(lexer, '\r');
    if (!at_end_of_command(lexer)) {
        lexer->at++;
        lex_fail(lexer, "extra characters after command");
    }
}

uint64_t lex_number(Lexer *lexer, uint64_t if_absent)
{
    lex_skip_blanks(lexer);
    uint64_t number;
    size_t len = count_prefix(unread(lexer), &number);
    lexer->at += len;
    if (!len)
        return if_absent;
    /* Far past any input, yet safe to add to a line number. */
    return number < INT64_MAX ? number : INT64_MAX;
}

Text lex_rest_of_line(Lexer *lexer)
{
    lex_skip_blanks(lexer);
    Text line = unread(lexer);
    line.len = scan_byte(line, '\n');
    lexer->at += line.len;
    return line;
}

Text lex_label(Lexer *lexer)
{
    lex_skip_blanks(lexer);
    size_t start = lexer->at;
    while (!at_end_of_command(lexer) && !is_space(lex_peek(lexer)))
        lexer->at++;
    return text_slice(lexer->source, (Span){start, lexer->at});
}

Text lex_delimiter(Lexer *lexer)
{
    Text delimiter = unread(lexer);
    if (at_end_of_line(lexer))
        return text_of("/"); /* any will do: the token is about to be found unterminated */
    delimiter.len = text_skip(delimiter, 1);
    lexer->at += delimiter.len;
    return delimiter;
}

Text lex_keep(Lexer *lexer, Text text)
{
    char *copy = arena_alloc(&lexer->script->arena, text.len + 1);
    memcpy(copy, text.data, text.len);
    return (Text){copy, text.len};
}

static Text take_token(Lexer *lexer)
{
    Text token = lex_keep(lexer, buf_text(&lexer->token));
    lexer->token.len = 0;
    return token;
}

/* Moves a byte from the source to the token. */
static NOINLINE void take_byte(Lexer *lexer)
{
    int c = lex_next(lexer);
    if (c != END_OF_SCRIPT)
        buf_add_byte(&lexer->token, (char)c);
}

/* After a backslash: takes a \c that has nothing to work on, since its token ends there. */
static bool accept_bare_control(Lexer *lexer, Text delimiter)
{
    if (!lex_accept(lexer, 'c'))
        return false;
    Text rest = unread(lexer);
    if (at_end_of_line(lexer) || text_starts_with(rest, delimiter))
        return true;
    if (rest.data[0] == '\\' && !text_starts_with(rest, text_of("\\\\")))
        lex_fail(lexer, "a backslash after \\c must be doubled");
    else
        lexer->at--;
    return false;
}

/* After a backslash: takes the byte that an escape spells, or else the next one as it is. */
static void take_escape(Lexer *lexer, Text delimiter)
{
    if (accept_text(lexer, delimiter)) {
        buf_add(&lexer->token, delimiter);
        return;
    }
    char byte = '\\';
    if (accept_bare_control(lexer, delimiter)) {
        buf_add_byte(&lexer->token, byte);
        return;
    }
    size_t len = escape_decode_sed(unread(lexer), &byte);
    lexer->at += len;
    if (len)
        buf_add_byte(&lexer->token, byte);
    else
        take_byte(lexer);
}

/* Whether a delimited token goes on. Takes the closing delimiter if it does not. */
static bool token_continues(Lexer *lexer, Text delimiter, const char *if_unterminated)
{
    if (!at_end_of_line(lexer))
        return !accept_text(lexer, delimiter);
    lex_fail(lexer, if_unterminated);
    return false;
}

/* Takes one of [:name:], [.name.] and [=name=], which may hold a ], or else one byte. */
static void take_bracket_item(Lexer *lexer)
{
    /* To POSIX a backslash is ordinary here, and doubled it starts no escape. */
    if (lex_peek(lexer) == '\\' && lexer->syntax.conformance != CONFORM_GNU)
        buf_add_byte(&lexer->token, '\\');
    bool opens = lex_peek(lexer) == '[';
    take_byte(lexer);
    int mark = lex_peek(lexer);
    if (!opens || (mark != ':' && mark != '.' && mark != '='))
        return;
    take_byte(lexer);
    for (int previous = 0; !at_end_of_line(lexer);) {
        int c = lex_peek(lexer);
        take_byte(lexer);
        if (previous == mark && c == ']')
            return;
        previous = c;
    }
}

/* The delimiter is an ordinary character inside brackets. */
static void take_bracket(Lexer *lexer)
{
    take_byte(lexer);
    if (lex_peek(lexer) == '^')
        take_byte(lexer);
    while (!at_end_of_line(lexer)) {
        take_bracket_item(lexer);
        if (lex_peek(lexer) == ']') {
            take_byte(lexer);
            return;
        }
    }
}

/* Takes a byte that had a backslash or not. To POSIX, a ) that closes no group is ordinary. */
static void take_regex_byte(Lexer *lexer, bool escaped, size_t *open_groups)
{
    int c = lex_peek(lexer);
    if (escaped != lexer->syntax.extended) {
        if (c == '(')
            ++*open_groups;
        else if (c == ')' && *open_groups)
            --*open_groups;
        else if (c == ')' && lexer->syntax.conformance != CONFORM_GNU)
            escaped = !escaped;
    }
    if (escaped && c != '\n')
        buf_add_byte(&lexer->token, '\\');
    take_byte(lexer);
}

Text lex_regex(Lexer *lexer, Text delimiter, const char *if_unterminated)
{
    size_t open_groups = 0;
    while (token_continues(lexer, delimiter, if_unterminated)) {
        if (lex_peek(lexer) == '[')
            take_bracket(lexer);
        else if (!lex_accept(lexer, '\\'))
            take_regex_byte(lexer, false, &open_groups);
        else if (accept_text(lexer, delimiter))
            buf_add(&lexer->token, delimiter);
        else if (accept_bare_control(lexer, delimiter))
            lex_fail(lexer, "\\c lacks a character");
        else
            take_regex_byte(lexer, true, &open_groups);
    }
    return take_token(lexer);
}

/* Appends `piece` to the list that ends at `tail`, and returns the new end. */
static Piece **add_piece(Lexer *lexer, Piece **tail, Piece piece)
{
    *tail = arena_alloc(&lexer->script->arena, sizeof piece);
    **tail = piece;
    return &(*tail)->next;
}

static Piece **add_pending_text(Lexer *lexer, Piece **tail)
{
    if (!lexer->token.len)
        return tail;
    return add_piece(lexer, tail, (Piece){.kind = PIECE_TEXT, .text = take_token(lexer)});
}

/* Reads a piece that is not text, or else adds a character to the token and says PIECE_TEXT. */
static Piece scan_piece(Lexer *lexer, Text delimiter)
{
    if (lex_accept(lexer, '&'))
        return (Piece){.kind = PIECE_GROUP};
    if (!lex_accept(lexer, '\\')) {
        take_byte(lexer);
    } else if (accept_text(lexer, delimiter)) {
        buf_add(&lexer->token, delimiter);
    } else if (is_digit(lex_peek(lexer))) {
        return (Piece){.kind = PIECE_GROUP, .which = (unsigned char)(lex_next(lexer) - '0')};
    } else if (is_alpha(lex_peek(lexer)) && strchr("ULEul", lex_peek(lexer)) &&
               lexer->syntax.conformance != CONFORM_STRICT) {
        return (Piece){.kind = PIECE_CASE, .which = (unsigned char)lex_next(lexer)};
    } else {
        take_escape(lexer, delimiter);
    }
    return (Piece){.kind = PIECE_TEXT};
}

Piece *lex_replacement(Lexer *lexer, Text delimiter)
{
    Piece *first = NULL;
    Piece **tail = &first;
    while (token_continues(lexer, delimiter, UNTERMINATED_S)) {
        Piece piece = scan_piece(lexer, delimiter);
        if (piece.kind != PIECE_TEXT)
            tail = add_piece(lexer, add_pending_text(lexer, tail), piece);
    }
    add_pending_text(lexer, tail);
    return first;
}

Text lex_string(Lexer *lexer, Text delimiter)
{
    while (token_continues(lexer, delimiter, "unterminated `y' command")) {
        if (lex_accept(lexer, '\\'))
            take_escape(lexer, delimiter);
        else
            take_byte(lexer);
    }
    return take_token(lexer);
}

Text lex_text(Lexer *lexer)
{
    lex_skip_blanks(lexer);
    if (lex_peek(lexer) == END_OF_SCRIPT)
        lex_fail(lexer, "expected \\ after `a', `c' or `i'");
    bool backslash = lex_accept(lexer, '\\');
    if (!backslash || lex_peek(lexer) == END_OF_SCRIPT)
        lex_extension(lexer);
    /* Scripts use a last `$a\` to add nothing but a missing newline. */
    if (lex_peek(lexer) == END_OF_SCRIPT)
        return text_of("");
    if (backslash)
        lex_accept(lexer, '\n');
    while (!at_end_of_line(lexer)) {
        if (lex_accept(lexer, '\\'))
            take_escape(lexer, text_of("\n"));
        else
            take_byte(lexer);
    }
    buf_add_byte(&lexer->token, '\n');
    return take_token(lexer);
}
