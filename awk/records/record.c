#include "awk/records/record.h"

#include "awk/records/csv.h"
#include "awk/records/outline.h"
#include "awk/values/chars.h"
#include "awk/values/convert.h"
#include "libcommon/base/diag.h"

COMPILE_FOR_SPEED;

enum { SHORT_RECORD = 256 };

static NOINLINE void grow_cells(Record *record, size_t number)
{
    size_t old_capacity = record->capacity;
    record->cells = xgrow(record->cells, &record->capacity, number + 1, sizeof(Value));
    for (size_t i = old_capacity; i < record->capacity; i++)
        record->cells[i] = ABSENT;
}

/* A record that needs any clearing up has touched $0, so ending it needs one test. */
static ALWAYS_INLINE Value *touch(Record *record, size_t number)
{
    if (unlikely(number >= record->capacity))
        grow_cells(record, number);
    record->touched = max_size(record->touched, number + 1);
    return &record->cells[number];
}

static ALWAYS_INLINE void drop_cell(Value *cell)
{
    if (is_string(*cell))
        str_release_inline(str_of(*cell));
    *cell = ABSENT;
}

/* Whether the fields are in text of their own, as those of CSV with quotes are. */
static ALWAYS_INLINE bool fields_are_copies(const Record *record)
{
    return ENABLE_AWK_CSV && record->fields.text.data != record->line.data;
}

void record_drop_cells(Record *record)
{
    for (Value *cell = record->cells, *end = cell + record->touched; cell < end; cell++)
        drop_cell(cell);
    record->touched = 0;
    record->edited = false;
    if (record->owner || fields_are_copies(record)) {
        views_release(&record->views);
        str_replace(&record->owner, NULL);
    }
}

/* Takes over `string`. From here on, every view is of the owner. */
static void adopt(Record *record, Value string)
{
    Str *str = str_of(string);
    views_release(&record->views);
    record_borrow(record, str_text(str));
    record->owner = str_retain(str);
    *touch(record, 0) = string;
}

void record_init(Record *record, Converter *conv, Patterns *patterns)
{
    record->conv = conv;
    record->patterns = patterns;
    record->missing = str_new((Text){0});
    adopt(record, string_value(str_retain(record->missing)));
}

void record_free(Record *record)
{
    record_drop_cells(record);
    views_release(&record->views);
    fields_free(&record->fields);
    str_release(record->missing);
    str_replace(&record->ofs, NULL);
    buf_free(&record->joined);
    free(record->cells);
}

void record_settle(Record *record)
{
    if (record->owner)
        return;
    touch(record, 0);
    record->owner = view_of(&record->views, 0, record->line);
    views_release(&record->views);
    if (!fields_are_copies(record))
        record->fields.text.data = record->owner->data;
    record->line.data = record->owner->data;
}

static NOINLINE void split_as_far_as(Record *record, size_t number)
{
    fields_split(record->patterns, &record->fields, &record->splitter, number);
    if (fields_are_copies(record))
        touch(record, 0);
}

void record_split_all(Record *record)
{
    if (!record->fields.complete)
        split_as_far_as(record, ALL_FIELDS);
}

/* A glance leaves nothing for the next question, so a long record gets only one. */
static ALWAYS_INLINE bool may_glance(Record *record)
{
    if (!splitter_is_simple(&record->splitter) || record->fields.glanced)
        return false;
    record->fields.glanced = record->line.len > SHORT_RECORD;
    return true;
}

size_t record_count_afresh(Record *record, bool splitting)
{
    if (!splitting && CAN_OUTLINE(&record->splitter) && record->line.len < STRETCH)
        return outline_count(&record->fields, &record->splitter);
    if (!splitting && may_glance(record))
        return fields_count(record->line, &record->splitter);
    record_split_all(record);
    return fields_found(&record->fields);
}

/* The bytes of a field from 1 up, as it was read. They are NULL if there is no such field. */
static ALWAYS_INLINE Text find_field(Record *record, size_t number)
{
    Fields *fields = &record->fields;
    if (!fields->complete && number > fields_found(fields)) {
        if (CAN_OUTLINE(&record->splitter) && number <= SCAN_BLOCK) {
            Span span = outline_field(fields, &record->splitter, number);
            if (likely(span.end < STRETCH))
                return text_slice(fields->text, span);
        }
        split_as_far_as(record, number);
    }
    return number <= fields_found(fields) ? field_text(fields, number) : (Text){0};
}

