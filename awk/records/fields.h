/* Finding the fields of a text, no further than asked, without copying them. */
#pragma once

#include "awk/values/patterns.h"

typedef enum SplitMode {
    SPLIT_BLANKS,
    SPLIT_BYTE,
    SPLIT_CHARACTERS,
    SPLIT_REGEX,
    SPLIT_WIDTHS,   /* FIELDWIDTHS */
    SPLIT_CONTENTS, /* FPAT */
    SPLIT_CSV,
} SplitMode;

typedef struct Width {
    size_t skip, take;
} Width;

/* A way of splitting. It borrows what it points to. */
typedef struct Splitter {
    SplitMode mode;
    char byte;
    bool also_newline; /* for SPLIT_BYTE, in paragraphs */
    Str *pattern;
    const Width *widths;
    size_t width_count;
} Splitter;

/* How FS, or split()'s third argument, splits. */
Splitter splitter_for(Str *separator, bool is_regex);

/* Start from {0}, and reuse. */
typedef struct Fields {
    Text text;      /* followed by padding */
    size_t *bounds; /* where field 1 starts and ends, then field 2... */
    size_t bound_count, capacity;
    bool complete;
    bool glanced;  /* a question has been answered without finding them; the next one finds them */
    bool outlined; /* the next two are up to date; see outline.h */
    uint64_t starts[2], ends[2];

    size_t resume; /* the offset of the next block, or of the next regex search */
    Buf unquoted;  /* replaces `text` for a CSV record with quotes */
} Fields;

#define ALL_FIELDS (SIZE_MAX / 2)

static inline void fields_start(Fields *fields, Text text)
{
    fields->text = text;
    fields->bound_count = fields->resume = 0;
    fields->complete = fields->glanced = fields->outlined = false;
}

static inline size_t fields_found(const Fields *fields)
{
    return fields->bound_count / 2;
}

/* `number` is from 1 to fields_found(). */
static inline Span field_span(const Fields *fields, size_t number)
{
    return (Span){fields->bounds[2 * number - 2], fields->bounds[2 * number - 1]};
}

static inline Text field_text(const Fields *fields, size_t number)
{
    return text_slice(fields->text, field_span(fields, number));
}

void fields_add(Fields *fields, size_t start, size_t end);

/* Goes on until `wanted` fields are found or `complete` is set, which it must not be yet. */
void fields_split(Patterns *patterns, Fields *fields, const Splitter *splitter, size_t wanted);

/* Whether the next two work: they answer without finding the other fields. */
static inline bool splitter_is_simple(const Splitter *splitter)
{
    return ENABLE_TUNED && splitter->mode <= SPLIT_BYTE && !splitter->also_newline;
}

size_t fields_count(Text text, const Splitter *splitter);
Text fields_last(Text text, const Splitter *splitter); /* empty if there is none */

void fields_free(Fields *fields);
