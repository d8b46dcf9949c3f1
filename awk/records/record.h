/*
 * $0 and its fields.
 *
 * The record is borrowed from an input buffer, and a field that a program asks for is a view into
 * it. Only what a program assigns has a cell.
 */
#pragma once

#include "awk/records/fields.h"
#include "awk/records/views.h"

enum { MOST_FIELDS = 10000000 };

typedef struct Record {
    Text line;  /* as it was read, or assigned to $0 */
    Str *owner; /* of those bytes; NULL while they are borrowed */
    Fields fields;

    /* $0, $1... where assigned, else ABSENT, as are all from `touched` on. */
    Value *cells;
    size_t touched, capacity;

    /* Once a field or NF is assigned, `line` is $0 no longer, and NF is `count`. */
    bool edited;
    size_t count;

    Splitter splitter;
    Patterns *patterns;
    Str *ofs;
    bool quotes_fields; /* as it joins them, for --csv-output */
    Converter *conv;
    Buf joined;   /* working space for rebuilding */
    Str *missing; /* what a field past NF gives: empty, but a type of its own to typeof() */
    Views views;
} Record;

void record_init(Record *record, Converter *conv, Patterns *patterns);
void record_free(Record *record);

void record_drop_cells(Record *record);

/* Starts a record on borrowed bytes, which are followed by padding. */
static ALWAYS_INLINE void record_borrow(Record *record, Text line)
{
    if (record->touched)
        record_drop_cells(record);
    record->line = line;
    fields_start(&record->fields, line);
}

/* Ends the borrowing. Call before any input buffer moves or goes. */
void record_settle(Record *record);

/* Finds the rest of the fields. Call before the way of splitting changes. */
void record_split_all(Record *record);

/* Rebuilds $0 if it is out of date. Call before OFS or CONVFMT changes. */
void record_rebuild(Record *record);

Text record_text(Record *record);             /* $0, until the record next changes */
void record_add_to(Record *record, Buf *buf); /* $0, without keeping a rebuilt copy */

static ALWAYS_INLINE bool record_has_cell(const Record *record, size_t number)
{
    return number < record->touched && !is_absent(record->cells[number]);
}

/* `doomed` is what the result is about to replace, or ABSENT. */
Value record_field(Record *record, size_t number, Value doomed);

/* record_field(), for the caller that cannot afford a call when it has asked for $0 before. */
static ALWAYS_INLINE Value record_whole(Record *record, Value doomed)
{
    const View *view = &record->views.list[0];
    if (!record->touched && is_view_of(view, record->line))
        return input_value(str_retain(view->str));
    return record_field(record, 0, doomed);
}

size_t record_count_afresh(Record *record, bool splitting);

/* NF. Merely counting is quicker than `splitting`, unless the fields will be wanted anyway. */
static ALWAYS_INLINE size_t record_count(Record *record, bool splitting)
{
    if (!record->fields.complete)
        return record_count_afresh(record, splitting);
    return record->edited ? record->count : fields_found(&record->fields);
}

size_t record_length(Record *record); /* in characters */
Value record_last_field(Record *record);
double record_field_number(Record *record, size_t number);

/* For comparing with a number: the field's own number if it looks like one. */
Value record_field_or_number(Record *record, size_t number);

void record_set_field(Record *record, size_t number, Value *holder);
void record_set_count(Record *record, double count);
