#include "awk/records/record.h"

#include "awk/records/csv.h"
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

/* A record that is edited or has an owner has touched $0, so ending it needs one test. */
static ALWAYS_INLINE Value *touch(Record *record, size_t number)
{
    if (unlikely(number >= record->capacity))
        grow_cells(record, number);
    record->touched = max_size(record->touched, number + 1);
    return &record->cells[number];
}

static ALWAYS_INLINE void drop_cell(Value *cell)
{
    if (is_string(*cell)) {
        Str *str = str_of(*cell);
        if (--str->refs == 0)
            str_free(str);
        else
            str_settle(str);
    }
    *cell = ABSENT;
}

void record_drop_cells(Record *record)
{
    for (Value *cell = record->cells, *end = cell + record->touched; cell < end; cell++)
        drop_cell(cell);
    record->touched = 0;
    record->edited = false;
    if (record->owner)
        str_replace(&record->owner, NULL);
}

/* Takes over `string`. */
static void adopt(Record *record, Value string)
{
    Str *str = str_of(string);
    str_settle(str);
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
    Value *whole = touch(record, 0);
    for (size_t i = 0; i < record->touched; i++)
        if (is_string(record->cells[i]))
            str_settle(str_of(record->cells[i]));
    bool copied = !record->edited && !is_absent(*whole);
    record->owner = copied ? str_retain(str_of(*whole)) : str_new(record->line);
    if (record->fields.text.data == record->line.data)
        record->fields.text.data = record->owner->data;
    record->line.data = record->owner->data;
}

void record_split_all(Record *record)
{
    if (!record->fields.complete)
        fields_split(record->patterns, &record->fields, &record->splitter, ALL_FIELDS);
}

static ALWAYS_INLINE bool can_outline(const Record *record)
{
    return splitter_is_simple(&record->splitter) && record->line.len;
}

static ALWAYS_INLINE const Outline *outline(Record *record)
{
    if (!record->fields.outlined)
        record->outline = outline_of(record->line, &record->splitter);
    record->fields.outlined = true;
    return &record->outline;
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
    if (!splitting && can_outline(record) && record->line.len < STRETCH)
        return outline_count(outline(record));
    if (!splitting && may_glance(record))
        return fields_count(record->line, &record->splitter);
    record_split_all(record);
    return fields_found(&record->fields);
}

static NOINLINE Text find_new_field(Record *record, size_t number)
{
    Fields *fields = &record->fields;
    Span span;
    if (!fields->complete && number <= LAST_OUTLINED && can_outline(record) &&
        likely(outline_field(outline(record), number, &span)))
        return text_slice(record->line, span);
    if (!fields->complete)
        fields_split(record->patterns, fields, &record->splitter, number);
    return number <= fields_found(fields) ? field_text(fields, number) : (Text){0};
}

/* The bytes of a field from 1 up, as it was read. They are NULL if there is no such field. */
static ALWAYS_INLINE Text find_field(Record *record, size_t number)
{
    return number <= fields_found(&record->fields) ? field_text(&record->fields, number)
                                                   : find_new_field(record, number);
}

static void join_fields(Record *record, Buf *buf)
{
    for (size_t i = 1; i <= record->count; i++) {
        if (i > 1)
            buf_add_padded(buf, str_text(record->ofs));
        size_t start = buf->len;
        if (record_has_cell(record, i))
            buf_add_value(record->conv, buf, &record->cells[i], AS_CONVFMT);
        else if (i <= fields_found(&record->fields))
            buf_add_padded(buf, field_text(&record->fields, i));
        if (ENABLE_AWK_CSV && unlikely(record->quotes_fields))
            csv_quote(buf, start, str_text(record->ofs));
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

static ALWAYS_INLINE Value lend(Record *record, size_t number, Text text)
{
    Str *view = str_retain(str_view(text));
    return *touch(record, number) = input_value(view);
}

Value record_field_afresh(Record *record, size_t number)
{
    if (unlikely(number == 0 && record->edited)) {
        record_rebuild(record);
        return retain(record->cells[0]);
    }
    Text text = number ? find_field(record, number) : record->line;
    return text.data ? lend(record, number, text) : string_value(str_retain(record->missing));
}

Value record_last_field(Record *record)
{
    if (!record->fields.complete && may_glance(record)) {
        Text last = fields_last(record->line, &record->splitter);
        if (last.len)
            return input_value(str_new(last));
    }
    return record_field(record, record_count(record, true));
}

/* A long record is measured as a string, which remembers its length. */
size_t record_length(Record *record)
{
    Text text = record_text(record);
    if (!utf8_mode() || text.len <= SHORT_RECORD)
        return text_length(text);
    Value whole = record_field(record, 0);
    size_t length = is_string(whole) ? str_length(str_of(whole)) : text.len;
    release(whole);
    return length;
}

/* A field whose value is just its bytes in the line needs no Str. Others give NULL. */
static ALWAYS_INLINE Text plain_field(Record *record, size_t number)
{
    return ENABLE_TUNED && number && !record_has_cell(record, number) ? find_field(record, number)
                                                                      : (Text){0};
}

double record_field_number(Record *record, size_t number)
{
    double result;
    Text text = plain_field(record, number);
    if (likely(text.data)) {
        text_to_number_inline(record->conv, text, &result);
        return result;
    }
    Value field = record_field(record, number);
    result = to_number(record->conv, &field);
    release(field);
    return result;
}

Value record_field_or_number(Record *record, size_t number)
{
    double result;
    Text text = plain_field(record, number);
    if (text.data && text_to_number_inline(record->conv, text, &result))
        return number_value(result);
    return record_field(record, number);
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
    Value *cell = touch(record, number);
    /* $1 = $1 is common, and must not look like a view that outlives its cell. */
    if (cell->bits == scalar.bits)
        release(scalar);
    else
        drop_cell(cell);
    *cell = scalar;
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
