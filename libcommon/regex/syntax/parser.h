/* The parser's state, dialect and cursor, shared by the files that read a pattern. */
#pragma once

#include "libcommon/regex/syntax/pattern.h"

#define NO_CHAR UINT32_MAX

#define TOO_DEEP           "nested more than 1000 levels deep"
#define NOTHING_TO_REPEAT  "nothing to repeat"
#define BAD_COUNT          "invalid repeat count"
#define BAD_CLASS          "invalid character class name"
#define BAD_RANGE          "invalid range end"
#define BAD_REFERENCE      "invalid back reference"
#define BARE_CLASS         "character class syntax is [[:space:]], not [:space:]"
#define UNMATCHED_BRACKET  "unmatched ["
#define UNMATCHED_GROUP    "unmatched ("
#define TRAILING_BACKSLASH "trailing backslash"

typedef struct Parser {
    Pattern *pattern;
    const char *at, *end;
    const char *error; /* the first one; parsing then runs out as if the text had ended */
    unsigned flags;
    unsigned depth;
    size_t states, state_limit; /* so far, with repeats expanded */
    uint32_t groups_before;     /* in the earlier patterns of a list */
    unsigned closed_groups;     /* bit n is set if \n may be used here */
} Parser;

static inline bool in_awk(const Parser *parser)
{
    return !(ENABLE_GREP || ENABLE_SED) || (parser->flags & REGEX_DIALECT) == REGEX_AWK;
}

/* Flags that only grep and sed pass cost other builds nothing. */
static inline bool has_flag(const Parser *parser, unsigned flag)
{
    return (ENABLE_GREP || ENABLE_SED) && parser->flags & flag;
}

static inline bool in_dialect(const Parser *parser, unsigned dialect)
{
    return !in_awk(parser) && (parser->flags & REGEX_DIALECT) == dialect;
}

static inline bool in_basic(const Parser *parser)
{
    return in_dialect(parser, REGEX_BASIC);
}

static inline bool in_sed(const Parser *parser)
{
    return has_flag(parser, REGEX_SED_ESCAPES);
}

/* The byte `ahead` of the cursor, or -1. */
int parser_peek(const Parser *parser, size_t ahead);

bool parser_skip(Parser *parser, int byte);

void parser_fail(Parser *parser, const char *error);

static inline Text parser_rest(const Parser *parser)
{
    return (Text){parser->at, (size_t)(parser->end - parser->at)};
}

/* There must be one. */
uint32_t parser_take_char(Parser *parser);

bool parser_skip_text(Parser *parser, const char *text);

/* Takes the text before `closer`, and skips that. Without one, fails unless `error` is NULL. */
Text parser_take_until(Parser *parser, char closer, const char *error);

/* Reads the list of a bracket expression, from after the [ or [^ to after the ], into `set`. */
void parse_bracket_list(Parser *parser, CharSet *set);
