#include "awk/syntax/lexer.h"

#include "awk/syntax/literal.h"
#include "libcommon/base/ascii.h"

typedef struct Symbol {
    char spelling[4];
    uint8_t kind, op;
} Symbol;

/* The first match wins, so each comes before its own prefixes. */
static const Symbol symbols[] = {
    {"\n", TOKEN_NEWLINE, 0},
    {";", TOKEN_SEMICOLON, 0},
    {",", TOKEN_COMMA, 0},
    {"(", TOKEN_LEFT_PAREN, 0},
    {")", TOKEN_RIGHT_PAREN, 0},
    {"{", TOKEN_LEFT_BRACE, 0},
    {"}", TOKEN_RIGHT_BRACE, 0},
    {"[", TOKEN_LEFT_BRACKET, 0},
    {"]", TOKEN_RIGHT_BRACKET, 0},
    {"$", TOKEN_DOLLAR, 0},
    {"==", TOKEN_COMPARE, OPERATOR_EQUAL},
    {"=", TOKEN_ASSIGN, OPERATOR_NONE},
    {"++", TOKEN_STEP, OPERATOR_ADD},
    {"+=", TOKEN_ASSIGN, OPERATOR_ADD},
    {"+", TOKEN_ADD, OPERATOR_ADD},
    {"--", TOKEN_STEP, OPERATOR_SUBTRACT},
    {"-=", TOKEN_ASSIGN, OPERATOR_SUBTRACT},
    {"-", TOKEN_ADD, OPERATOR_SUBTRACT},
    {"**=", TOKEN_ASSIGN, OPERATOR_POWER},
    {"**", TOKEN_POWER, OPERATOR_POWER},
    {"*=", TOKEN_ASSIGN, OPERATOR_MULTIPLY},
    {"*", TOKEN_MULTIPLY, OPERATOR_MULTIPLY},
    {"/=", TOKEN_ASSIGN, OPERATOR_DIVIDE},
    {"/", TOKEN_MULTIPLY, OPERATOR_DIVIDE},
    {"%=", TOKEN_ASSIGN, OPERATOR_MODULO},
    {"%", TOKEN_MULTIPLY, OPERATOR_MODULO},
    {"^=", TOKEN_ASSIGN, OPERATOR_POWER},
    {"^", TOKEN_POWER, OPERATOR_POWER},
    {"<=", TOKEN_COMPARE, OPERATOR_LESS_EQUAL},
    {"<", TOKEN_COMPARE, OPERATOR_LESS},
    {">=", TOKEN_COMPARE, OPERATOR_GREATER_EQUAL},
    {">>", TOKEN_APPEND, 0},
    {">", TOKEN_COMPARE, OPERATOR_GREATER},
    {"!=", TOKEN_COMPARE, OPERATOR_NOT_EQUAL},
    {"!~", TOKEN_NO_MATCH, 0},
    {"!", TOKEN_NOT, 0},
    {"~", TOKEN_MATCH, 0},
    {"&&", TOKEN_AND, 0},
    {"||", TOKEN_OR, 0},
    {"|&", TOKEN_COPROCESS, 0},
    {"|", TOKEN_PIPE, 0},
    {"?", TOKEN_QUESTION, 0},
    {":", TOKEN_COLON, 0},
    {"@", TOKEN_AT, 0},
};

static const char reserved_words[][sizeof "function"] = {
    "BEGIN",    "END",   "break",    "continue", "delete", "do", "else",
    "exit",     "for",   "function", "getline",  "if",     "in", "next",
    "nextfile", "print", "printf",   "return",   "while",
};
_Static_assert(COUNT_OF(reserved_words) == TOKEN_KINDS - TOKEN_BEGIN, "a word for each token");

/* The length of `spelling` if `text` starts with it, or 0. */
static size_t match_length(const char *text, const char *spelling)
{
    size_t len = 0;
    for (; spelling[len]; len++)
        if (text[len] != spelling[len])
            return 0;
    return len;
}

static TokenKind word_kind(Text word)
{
    for (size_t i = 0; i < COUNT_OF(reserved_words); i++)
        if (word.len && *word.data == *reserved_words[i] &&
            text_equal(word, text_of(reserved_words[i])))
            return (TokenKind)(TOKEN_BEGIN + i);
    return TOKEN_NAME;
}

