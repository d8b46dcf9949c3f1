/* What grep prints: lines with their prefixes and colours, names and counts. */
#pragma once

#include "libcommon/regex/regex.h"

/* Named as in GREP_COLORS. */
typedef enum Color {
    COLOR_SELECTED_MATCH, /* ms */
    COLOR_CONTEXT_MATCH,  /* mc */
    COLOR_SELECTED_LINE,  /* sl */
    COLOR_CONTEXT_LINE,   /* cx */
    COLOR_FILE_NAME,      /* fn */
    COLOR_LINE_NUMBER,    /* ln */
    COLOR_BYTE_OFFSET,    /* bn */
    COLOR_SEPARATOR,      /* se */
    COLOR_COUNT
} Color;

typedef struct Format {
    char delimiter;
    bool with_name, with_number, with_offset;
    bool null_after_name, only_matching, initial_tab;
    size_t number_width;
    const char *group_separator; /* or NULL */

    bool colored;
    bool keep_rest_of_line;   /* ne: do not erase it at each change of colour */
    Text colors[COLOR_COUNT]; /* SGR parameters; empty for no colour */
} Format;

typedef struct Line {
    Text text; /* without its delimiter */
    const char *file;
    uint64_t number, offset;
    bool selected; /* otherwise it is context */
} Line;

/* Turns colours on, as GREP_COLORS and the older GREP_COLOR have them. */
void format_use_colors(Format *format, bool inverted);

/* Whether lines come out just as they went in. */
bool format_is_plain(const Format *format);

/* `regex` is NULL for a line that does not match. */
void report_line(const Format *format, const Line *line, Regex *regex);

void report_group_separator(const Format *format);
void report_name(const Format *format, const char *file);
void report_count(const Format *format, const char *file, uint64_t count);