static void join_fields(Record *record, Buf *buf)
{
    Text separator = str_text(record->ofs);
    size_t count = record->count, found = fields_found(&record->fields);
    for (size_t i = 1; i <= count; i++) {
        size_t start = buf->len;
        if (record_has_cell(record, i))
            buf_add_value(record->conv, buf, &record->cells[i], AS_CONVFMT);
        else if (i <= found)
            buf_add_padded(buf, field_text(&record->fields, i));
        if (ENABLE_AWK_CSV && unlikely(record->quotes_fields))
            csv_quote(buf, start, separator);
        if (i < count)
            buf_add_padded(buf, separator);
    }
}

void record_rebuild(Record *record)
{
    if (!record->edited || record_has_cell(record, 0))
        return;
    record->joined.len = 0;
    join_fields(record, &record->joined);
    record->cells[0] = string_value(str_new(buf_text(&record->joined)));
}

Text record_text(Record *record)
{
    if (likely(!record->edited))
        return record->line;
    record_rebuild(record);
    return str_text(str_of(record->cells[0]));
}

void record_add_to(Record *record, Buf *buf)
{
    if (record->edited && !record_has_cell(record, 0))
        join_fields(record, buf);
    else if (unlikely(is_number(record->cells[0])))
        buf_add_other(record->conv, buf, &record->cells[0], AS_OFMT);
    else
        buf_add(buf, record_text(record));
}

Value record_field(Record *record, size_t number, Value doomed)
{
    if (unlikely(record->touched)) {
        if (number == 0)
            record_rebuild(record);
        if (record_has_cell(record, number))
            return retain(record->cells[number]);
    }
    Text text = number ? find_field(record, number) : record->line;
    if (unlikely(!text.data))
        return string_value(str_retain(record->missing));
    return input_value(view_in_place_of(&record->views, number, text, doomed));
}

Value record_last_field(Record *record)
{
    if (!record->fields.complete && may_glance(record)) {
        Text last = fields_last(record->line, &record->splitter);
        if (last.len)
            return input_value(str_new_padded(last));
    }
    return record_field(record, record_count(record, true), ABSENT);
}

/* A long record is measured as a string, which remembers its length. */
size_t record_length(Record *record)
{
    Text text = record_text(record);
    if ((!utf8_mode() || text.len <= SHORT_RECORD) && !is_number(record->cells[0]))
        return text_length(text);
    Value whole = record_field(record, 0, ABSENT);
    Str *str = to_str(record->conv, &whole);
    size_t length = str_length(str);
    str_release(str);
    release(whole);
    return length;
}

/* A field whose value is just its bytes in the line needs no Str. Others give NULL. */
static ALWAYS_INLINE Text plain_field(Record *record, size_t number)
{
    bool plain = ENABLE_TUNED && number && !record_has_cell(record, number);
    return plain ? find_field(record, number) : (Text){0};
}

static NOINLINE double number_in_field(Record *record, size_t number)
{
    Value field = record_field(record, number, ABSENT);
    double result = to_number(record->conv, &field);
    release(field);
    return result;
}

double record_field_number(Record *record, size_t number)
{
    double result;
    Text text = plain_field(record, number);
    if (unlikely(!text.data))
        return number_in_field(record, number);
    text_to_number_inline(record->conv, text, &result);
    return result;
}

Value record_field_or_number(Record *record, size_t number)
{
    double result;
    Text text = plain_field(record, number);
    if (text.data && text_to_number_inline(record->conv, text, &result))
        return number_value(result);
    return record_field(record, number, ABSENT);
}

static void begin_edit(Record *record, size_t highest_field)
{
    if (highest_field > MOST_FIELDS)
        die("NF and the number of an assigned field are limited to 10,000,000");
    record->count = record_count(record, true);
    record->edited = true;
    drop_cell(touch(record, 0));
}

void record_set_field(Record *record, size_t number, Value *holder)
{
    Value scalar = scalar_in(holder);
    if (number == 0) {
        adopt(record,
              is_string(scalar) ? retain(scalar) : input_value(to_str(record->conv, holder)));
        if (is_number(scalar)) /* the fields come from its text, but $0 keeps every digit */
            replace(&record->cells[0], scalar);
        return;
    }
    retain(scalar);
    begin_edit(record, number);
    record->count = max_size(record->count, number);
    replace(touch(record, number), scalar);
}

void record_set_count(Record *record, double count)
{
    if (count <= -1)
        die("NF cannot be negative");
    size_t kept = number_to_size(count);
    begin_edit(record, kept);
    record->count = kept;
    for (size_t i = kept + 1; i < record->touched; i++)
        drop_cell(&record->cells[i]);
    record->touched = min_size(record->touched, kept + 1);
    record->fields.bound_count = min_size(record->fields.bound_count, 2 * kept);
}