bool is_reserved_word(Text name)
{
    return word_kind(name) != TOKEN_NAME;
}

/* From the start of the current token to the end of the text. */
static Text rest(const Lexer *lexer)
{
    return text_slice(buf_text(&lexer->sources->text), (Span){lexer->span.start, lexer->end});
}

static COLD _Noreturn void lexer_error(const Lexer *lexer, const char *message)
{
    source_error(lexer->sources, lexer->span.start, "syntax error: %s", message);
}

/* The length of the blank, comment or continued line that `text` starts with, or 0. */
static size_t gap_length(Text text)
{
    if (!text.len)
        return 0;
    if (is_blank(*text.data) || *text.data == '\r')
        return 1;
    return *text.data == '#' ? scan_byte(text, '\n') : continuation_length(text);
}

size_t name_length(Text text)
{
    size_t len = 0;
    while (len < text.len && is_word(text.data[len]) && !is_digit(text.data[0]))
        len++;
    return len;
}

/* The parser checks the parts of a qualified name. */
static size_t read_word(Lexer *lexer, Text text)
{
    Text word = {text.data, name_length(text)};
    while (match_length(word.data + word.len, "::")) {
        if (!ENABLE_AWK_GNU)
            source_trimmed(lexer->sources, lexer->span.start, "a namespace", "AWK_GNU");
        word.len += 2 + name_length(text_from(text, word.len + 2));
    }
    lexer->kind = word_kind(word);
    if (lexer->kind == TOKEN_NAME && lexer->options->classify(word) == NAME_STANDARD)
        lexer->kind = TOKEN_BUILTIN;
    return word.len;
}

static size_t read_number(Lexer *lexer, Text text)
{
    size_t len = decode_number(text, lexer->options->traditional, &lexer->number);
    if (len > 2 && to_lower(text.data[1]) == 'x' && text.data[len] == '.')
        lexer_error(lexer, "a hexadecimal constant cannot have a fraction");
    lexer->kind = TOKEN_NUMBER;
    return len;
}

static size_t read_string(Lexer *lexer, Text text)
{
    size_t len = string_length(text);
    if (!len)
        lexer_error(lexer, "unterminated string");
    lexer->kind = TOKEN_STRING;
    return len;
}

static size_t read_symbol(Lexer *lexer, Text text)
{
    for (const Symbol *symbol = symbols; symbol < symbols + COUNT_OF(symbols); symbol++) {
        size_t len = match_length(text.data, symbol->spelling);
        if (len) {
            lexer->kind = symbol->kind;
            lexer->op = symbol->op;
            return len;
        }
    }
    unsigned char byte = (unsigned char)*text.data;
    if (byte == '\\')
        lexer_error(lexer, "a backslash must be the last character on its line");
    source_error(
        lexer->sources, lexer->span.start,
        byte > ' ' && byte <= '~' ? "syntax error: stray %c" : "syntax error: stray \\%03o", byte);
}

static size_t read_token(Lexer *lexer, Text text)
{
    char first = *text.data;
    if (is_digit(first) || (first == '.' && is_digit(text.data[1])))
        return read_number(lexer, text);
    if (is_word(first))
        return read_word(lexer, text);
    return first == '"' ? read_string(lexer, text) : read_symbol(lexer, text);
}

void lexer_advance(Lexer *lexer)
{
    lexer->op = OPERATOR_NONE;
    lexer->span.start = lexer->span.end;
    for (size_t gap; (gap = gap_length(rest(lexer)));)
        lexer->span.start += gap;

    if (lexer->span.start < lexer->end) {
        lexer->span.end = lexer->span.start + read_token(lexer, rest(lexer));
    } else {
        /* Messages about the end of the text point at its last newline. */
        lexer->kind = TOKEN_EOF;
        lexer->span = (Span){lexer->end ? lexer->end - 1 : 0, lexer->end};
    }
}

void lexer_start(Lexer *lexer, const Sources *sources, Span range, const ParseOptions *options)
{
    *lexer =
        (Lexer){.span.end = range.start, .end = range.end, .sources = sources, .options = options};
    lexer_advance(lexer);
}

void lexer_reread_as_regex(Lexer *lexer)
{
    size_t len = regex_length(rest(lexer));
    if (!len)
        lexer_error(lexer, "unterminated regular expression");
    lexer->span.end = lexer->span.start + len;
}
